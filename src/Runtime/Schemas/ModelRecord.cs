using System.Globalization;
using System.Text;

namespace Assay.Schemas;

/// <summary>
/// One line of a compiled schema: <c>kind name flag key=value key@versions=value</c>. The generator writes these lines;
/// <c>docs/architecture.md</c> describes them.
/// </summary>
internal sealed class ModelRecord
{
    private readonly List<Entry> _entries = [];

    public ModelRecord(ReadOnlySpan<byte> line)
    {
        string[] tokens = Encoding.UTF8.GetString(line).Split(' ');
        (Kind, Name) = (tokens[0], tokens[1]);
        for (int i = 2; i < tokens.Length; i++)
        {
            int equals = tokens[i].IndexOf('=');
            string key = equals < 0 ? tokens[i] : tokens[i][..equals];
            int at = key.IndexOf('@');
            _entries.Add(new Entry(at < 0 ? key : key[..at], at < 0 ? -1 : ToNumber(key[(at + 1)..]), equals < 0 ? "" : Unescape(tokens[i][(equals + 1)..])));
        }
    }

    public string Kind { get; }

    /// <summary><c>local</c>, <c>namespaceNumber:local</c>, or <c>-</c> for none.</summary>
    public string Name { get; }

    /// <summary>The versions that have the component, one bit each.</summary>
    public int Versions => Number("in") ?? -1;

    public static int ToNumber(string text) => text == "*" ? int.MaxValue : int.Parse(text, CultureInfo.InvariantCulture);

    public static string Unescape(string text)
    {
        if (!text.Contains('%'))
            return text;
        var plain = new StringBuilder();
        for (int i = 0; i < text.Length; i += text[i] == '%' ? 5 : 1)
            plain.Append(text[i] == '%' ? (char)Convert.ToInt32(text.Substring(i + 1, 4), 16) : text[i]);
        return plain.ToString();
    }

    public bool Has(string key) => Text(key) is not null;

    public string? Text(string key, int versions = -1)
    {
        foreach (var entry in _entries)
        {
            if (entry.Key == key && (entry.Versions & versions) != 0)
                return entry.Value;
        }
        return null;
    }

    public int? Number(string key) => Text(key) is { } text ? ToNumber(text) : null;

    public List<Entry> Entries(string key) => _entries.FindAll(entry => entry.Key == key);

    public List<string> Texts(string key, int versions = -1) =>
        _entries.FindAll(entry => entry.Key == key && (entry.Versions & versions) != 0).ConvertAll(entry => entry.Value);

    internal sealed record Entry(string Key, int Versions, string Value);
}
