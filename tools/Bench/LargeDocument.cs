using System.Globalization;

namespace Assay.Tools.Bench;

/// <summary>Writes a 50 MB GPX 1.1 document: tracks of points with decimals, times, enumerations and text. It is the same on every run.</summary>
internal static class LargeDocument
{
    public static void Write(string path)
    {
        var random = new Random(11);
        var time = new DateTime(2024, 5, 17, 6, 0, 0, DateTimeKind.Utc);
        using var output = new StreamWriter(path) { NewLine = "\n" };
        output.WriteLine("""<?xml version="1.0" encoding="UTF-8"?>""");
        output.WriteLine("""<gpx xmlns="http://www.topografix.com/GPX/1/1" version="1.1" creator="Assay's benchmark">""");
        for (int track = 1; output.BaseStream.Position < 50_000_000; track++)
        {
            output.WriteLine($"  <trk>\n    <name>Walk {track}</name>\n    <trkseg>");
            for (int point = 0; point < 1000; point++)
            {
                output.WriteLine(string.Create(CultureInfo.InvariantCulture, $"""
                          <trkpt lat="{(random.NextDouble() * 180) - 90:F7}" lon="{(random.NextDouble() * 358) - 179:F7}">
                            <ele>{random.NextDouble() * 3000:F1}</ele>
                            <time>{time = time.AddSeconds(random.Next(1, 9)):s}Z</time>
                            <name>Point {point}</name>
                            <fix>{(random.Next(2) == 0 ? "2d" : "3d")}</fix>
                            <sat>{random.Next(3, 14)}</sat>
                            <hdop>{random.NextDouble() * 9:F2}</hdop>
                          </trkpt>
                    """));
            }
            output.WriteLine("    </trkseg>\n  </trk>");
        }
        output.WriteLine("</gpx>");
    }
}
