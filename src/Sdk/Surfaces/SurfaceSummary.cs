using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Assay.Validation;

namespace Assay.Surfaces;

/// <summary>What <c>assay mesh</c> prints.</summary>
internal static class SurfaceSummary
{
    private const int MostRows = 250, MostTransforms = 8, NameLength = 40;

    public static string Text(SurfaceSet set, string? written)
    {
        var text = new StringBuilder();
        foreach (string transform in set.Transforms.Take(MostTransforms))
            text.Append("Placed by ").Append(transform).Append(".\n");
        if (set.Transforms.Count > MostTransforms)
            text.Append(CultureInfo.InvariantCulture, $"Placed by {set.Transforms.Count - MostTransforms} other transforms too.\n");
        if (set.Surfaces.Count > 0)
            AppendTable(text.Append('\n'), set);

        long tetrahedra = Tetrahedra(set);
        string totals = $"{Wording.Count(set.Surfaces.Count, "surface")}, {Wording.Count(Vertices(set), "vertex", "vertices")}, {Wording.Count(Triangles(set), "triangle")}"
            + (tetrahedra > 0 ? $", {Wording.Count(tetrahedra, "tetrahedron", "tetrahedra")}" : "");
        return text.Append(written is null ? $"{totals}.\n" : $"Wrote {Words.Printable(written)}: {totals}.\n").ToString();
    }

    public static void WriteJson(SurfaceSet set, string input, string? written, TimeSpan writeTime, Stream output)
    {
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteString("input", input);
            json.WriteString("output", written);
            json.WriteNumber("vertices", Vertices(set));
            json.WriteNumber("triangles", Triangles(set));
            json.WriteNumber("tetrahedra", Tetrahedra(set));
            json.WriteNumber("readSeconds", Math.Round(set.ReadTime.TotalSeconds, 6));
            json.WriteNumber("extractSeconds", Math.Round(set.ExtractTime.TotalSeconds, 6));
            json.WriteNumber("writeSeconds", Math.Round(writeTime.TotalSeconds, 6));
            foreach (var (name, lines) in new[] { ("transforms", set.Transforms), ("warnings", set.Warnings), ("errors", set.Errors) })
            {
                json.WriteStartArray(name);
                foreach (string line in lines)
                    json.WriteStringValue(line);
                json.WriteEndArray();
            }
            json.WriteStartArray("surfaces");
            foreach (var surface in set.Surfaces)
                Write(surface, json);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        output.Write("\n"u8);
    }

    /// <summary>Measures all the meshes at once, which are otherwise measured one by one as they are asked about.</summary>
    public static void Measure(SurfaceSet set, int threads, CancellationToken cancellation) =>
        Workers.ForEach(set.Surfaces, surface => _ = surface.Mesh.Measures, threads, cancellation);

    private static long Vertices(SurfaceSet set) => set.Surfaces.Sum(surface => (long)surface.Mesh.Vertices.Length);

    private static long Triangles(SurfaceSet set) => set.Surfaces.Sum(surface => (long)surface.Mesh.TriangleCount);

    private static long Tetrahedra(SurfaceSet set) => set.Surfaces.Sum(surface => surface.Mesh.Tetrahedra.Length / 4L);

    private static void AppendTable(StringBuilder text, SurfaceSet set)
    {
        List<string[]> rows = [["Segment", "Name", "From", "Triangles", "Area (Å²)", "Volume (Å³)", "Closed"]];
        rows.AddRange(set.Surfaces.Take(MostRows).Select(surface => new[]
        {
            $"{surface.Segment?.Id}", Words.Printable(Wording.Clip(surface.Segment?.Name ?? "", NameLength)), surface.Source, $"{surface.Mesh.TriangleCount}",
            Amount(surface.Mesh.Area), surface.Mesh.Volume is { } volume ? Amount(volume) : "-", surface.Mesh.IsClosed ? "yes" : "no",
        }));
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => Words.Width(row[column])))];
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, column) => new string(' ', widths[column] - Words.Width(cell)) is var gap && column is 1 or 2 or 6 ? cell + gap : gap + cell);
            text.Append(string.Join("  ", cells.Skip(set.Segments.Count == 0 ? 2 : 0)).TrimEnd()).Append('\n');
        }
        if (set.Surfaces.Count > MostRows)
            text.Append(CultureInfo.InvariantCulture, $"and {set.Surfaces.Count - MostRows} more, which `--format json` lists\n");
        text.Append('\n');
    }

    private static string Amount(double value) => Math.Abs(value) is >= 10 and < 1e15 ? value.ToString("0.0", CultureInfo.InvariantCulture) : value.ToString("G3", CultureInfo.InvariantCulture);

    private static void Write(Surface surface, Utf8JsonWriter json)
    {
        var mesh = surface.Mesh;
        json.WriteStartObject();
        json.WriteString("name", surface.Name);
        json.WriteString("kind", surface.Kind.ToString().ToLowerInvariant());
        json.WriteString("source", surface.Source);
        if (surface.Segment is { } segment)
        {
            json.WriteNumber("segment", segment.Id);
            json.WriteNumber("parent", segment.Parent?.Id ?? 0);
        }
        WriteNumbers("colour", json, surface.Colour.R, surface.Colour.G, surface.Colour.B, surface.Colour.A);
        json.WriteNumber("vertices", mesh.Vertices.Length);
        json.WriteNumber("triangles", mesh.TriangleCount);
        json.WriteNumber("tetrahedra", mesh.Tetrahedra.Length / 4);
        json.WriteNumber("area", mesh.Area);
        if (mesh.Volume is { } volume)
            json.WriteNumber("volume", volume);
        else
            json.WriteNull("volume");
        json.WriteBoolean("closed", mesh.IsClosed);
        var (min, max) = mesh.Bounds;
        WriteNumbers("min", json, min.X, min.Y, min.Z);
        WriteNumbers("max", json, max.X, max.Y, max.Z);
        json.WriteEndObject();
    }

    private static void WriteNumbers(string name, Utf8JsonWriter json, params float[] numbers)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(", ", numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]");
    }
}
