using System.Runtime.InteropServices;
using System.Text;
using Assay.Datatypes;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Checking;

/// <summary>Checks keys, unique values and key references as the elements go by.</summary>
internal sealed class IdentityTracker(FindingSink sink)
{
    private readonly List<QualifiedName> _path = [];
    private readonly List<Scope> _scopes = [];
    private readonly List<Selection> _selections = [];

    // The keys that each open element has had from its descendants. False marks a key that two of them gave.
    private readonly List<Dictionary<IdentityConstraint, Dictionary<string, bool>>?> _tables = [];

    public void Enter(Frame frame)
    {
        if (_path.Count == 0 && frame.Declaration?.Constraints is null)
            return;
        _path.Add(frame.Name);
        _tables.Add(null);
        foreach (var constraint in frame.Declaration?.Constraints ?? NoConstraints)
            _scopes.Add(new Scope(constraint, _path.Count));
        if (frame.Type == ComplexType.Unchecked)
            return;
        foreach (var scope in _scopes)
        {
            if (scope.Constraint.Selector.Selects(Below(scope.Depth)))
                _selections.Add(new Selection(scope, _path.Count, frame.NamePlace, frame.Spelling));
        }
    }

    /// <summary>Offers an attribute of the current element to the open fields. The type is null if its value is invalid.</summary>
    public void AddAttribute(QualifiedName name, SimpleType? type, ReadOnlySpan<byte> text, ValueContext context)
    {
        foreach (var selection in _selections)
        {
            var fields = selection.Scope.Constraint.Fields;
            for (int i = 0; i < fields.Count; i++)
            {
                if (fields[i].HasAttributes && fields[i].Selects(Below(selection.Depth), name))
                    Fill(selection, i, type, text, context);
            }
        }
    }

    public void AddDefaultAttributes(Frame frame, XmlTokenizer tokenizer)
    {
        if (_selections.Count == 0 || frame.Type is null)
            return;
        foreach (var attribute in frame.Type.Attributes.Values)
        {
            if (attribute.Default is { } standard && !tokenizer.HasAttribute(attribute.Name))
                AddAttribute(attribute.Name, attribute.Type, standard.Utf8, standard.Context);
        }
    }

    /// <summary>Ends an element. The type is null unless it has a valid simple value.</summary>
    public void Leave(Frame frame, SimpleType? type, SourceValue? value, ValueContext context)
    {
        if (_path.Count == 0)
            return;
        foreach (var selection in _selections)
        {
            var fields = selection.Scope.Constraint.Fields;
            for (int i = 0; i < fields.Count; i++)
            {
                if (fields[i].Selects(Below(selection.Depth)))
                    FillFromElement(selection, i, frame, type, value, context);
            }
        }

        for (; _selections.Count > 0 && _selections[^1].Depth == _path.Count; _selections.RemoveAt(_selections.Count - 1))
            Complete(_selections[^1]);
        if (_tables[^1] is not null || (_scopes.Count > 0 && _scopes[^1].Depth == _path.Count))
            CloseScopes();
        _path.RemoveAt(_path.Count - 1);
        _tables.RemoveAt(_tables.Count - 1);
    }

    private static List<IdentityConstraint> NoConstraints { get; } = [];

    private ReadOnlySpan<QualifiedName> Below(int depth) => CollectionsMarshal.AsSpan(_path)[depth..];

    private void FillFromElement(Selection selection, int field, Frame frame, SimpleType? type, SourceValue? value, ValueContext context)
    {
        if (selection.Scope.Constraint.IsKey && frame.Declaration is { IsNillable: true })
            Spoil(selection, field, "a nillable element");
        else if (frame.ValueType is null && !frame.IsSpoilt)
            Spoil(selection, field, "no simple value");
        else
            Fill(selection, field, type, value is null ? default : value.Span, context);
    }

