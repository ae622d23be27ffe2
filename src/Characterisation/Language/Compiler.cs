using Assay.Xcl.Xcel;
using Assay.Xml;

namespace Assay.Characterisation.Language;

/// <summary>Turns a description into nodes, resolves its references, and says what is wrong with it.</summary>
internal sealed partial class Compiler
{
    private readonly List<Node> _nodes = [];
    private readonly Dictionary<string, ElementNode> _elements = [];
    private readonly Dictionary<string, Key> _identifiers = [], _names = [];
    private readonly List<Use> _references = [];
    private readonly List<Problem> _problems = [];

    /// <summary>Copes with a document that breaks the schema, so that its other faults are found too.</summary>
    public static Program Compile(XcelDocument document) => new Compiler().Run(document);

    private Program Run(XcelDocument document)
    {
        var (before, root) = (Top(document.PreProcessing?.Item), Top(document.FormatDescription?.Item));
        document.Templates?.Items.ForEach(template => Top(template));
        var after = Top(document.PostProcessing?.Item);

        foreach (var processing in _nodes.OfType<ProcessingNode>())
            Link(processing, (Processing)processing.Origin);
        var nearMiss = new NearMiss();
        foreach (var (key, isName, element, attribute) in _references.Where(reference => !reference.Key.IsDeclared))
            ReportUnknown(key.Text, isName, element, attribute, nearMiss);
        _problems.AddRange(LoopAnalysis.Find(_nodes));
        return new Program(before, root, after, _nodes, _identifiers, _names, _problems);

        ItemNode? Top(Item? item) => item is null ? null : Add(item, null);
    }

    private void ReportUnknown(string text, bool isName, XmlObject element, string attribute, NearMiss nearMiss)
    {
        string? near = nearMiss.Find(text, (isName ? _names : _identifiers).Values.Where(known => known.IsDeclared).Select(known => known.Text));
        _problems.Add(new Problem(DescriptionRules.UnknownReference, element, attribute,
            $"no element has the {(isName ? "name" : "identifier")} {Wording.Quote(text)}", near is null ? null : Wording.DidYouMean(near)));
    }

    private ItemNode Add(Item item, ItemNode? parent)
    {
        var node = new ItemNode
        {
            Origin = item,
            Parent = parent,
            Index = _nodes.Count,
            Order = item.Order switch { "choice" => Order.Choice, "all" => Order.All, _ => Order.Sequence },
            IsDefinition = item is DefinitionItem,
            IsObject = item.NewObject,
            ObjectType = item.ObjectType,
        };
        Declare(node, item, DataType.Byte);
        node.Children = [.. item.Children.Select(child => child switch
        {
            Item.ChildrenItem.Item inner => Add(inner.Value, node),
            Item.ChildrenItem.Symbol symbol => Add(symbol.Value, node),
            _ => (Node)Add(((Item.ChildrenItem.Processing)child).Value, node),
        })];
        return node;
    }

    private SymbolNode Add(Symbol symbol, ItemNode parent)
    {
        var node = new SymbolNode { Origin = symbol, Parent = parent, Index = _nodes.Count };
        var type = DataType.Find(symbol.Interpretation ?? "uint8") ?? DataType.Byte;
        type = symbol.Encoding == "utf-8" && type.IsText ? DataType.Utf8 : type;
        Declare(node, symbol, type);
        node.Compute = Parse(symbol.Compute, symbol, "compute");
        if (symbol is { Length: 0, Value: { } constant })
        {
            node.Initial = node.Initial with { Preset = new TextValue(constant, Value.Parse(constant) is null ? ValueKind.Text : type.Kind) };
            return node;
        }

        try
        {
            node.Constraint = symbol.IsSound("interpretation") ? ConstraintOf(symbol, type) : null;
        }
        catch (Exception e) when (e is FormatException or ArgumentException)
        {
            _problems.Add(new Problem(DescriptionRules.BadValue, symbol, "value", e.Message, e is FormatException ? "for text, add `interpretation=\"ASCII\"`" : null));
        }
        return node;
    }

