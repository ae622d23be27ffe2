using System.Text;
using Assay.Input;
using Assay.Xml;

namespace Assay.XPath;

/// <summary>Builds the tree of a document's XML form.</summary>
internal sealed class TreeReader
{
    private readonly TreeBuilder _builder;
    private readonly XmlTokenizer _tokenizer;
    private readonly Dictionary<XmlName, NodeName> _names = [];

    private TreeReader(Tree tree, FindingSink? sink, Limits limits) => (_builder, _tokenizer) = (new TreeBuilder(tree), new XmlTokenizer(tree.Source.Parsed, sink, limits.MaxDepth));

    /// <exception cref="FatalFault">The document is not well-formed.</exception>
    public static Tree Read(Tree empty, FindingSink? sink, Limits limits) => new TreeReader(empty, sink, limits).Read();

    /// <summary>Reads a file that rules consist of or refer to. Null, with the first fault, unless it is well-formed.</summary>
    public static Tree? ReadFile(Stream input, string path, bool isOfRules, Limits limits, out Finding? fault)
    {
        var sink = new FindingSink(limits);
        Tree? tree = null;
        if (SourceLoader.TryLoad(input, limits, sink, out var source))
        {
            try
            {
                tree = Read(new Tree(source, path) { IsOfRules = isOfRules }, sink, limits);
            }
            catch (FatalFault fatal)
            {
                fatal.ReportTo(sink);
            }
        }
        fault = sink.Finish(source).FirstOrDefault(finding => finding.Severity == Severity.Error);
        return fault is null ? tree : null;
    }

    private Tree Read()
    {
        _builder.Start(NodeType.Document, NodeName.None);
        for (int passed = 0; ; passed = _tokenizer.End)
        {
            var token = _tokenizer.Read();
            if (passed < _tokenizer.Start)
                ReadBetweenTokens(_builder.Tree.Bytes[.._tokenizer.Start], passed);
            if (token == Token.StartTag)
                ReadStartTag();
            else if (token == Token.Text)
                _builder.AddText(_tokenizer.Text, _tokenizer.TextKind);
            else
                _builder.End();
            if (token == Token.EndOfDocument)
                return _builder.Tree;
        }
    }

    private void ReadStartTag()
    {
        var element = _builder.Start(NodeType.Element, NameOf(_tokenizer.Spelling, _tokenizer.Name), new Place(_tokenizer.Start + 1, _tokenizer.Spelling.Bytes.Length));
        foreach (ref readonly var attribute in _tokenizer.Attributes)
        {
            if (attribute.Spelling.IsNamespaceDeclaration)
                element.Declared = new Declared(attribute.Spelling.Prefix.Length == 0 ? "" : attribute.Spelling.LocalName, _tokenizer.ValueOf(attribute), element.Declared);
            else
                _builder.Add(NodeType.Attribute, NameOf(attribute.Spelling, attribute.Name), attribute.NamePlace, attribute.Value, TextKind.Attribute);
        }
    }

    private NodeName NameOf(XmlName spelling, QualifiedName name) =>
        _names.TryGetValue(spelling, out var known) && known.Uri == name.Namespace ? known : _names[spelling] = new NodeName(spelling.Prefix, spelling.LocalName, name.Namespace);

    // The tokeniser has checked what it passed over: comments, instructions, the DOCTYPE and the white space around the root.
    private void ReadBetweenTokens(ReadOnlySpan<byte> text, int at)
    {
        while ((at = XmlText.SkipSpace(text, at)) < text.Length)
        {
            int start = at;
            if (text[at..].StartsWith("<!--"u8))
            {
                at += 4 + text[(at + 4)..].IndexOf("-->"u8) + 3;
                _builder.Add(NodeType.Comment, NodeName.None, Place.Between(start, at), Place.Between(start + 4, at - 3), TextKind.CData);
            }
            else if (text[at..].StartsWith("<?"u8))
            {
                int nameEnd = XmlText.SkipNameCharacters(text, at + 2);
                at = nameEnd + text[nameEnd..].IndexOf("?>"u8) + 2;
                if (Encoding.UTF8.GetString(text[(start + 2)..nameEnd]) is not "xml" and var target)
                    _builder.Add(NodeType.Instruction, new NodeName("", target, ""), Place.Between(start, at), Place.Between(XmlText.SkipSpace(text, nameEnd), at - 2), TextKind.CData);
            }
            else
            {
                for (; at < text.Length && text[at] != '>'; at++)
                    at += text[at] is (byte)'"' or (byte)'\'' ? text[(at + 1)..].IndexOf(text[at]) + 1 : 0;
                at++;
            }
        }
    }
}
