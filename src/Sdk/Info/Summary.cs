using System.Globalization;
using System.Text;
using System.Text.Json;
using Assay.Validation;

namespace Assay.Info;

/// <summary>One thing to say of a file, or of a row of one of its tables.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Value">Null, a string, a long, a double or an array of doubles.</param>
/// <param name="Label">What people see it called; null if it is only for programs.</param>
/// <param name="Text">How people see it; null for the value as it is.</param>
internal sealed record Fact(string Key, object? Value, string? Label, string? Text = null)
{
    /// <summary>A colour to show before it, on a terminal that has them.</summary>
    public (int Red, int Green, int Blue)? Swatch { get; init; }

    public string Shown => Words.Printable(Text ?? Value switch
    {
        long count => count.ToString("N0", CultureInfo.InvariantCulture),
        double number => Semantics.Sff.Figures.Short(number),
        _ => Wording.Clip(((string?)Value ?? "").Trim().ReplaceLineEndings(" "), 100),
    });

    public bool IsQuantity => Value is long or double && Key != "id";
}

/// <summary>What a file holds, at a glance: some facts, and tables of them.</summary>
internal sealed class Summary(string path, string format, string title)
{
    private readonly List<(string Key, List<Fact[]> Rows)> _tables = [];

    public List<Fact> Facts { get; } = [];

    /// <summary>Adds a table whose rows all have the same facts. Its key, capitalised, is its title.</summary>
    public void Add(string key, IEnumerable<Fact[]> rows) => _tables.Add((key, [.. rows]));

    public string ToText(bool colour)
    {
        var text = new StringBuilder($"{Words.Printable(path)}: {Words.Printable(title)}\n");
        var shown = Facts.FindAll(fact => fact.Label is not null && fact.Shown.Length > 0);
        int width = shown.Select(fact => fact.Label!.Length).DefaultIfEmpty().Max();
        foreach (var fact in shown)
            text.Append("  ").Append(fact.Label!.PadRight(width + 2)).Append(fact.Shown).Append('\n');
        foreach (var (key, rows) in _tables.Where(table => table.Rows.Count > 0))
            AppendTable(text.Append('\n').Append(char.ToUpperInvariant(key[0])).Append(key[1..]).Append('\n'), rows, colour);
        return text.ToString();
    }

    public void WriteJson(Stream output)
    {
        using (var json = new Utf8JsonWriter(output, JsonReport.Options))
        {
            json.WriteStartObject();
            Write([new("path", path, null), new("format", format, null), .. Facts], json);
            foreach (var (key, rows) in _tables)
            {
                json.WriteStartArray(key);
                foreach (var row in rows)
                {
                    json.WriteStartObject();
                    Write(row, json);
                    json.WriteEndObject();
                }
                json.WriteEndArray();
            }
            json.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
    }

    private static void AppendTable(StringBuilder text, List<Fact[]> rows, bool colour)
    {
        var lines = Enumerable.Range(0, rows.Count + 1).Select(_ => new StringBuilder()).ToList();
        for (int i = 0; i < rows[0].Length; i++)
        {
            if (rows[0][i].Label is not { } label)
                continue;
            var column = rows.ConvertAll(row => row[i]);
            List<string> cells = [label, .. column.Select(fact => fact.Shown)];
            if (cells.Skip(1).All(cell => cell.Length == 0))
                continue;
            var (width, isRight, hasSwatches) = (cells.Max(Words.Width), column.Exists(fact => fact.IsQuantity), colour && column.Exists(fact => fact.Swatch is not null));
            for (int row = 0; row < cells.Count; row++)
            {
                string padding = new(' ', width - Words.Width(cells[row]));
                string swatch = !hasSwatches ? "" : row > 0 && column[row - 1].Swatch is var (red, green, blue) ? $"\e[38;2;{red};{green};{blue}m██\e[0m " : "   ";
                lines[row].Append("  ").Append(swatch).Append(isRight ? padding + cells[row] : cells[row] + padding);
            }
        }
        lines.ForEach(line => text.Append(line.ToString().TrimEnd()).Append('\n'));
    }

    private static void Write(Fact[] facts, Utf8JsonWriter json)
    {
        foreach (var fact in facts)
        {
            json.WritePropertyName(fact.Key);
            Write(fact.Value, json);
        }
    }

    private static void Write(object? value, Utf8JsonWriter json)
    {
        switch (value)
        {
            case string text: json.WriteStringValue(text); break;
            case long count: json.WriteNumberValue(count); break;
            case double number when double.IsFinite(number): json.WriteNumberValue(number); break;
            case double[] numbers:
                json.WriteStartArray();
                Array.ForEach(numbers, number => Write(number, json));
                json.WriteEndArray();
                break;
            default: json.WriteNullValue(); break;
        }
    }
}