    private void Fill(Selection selection, int field, SimpleType? type, ReadOnlySpan<byte> text, ValueContext context)
    {
        if (selection.Keys[field] is not null)
            Spoil(selection, field, "more than one value");
        selection.IsSpoilt |= type is null;
        selection.Keys[field] = type?.Key(text, context) ?? "";
        selection.Texts[field] = type?.Primitive == Primitive.String ? selection.Keys[field] : Encoding.UTF8.GetString(XmlText.Trim(text));
    }

    private void Spoil(Selection selection, int field, string problem)
    {
        var constraint = selection.Scope.Constraint;
        if (!selection.IsSpoilt)
            sink.Report(SchemaRules.IncompleteKey, selection.Place, $"{Wording.Quote(selection.Element.Text)} has {problem} for field {Wording.Quote(constraint.Fields[field].Text)} of {Wording.Quote(constraint.Name)}");
        selection.IsSpoilt = true;
    }

    private void Complete(Selection selection)
    {
        var scope = selection.Scope;
        int absent = Array.IndexOf(selection.Keys, null);
        if (absent >= 0 && scope.Constraint.IsKey)
            Spoil(selection, absent, "no value");
        if (absent >= 0 || selection.IsSpoilt)
            return;

        if (scope.Constraint.Refers is not null)
            scope.References.Add(selection);
        else if (!scope.Keys.TryAdd(selection.Key, true))
            sink.Report(SchemaRules.DuplicateKey, selection.Place, $"{selection} is not unique", $"{Wording.Quote(scope.Constraint.Name)} needs each {Wording.Quote(scope.Constraint.Selector.Text)} to differ in {Fields(scope.Constraint)}");
    }

    private void CloseScopes()
    {
        int first = _scopes.FindLastIndex(scope => scope.Depth < _path.Count) + 1;
        var closing = _scopes.GetRange(first, _scopes.Count - first);
        _scopes.RemoveRange(first, closing.Count);

        // The element's own keys outrank those from below.
        var tables = _tables[^1] ?? [];
        foreach (var scope in closing.Where(scope => scope.Constraint.IsReferred))
        {
            foreach (var (key, single) in tables.GetValueOrDefault(scope.Constraint) ?? [])
                scope.Keys.TryAdd(key, single);
            tables[scope.Constraint] = scope.Keys;
        }

        foreach (var scope in closing)
        {
            foreach (var reference in scope.References)
            {
                var target = scope.Constraint.Refers!;
                if (tables.GetValueOrDefault(target)?.GetValueOrDefault(reference.Key) != true)
                    sink.Report(SchemaRules.UnresolvedReference, reference.Place, $"{reference} matches no key of {Wording.Quote(target.Name)}", $"it must equal {Fields(target)} of some {Wording.Quote(target.Selector.Text)}");
            }
        }
        if (_scopes.Exists(scope => scope.Constraint.Refers is not null))
            PassUp(tables, _tables[^2] ??= []);
    }

    private static void PassUp(Dictionary<IdentityConstraint, Dictionary<string, bool>> tables, Dictionary<IdentityConstraint, Dictionary<string, bool>> parent)
    {
        foreach (var (constraint, keys) in tables)
        {
            if (parent.TryAdd(constraint, keys))
                continue;
            var known = parent[constraint];
            foreach (var (key, single) in keys)
                known[key] = single && !known.ContainsKey(key);
        }
    }

    private static string Fields(IdentityConstraint constraint) => Wording.List(constraint.Fields.ConvertAll(field => Wording.Quote(field.Text)), "and");

    private sealed record Scope(IdentityConstraint Constraint, int Depth)
    {
        public Dictionary<string, bool> Keys { get; } = [];

        public List<Selection> References { get; } = [];
    }

    private sealed record Selection(Scope Scope, int Depth, Place Place, XmlName Element)
    {
        public string?[] Keys { get; } = new string?[Scope.Constraint.Fields.Count];

        public string?[] Texts { get; } = new string?[Scope.Constraint.Fields.Count];

        public bool IsSpoilt { get; set; }

        public string Key => string.Join('\u0003', Keys);

        public override string ToString() => $"{string.Join(", ", Texts.Select(text => Wording.Quote(text!)))} in {Wording.Quote(Element.Text)}";
    }
}
