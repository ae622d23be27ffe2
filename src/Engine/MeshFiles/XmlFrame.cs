using System.Text;
using System.Xml;

namespace Assay.MeshFiles;

/// <summary>A document that the generated types wrote and checked without its long arrays, which are streamed into it as it is copied out.</summary>
/// <remarks>As attributes of objects, the arrays would take many times their meshes' memory.</remarks>
internal sealed class XmlFrame
{
    private readonly MeshOutput _output;
    private ReadOnlyMemory<byte> _rest;

    public XmlFrame(Action<Stream> save, MeshOutput output)
    {
        var text = new MemoryStream();
        save(text);
        (_rest, _output) = (text.GetBuffer().AsMemory(0, (int)text.Length), output);
    }

    /// <summary>The text with U+FFFD for each character that XML cannot hold.</summary>
    public static string Writable(string text) => string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));

    /// <summary>Gives the next element of this name an attribute. Text cannot be mistaken for a tag, since its &lt; is escaped.</summary>
    public void Insert(string element, string attribute, Action writeValue)
    {
        int start = _rest.Span.IndexOf(Encoding.UTF8.GetBytes($"<{element} "));
        int end = start + _rest.Span[start..].IndexOf((byte)'>');
        end = _rest.Span[..end].TrimEnd(" /"u8).Length;
        _output.Bytes(_rest.Span[..end]);
        _rest = _rest[end..];
        _output.Text($" {attribute}=\"");
        writeValue();
        _output.Text("\"");
    }

    public void Finish() => _output.Bytes(_rest.Span);
}
