using Assay.Validation;
using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Compiles the text of assertions, diagnostics and properties.</summary>
internal sealed class PassageCompiler(RuleFiles files, QueryCompiler queries, XsltCompiler xslt)
{
    private readonly Dictionary<string, Node> _diagnostics = [], _properties = [];

    /// <summary>Makes a diagnostic or a property known, and checks its expressions.</summary>
    public void Declare(Node element)
    {
        string id = RuleFiles.RequiredText(element, "id");
        if (!(element.Name.Local == "diagnostic" ? _diagnostics : _properties).TryAdd(id, element))
            files.Report(element, $"there is already a {element.Name.Local} with the id {Wording.Quote(id)}");
        Compile(new Written(element), new Scope());
    }

    public Assertion Assertion(Written source, Scope scope)
    {
        var test = queries.Required(source, "test", scope);
        return new Assertion(Compile(source, scope), test, queries.Optional(source, "subject", scope),
            Referenced(source, "diagnostics", "diagnostic", _diagnostics, scope), Referenced(source, "properties", "property", _properties, scope));
    }

    // These are compiled for each assertion, since they see its variables and its pattern's parameters.
    private Passage[] Referenced(Written assertion, string attribute, string kind, Dictionary<string, Node> known, Scope scope)
    {
        if (assertion[attribute] is not { } ids)
            return [];
        var passages = new List<Passage>();
        foreach (string id in Strings.Words(ids))
        {
            if (known.TryGetValue(id, out var element))
                passages.Add(Compile(assertion.At(element), scope));
            else
                files.Report(assertion.Element.Attribute(attribute)!, SchemaCompilation.NoSuch(kind, id, known.Keys));
        }
        return [.. passages];
    }

    private Passage Compile(Written source, Scope scope) => new(source, Parts(source, scope));

    private Expr[] Parts(Written source, Scope scope)
    {
        var parts = new List<Expr>();
        for (var child = source.Element.FirstChild; child is not null; child = child.Next)
        {
            if (child.Kind == NodeType.Text)
                parts.Add(new Literal(source.Fill(child.Value)));
            else if (child.Kind == NodeType.Element)
                parts.Add(Part(source.At(child), scope));
        }
        return [.. parts];
    }

    private Expr Part(Written source, Scope scope)
    {
        var element = source.Element;
        if (RuleFiles.IsXslt(element))
            return new Detached(xslt.Instruction(source, scope));
        if (element.Name.Uri != RuleFiles.Namespace)
            return xslt.LiteralElement(source, element.Name, scope, Inside(source, scope));

        switch (element.Name.Local)
        {
            case "value-of":
                return new Joining(queries.Required(source, "select", scope), null);
            case "name":
                return new NameOf(queries.Optional(source, "path", scope));
            case "emph" or "dir" or "span":
                // SVRL calls the direction `dir`, and demands a class of a span.
                string name = element.Name.Local;
                string? value = name == "dir" ? source["value"] : source["class"] ?? (name == "span" ? "" : null);
                Expr attribute = value is null ? Literal.Empty : new Construction(NodeType.Attribute, new Literal(name == "dir" ? "dir" : "class"), new Literal(value), element);
                return new Construction(NodeType.Element, new Literal(new NodeName("svrl", name, SvrlReport.Namespace)), new Concatenation([attribute, Inside(source, scope)]), element);
            default:
                files.Report(element, $"{Wording.Quote(element.Name.Local)} cannot stand in a message; expected `value-of`, `name`, `emph`, `dir` or `span`");
                return Literal.Empty;
        }
    }

    // As text nodes, since strings would be joined with spaces.
    private Concatenation Inside(Written source, Scope scope) =>
        new(Array.ConvertAll(Parts(source, scope), part => part.Gives == Gives.Text ? new Construction(NodeType.Text, null, part, source.Element) : part));

    /// <summary>The standard has <c>path</c> give the name itself, but rule files often have it select the element.</summary>
    private sealed class NameOf(Query? path) : Expr(Gives.Text, Uses.Item, path)
    {
        public override object Evaluate(in Context context) => path is null ? context.Node.Name.Text : Sequence.First(path.Evaluate(context)) switch
        {
            Node { Kind: NodeType.Element } element => element.Name.Text,
            var item => item is null ? "" : Atoms.Text(item, context.Run.IsXPath1),
        };
    }

    /// <summary>What an instruction gives, as strings and as copies of elements, so that a report does not keep the document alive.</summary>
    private sealed class Detached(Expr instruction) : Expr(Gives.Anything, Uses.Nothing, instruction)
    {
        public override object Evaluate(in Context context)
        {
            var parts = new List<object>();
            bool afterValue = false;
            foreach (object item in Sequence.Items(instruction.Evaluate(context)))
            {
                parts.Add(item is Node { Kind: NodeType.Element or NodeType.Document } ? Copying.Copy(item) : (afterValue && item is not Node ? " " : "") + Atoms.Text(item, context.Run.IsXPath1));
                afterValue = item is not Node;
            }
            return Sequence.Of(parts);
        }
    }
}
