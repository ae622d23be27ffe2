using System.Text;

namespace Assay.Semantics.X3D;

/// <summary>One of the tables in <c>schemas/x3d</c>. A row is only split when it is asked for.</summary>
internal sealed class FactTable
{
    private readonly byte[] _text;

    public FactTable(string name)
    {
        using var resource = typeof(FactTable).Assembly.GetManifestResourceStream("x3d/" + name)!;
        resource.ReadExactly(_text = new byte[resource.Length]);
    }

    public IEnumerable<string[]> Rows => Encoding.UTF8.GetString(_text).Split('\n').Where(line => line is not ([] or ['#', ..])).Select(line => line.Split('\t'));

    /// <summary>The row with this first cell; null if there is none.</summary>
    public string[]? Find(string key)
    {
        int start = _text.AsSpan().IndexOf(Encoding.UTF8.GetBytes($"\n{key}\t")) + 1;
        return start == 0 ? null : Encoding.UTF8.GetString(_text, start, _text.AsSpan(start).IndexOf((byte)'\n')).Split('\t');
    }
}
