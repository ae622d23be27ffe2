using Assay.Xml;

namespace Assay.XPath;

// Kind tests and sequence types.
internal sealed partial class Parser
{
    private static bool IsKindTest(string name) =>
        name is "node" or "text" or "comment" or "processing-instruction" or "element" or "attribute" or "document-node" or "schema-element" or "schema-attribute";

    private NodeTest KindTest()
    {
        string name = Advance().Text;
        Expect("(");
        bool isBare = _word.Is(")");
        if (name is "element" or "attribute" or "document-node")
            Newer($"{name}()");
        var test = name switch
        {
            "node" => NodeTest.Any,
            "text" => new NodeTest(NodeType.Text),
            "comment" => new NodeTest(NodeType.Comment),
            "processing-instruction" => new NodeTest(NodeType.Instruction, _word.Kind is Lexeme.Name or Lexeme.String ? Strings.Trim(Advance().Text) : null),
            "element" => isBare ? new NodeTest(NodeType.Element) : NameTest(NodeType.Element),
            "attribute" => isBare ? new NodeTest(NodeType.Attribute) : NameTest(NodeType.Attribute),
            "document-node" => new NodeTest(NodeType.Document) { Root = _word.Is("element") ? KindTest() : null },
            _ => null,
        };
        if (test is null || _word.Is(","))
            throw new XPathException("tests of a node's schema type are not supported, since rules see the document without its schema");
        Expect(")");
        return test;
    }

    private SequenceType Type()
    {
        int start = _word.Start;
        AtomicType? atomic = null;
        NodeTest? nodes = null;
        bool isEmpty = _word.Is("empty-sequence");
        if (Take("item") || Take("empty-sequence"))
        {
            Expect("(");
            Expect(")");
        }
        else if (_word.Kind == Lexeme.Name && IsKindTest(_word.Text))
        {
            nodes = KindTest();
        }
        else
        {
            atomic = NamedType();
        }
        var (min, max) = isEmpty ? (0, 0) : Take("?") ? (0, 1) : Take("*") ? (0, int.MaxValue) : Take("+") ? (1, int.MaxValue) : (1, 1);
        return new SequenceType(_text[start.._word.Start].Trim(), atomic, nodes, min, max);
    }

    private AtomicType NamedType() =>
        QName("a type", "") is var name && name.Uri == Namespaces.Xsd && AtomicType.Find(name.Local) is { } type ? type : throw new XPathException($"the type {Wording.Quote(name.Text)} is unknown or not supported");

    private AtomicType ConcreteType() => NamedType() is { IsAbstract: false } type ? type : throw new XPathException("nothing can be cast to xs:anyAtomicType");

    // A QName's prefix means what the rule file says, so only a literal can have one.
    private Expr CastTo(AtomicType type, Expr operand, bool allowsEmpty) =>
        type.Name == "QName" && operand is Literal { Value: string text }
            ? new Literal(NodeName.Parse(Strings.Trim(text), prefix => prefix.Length == 0 ? _declarations.UriOf("") : UriOf(prefix)) ?? throw new XPathException($"{Wording.Quote(text)} is not a valid xs:QName"))
            : new Cast(operand, type, allowsEmpty);
}