    private static Constraint? ConstraintOf(Symbol symbol, DataType type)
    {
        bool arePatterns = symbol.MatchingBehaviour == "regexp";
        return symbol.Constraint switch
        {
            Symbol.ConstraintChoice.OnlyValue only => new Constraint(type, [only.Value], arePatterns: arePatterns),
            Symbol.ConstraintChoice.ValidValues valid => Listed(valid.Value, excludes: false),
            Symbol.ConstraintChoice.NonValidValues invalid => Listed(invalid.Value, excludes: true),
            Symbol.ConstraintChoice.ValueInterpretation { Value.Items: var items } => Labelled(
                [.. items.OfType<LabelList.LabelListItem.ValueLabel>().Select(label => label.Value.Trim())], items.OfType<LabelList.LabelListItem.ValueElement>().Select(value => value.Value)),
            _ => symbol.Value is null ? null : new Constraint(type, [symbol.Value], arePatterns: arePatterns),
        };

        Constraint Labelled(string[] labels, IEnumerable<string> values) => new(type, values.Take(labels.Length), arePatterns: arePatterns, labels: labels);

        Constraint? Listed(ValueList list, bool excludes) => list.Listed switch
        {
            ValueList.ListedChoice.ValuesList values => new Constraint(type, values.Values, excludes, arePatterns),
            ValueList.ListedChoice.Range { Value: { Start: { } low, End: { } high } } => new Constraint(type, [], excludes, range: (low, high)),
            ValueList.ListedChoice.StartRangeAndEndRange { StartRange: { } low, EndRange: { } high } => new Constraint(type, [], excludes, range: (low, high)),
            _ => null,
        };
    }

    private ProcessingNode Add(Processing processing, ItemNode parent)
    {
        var kind = processing.Kind switch { "pushXCEL" => ProcessingKind.Push, "pullXCEL" => ProcessingKind.Pull, "pushBinary" => ProcessingKind.PushBinary, _ => ProcessingKind.Configure };
        var node = new ProcessingNode { Origin = processing, Parent = parent, Index = _nodes.Count, Kind = kind };
        _nodes.Add(node);
        return node;
    }

    private void Declare(ElementNode node, Matchable element, DataType type)
    {
        _nodes.Add(node);
        if (element.Identifier is { } identifier && !_elements.TryAdd(identifier, node))
        {
            _problems.Add(new Problem(DescriptionRules.DuplicateIdentifier, element, "identifier", $"the identifier {Wording.Quote(identifier)} is already in use",
                _elements[identifier].Origin.SourcePosition is var (line, _) ? $"it is first given on line {line}" : null));
        }

        node.Identifier = element.Identifier;
        node.IsDummy = element.Identifier == "dummy" || element.Name == "dummy";
        (node.IsMarker, node.IsPrinted, node.CountsCharacters) = (element.NormDataRelation, element.Print, element.Encoding == "utf-8");
        node.When = Parse(element.When, element, "when");
        node.Initial = new Settings
        {
            Identifier = Declared(_identifiers, element.Identifier),
            Name = Declared(_names, element.Name),
            Start = element.Start is { } start ? Value.Of(start).ToOffset() : null,
            Length = element.Length is { } length ? Value.Of(length).ToOffset() : null,
            Type = type,
            IsOptional = element.Optional,
            IsMultiple = element.Multiple,
            InternalSource = element.InternalSource is { } source ? Refer(source, element, "internalSource") : null,
            ExternalSource = element.ExternalSource,
        };
    }

    private Expression? Parse(string? text, XmlObject element, string attribute, bool isTemplate = false)
    {
        try
        {
            return text is null ? null : isTemplate ? ExpressionParser.ParseTemplate(text, Resolve) : ExpressionParser.Parse(text, Resolve);
        }
        catch (FormatException e)
        {
            _problems.Add(new Problem(DescriptionRules.BadValue, element, attribute, e.Message));
            return new Literal(Value.False);
        }

        Key Resolve(string identifier) => Refer(identifier, element, attribute);
    }

    private Key Refer(string text, XmlObject element, string attribute, bool isName = false)
    {
        var key = KeyOf(isName ? _names : _identifiers, text);
        key.IsReferenced = true;
        _references.Add(new Use(key, isName, element, attribute));
        return key;
    }

    private Key? Declared(Dictionary<string, Key> keys, string? text)
    {
        var key = text is null ? null : KeyOf(keys, text);
        key?.IsDeclared = true;
        return key;
    }

    private Key KeyOf(Dictionary<string, Key> keys, string text) => keys.TryGetValue(text, out var key) ? key : keys[text] = new Key(text, _identifiers.Count + _names.Count);

    private sealed record Use(Key Key, bool IsName, XmlObject Element, string Attribute);
}
