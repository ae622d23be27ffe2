using System.Buffers;
using System.Text;
using Assay.Semantics.Sff;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Sff;

/// <summary>Reads the XML of version 0.8 into nodes. Unlike the generated types, these keep every digit, invalid values and comments.</summary>
/// <param name="text">Well-formed XML.</param>
/// <param name="sink">Hears of what has no place in the schema, and so none in the nodes.</param>
internal sealed class XmlTree(ReadOnlyMemory<byte> text, FindingSink sink)
{
    private readonly XmlTokenizer _input = new(text);
    private List<string>? _comments;
    private int _end;

    /// <summary>The comments after the last start tag.</summary>
    public List<string> LastComments => _comments ?? [];

    private Place NamePlace => new(_input.Start + 1, _input.Spelling.Bytes.Length);

    public TreeNode Read()
    {
        Next();
        var root = ReadElement(null, Member.Current);
        Next();
        return root;
    }

    private static Member? Find(Member owner, string name, bool isAttribute) =>
        (owner.Find(name) ?? owner.Members.Find(member => SchemaFixes.IsSameWord(member.Name, name))) is { } found && found.IsAttribute == isAttribute ? found : null;

    private TreeNode ReadElement(TreeNode? parent, Member member)
    {
        var kind = member.IsLeaf ? NodeKind.Text : member.Kind == MemberKind.List ? NodeKind.List : NodeKind.Object;
        var node = new TreeNode(kind, parent, member.Name) { Place = NamePlace, Comments = _comments };
        _comments = null;
        ReadAttributes(node, member);

        ArrayBufferWriter<byte>? joined = null;
        while (Next() is not Token.EndTag and var token)
        {
            if (token == Token.StartTag)
                ReadChild(node, member);
            else if (member.IsLeaf)
                node.Value = Append(node.Value, _input.Text, _input.TextKind, ref joined);
            else if (text.Span.Slice(_input.Text.Offset, _input.Text.Length) is var stray && !XmlText.IsBlank(stray))
                LeaveOut(new Place(_input.Text.Offset + XmlText.SkipSpace(stray, 0), XmlText.Trim(stray).Length), $"the text {Wording.Quote(XmlText.Trim(stray))} in `{member.Name}`");
        }
        return node;
    }

    private void ReadAttributes(TreeNode node, Member member)
    {
        foreach (ref readonly var attribute in _input.Attributes)
        {
            ArrayBufferWriter<byte>? joined = null;
            if (Find(member, attribute.Spelling.Text, isAttribute: true) is { } known && node[known.Name] is null)
                node.Add(new TreeNode(NodeKind.Text, node, known.Name) { Place = attribute.Value, Value = Append(default, attribute.Value, TextKind.Attribute, ref joined) });
            else if (attribute.Name.Namespace != Namespaces.Xmlns)
                LeaveOut(attribute.NamePlace, $"the attribute {Wording.Quote(attribute.Spelling.Text)} of `{member.Name}`");
        }
    }

    private void ReadChild(TreeNode node, Member member)
    {
        var known = Find(member, _input.Spelling.LocalName, isAttribute: false);
        if (known is not null && (member.Kind == MemberKind.List || node[known.Name] is null))
        {
            node.Add(ReadElement(node, known));
            return;
        }
        LeaveOut(NamePlace, $"{(known is null ? "the element" : "a second")} {Wording.Quote(_input.Spelling.Text)} in `{member.Name}`");
        for (int depth = _input.Depth; Next() != Token.EndTag || _input.Depth > depth;)
            continue;
    }

    // A value in one plain run, as all large ones are, is not copied.
    private ReadOnlyMemory<byte> Append(ReadOnlyMemory<byte> value, Place place, TextKind kind, ref ArrayBufferWriter<byte>? joined)
    {
        var raw = text.Slice(place.Offset, place.Length);
        if (value.IsEmpty && !References.NeedsDecoding(raw.Span, kind))
            return raw;
        if (joined is null)
            (joined = new ArrayBufferWriter<byte>()).Write(value.Span);
        References.Decode(raw.Span, kind, joined);
        return joined.WrittenMemory;
    }

    private Token Next()
    {
        var token = _input.Read();
        for (var gap = text.Span[_end..Math.Max(_end, _input.Start)]; gap.IndexOf((byte)'<') is >= 0 and var start;)
        {
            gap = gap[start..];
            var closer = gap.StartsWith("<!--"u8) ? "-->"u8 : gap.StartsWith("<?"u8) ? "?>"u8 : ">"u8;
            int length = gap[2..].IndexOf(closer) is >= 0 and var at ? 2 + at + closer.Length : gap.Length;
            if (closer.Length > 1 && !(gap.StartsWith("<?xml"u8) && XmlText.IsSpace(gap[5])))
                (_comments ??= []).Add(Encoding.UTF8.GetString(gap[..length]));
            gap = gap[length..];
        }
        _end = _input.End;
        return token;
    }

    private void LeaveOut(Place place, string what) => sink.Report(ConversionRules.LeftOut, place, $"{what} has no place in version 0.8, and is left out");
}
