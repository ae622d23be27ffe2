// Loads one GPX file into generated types, and with XmlSerializer, in turns. Prints each one's median seconds and its allocated bytes.
using System.Diagnostics;
using System.Xml;
using System.Xml.Serialization;

var serializer = new XmlSerializer(typeof(Serialized.Gpx));
Func<int>[] loaders =
[
    () => Generated.Gpx.Load(args[0]).EnsureValid().Trk.Sum(track => track.Trkseg.Sum(segment => segment.Trkpt.Count)),
    () =>
    {
        using var reader = XmlReader.Create(args[0]);
        return ((Serialized.Gpx)serializer.Deserialize(reader)!).Tracks.Sum(track => track.Segments.Sum(segment => segment.Points.Count));
    },
];

// The first rounds let the JIT finish with both.
var runs = Enumerable.Range(0, 9).Select(_ => Array.ConvertAll(loaders, Measure)).ToList().Skip(2).ToList();
if (runs.Exists(round => round[0].Points != round[1].Points))
    return 1;
for (int i = 0; i < loaders.Length; i++)
    Console.WriteLine($"{runs.Select(round => round[i].Seconds).Order().ElementAt(runs.Count / 2)} {runs[^1][i].Bytes}");
return 0;

static (double Seconds, long Bytes, int Points) Measure(Func<int> load)
{
    GC.Collect();
    long before = GC.GetTotalAllocatedBytes(precise: true);
    var clock = Stopwatch.StartNew();
    int points = load();
    return (clock.Elapsed.TotalSeconds, GC.GetTotalAllocatedBytes(precise: true) - before, points);
}
