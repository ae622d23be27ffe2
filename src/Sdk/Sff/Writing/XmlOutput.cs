using Assay.Input;
using Assay.Validation;

namespace Assay.Sff;

/// <summary>Writes nodes as indented XML, in the order of the schema.</summary>
internal sealed class XmlOutput(int expectedLength)
{
    private readonly TranslationWriter _text = new(expectedLength);

    public ReadOnlyMemory<byte> Write(TreeNode root, List<string> lastComments)
    {
        _text.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>"u8);
        Write(root, Member.Current, "\n");
        lastComments.ForEach(comment => _text.Write("\n" + comment));
        _text.Write("\n"u8);
        return _text.Finish().Text;
    }

    private void Write(TreeNode node, Member member, string lineStart)
    {
        node.Comments?.ForEach(comment => _text.Write(lineStart + comment));
        _text.Write($"{lineStart}<{member.Name}");
        var children = member.Kind == MemberKind.List ? node.Children : [];
        foreach (var part in member.Kind == MemberKind.List ? [] : member.Members)
        {
            if (node[part.Name] is not { } value)
                continue;
            if (part.IsAttribute)
                WriteAttribute(value);
            else
                children.Add(value);
        }

        if (children.Count == 0 && node.Value.IsEmpty)
        {
            _text.Write("/>"u8);
            return;
        }
        _text.Write(">"u8);
        _text.WriteEscaped(node.Value.Span, inAttribute: false);
        string inner = lineStart + "  ";
        foreach (var child in children)
            Write(child, member.Find(child.Key)!, inner);
        _text.Write($"{(member.IsLeaf ? "" : lineStart)}</{member.Name}>");
    }

    private void WriteAttribute(TreeNode value)
    {
        _text.Write($" {value.Key}=\"");
        _text.WriteEscaped(value.Value.Span, inAttribute: true);
        _text.Write("\""u8);
    }
}
