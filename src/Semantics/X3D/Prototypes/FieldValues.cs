using Assay.Checking;
using Assay.Datatypes;
using Assay.Validation;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>The values in <c>field</c> and <c>fieldValue</c>, judged by their declared types.</summary>
internal sealed class FieldValues(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule BadValue => field ??= Error("X3D003", "bad-field-value",
        "The value of a `field` or a `fieldValue` is not of its declared type.",
        """
        The schema sees any text here, but the value must be written as the field's `type` requires: `true` or `false`, the right count of numbers,
        commas only between whole tuples, colours from 0 to 1.
        """);

    private static Rule UnknownField => field ??= Error("X3D405", "unknown-instance-field",
        "A `fieldValue` names no field of its prototype.",
        """
        An instance can only set the fields of its prototype's interface. For an `ExternProtoDeclare`, these are the fields that it lists.
        """);

    private static Rule Misplaced => field ??= Error("X3D406", "misplaced-value",
        "A field has a value where it can have none, or in the wrong form.",
        """
        Only `initializeOnly` and `inputOutput` fields have values, and the fields of an `ExternProtoDeclare` take theirs from the other file.
        Nodes are given as children, and an SFNode takes one; all other values go in `value`.
        """);

    private static Rule NoValue => field ??= Warning("X3D407", "missing-value",
        "A field that holds a single value is given none.",
        """
        An `initializeOnly` or `inputOutput` field states its initial value, unless that is an empty string, an empty list or no node.
        Viewers differ on what they use in its place.
        """);

    public static IEnumerable<Rule> Rules => [BadValue, UnknownField, Misplaced, NoValue];

    public override bool Wants(NodeFacts type) => type.Name is "field" or "fieldValue";

    public override void Visit(SceneItem item)
    {
        if ((item.Element is Field own ? DeclaredFields.FactsOf(own) : FieldOf(item)) is not { Type: { } type } field || Context.WasRefused(item.Element))
            return;
        string text = ((item.Element as Field)?.Value ?? (item.Element as FieldValue)?.Value ?? "").Trim(), name = Wording.Quote(field.Name ?? "");
        bool hasValue = text.Length > 0 && !(field.HoldsNodes && text is "NULL" or "[]");
        List<SceneItem> nodes = [.. Scene.ChildrenOf(item).Where(child => child.Element is X3DNode)];
        var place = hasValue ? At(item, "value") : At(nodes.FirstOrDefault() ?? item);

        if (item.Parent!.Element is ExternProtoDeclare)
        {
            if (hasValue || nodes.Count > 0)
                Report(Misplaced, place, $"{name} belongs to an `ExternProtoDeclare`, and cannot have a value", "its default comes from the prototype's own file");
        }
        else if (!field.HasValue)
        {
            if (hasValue || nodes.Count > 0 || item.Element is FieldValue)
                Report(Misplaced, place, $"{name} is `{field.AccessName}`, and cannot have a value");
        }
        else if (field.HoldsNodes ? hasValue : nodes.Count > 0)
        {
            Report(Misplaced, field.HoldsNodes ? place : At(nodes[0]), $"{name} is an `{type}`, and cannot take {(field.HoldsNodes ? "a `value`" : "a node")}", field.HoldsNodes ? "give the node as a child, with USE if it has a name" : "write its value in `value`");
        }
        else if (type == "SFNode" && nodes.Count > 1)
        {
            Report(Misplaced, At(nodes[1]), $"{name} is an `SFNode`, but is given {nodes.Count} nodes", "declare it `MFNode`, or put the nodes in a `Group`");
        }
        else if (hasValue)
        {
            CheckValue(item, field);
        }
        else if (type is ['S', ..] and not ("SFString" or "SFNode") && !item.Parent.IsConnected(field.Name ?? "") && item.Element.KeptAttributes is null)
        {
            Report(NoValue, place, $"{name} is an `{type}`, but has no `value`");
        }
    }

    private FieldFacts? FieldOf(SceneItem item)
    {
        if (item.Parent!.Prototype is not { } prototype || ((FieldValue)item.Element).Name is not { } name)
            return null;
        if (prototype.Fields.TryGetValue(name, out var field))
            return field;
        string? help = Near(name, prototype.Fields.Keys);
        if (name != "metadata")
            Report(UnknownField, At(item, "name"), $"{item.Parent.Quoted} has no field {Wording.Quote(name)}", help ?? $"the prototype is declared on {Line(prototype.Declaration)}", fix: X3DFixes.Respell(At(item, "name"), name, help));
        return null;
    }

    private void CheckValue(SceneItem item, FieldFacts field)
    {
        var attribute = Tags.Find(item, "value")!.Value;
        var type = (SimpleType)Scene.Schema.FindType(new QualifiedName("", field.Type!))!;
        var value = new SourceValue(Context.Source.Parsed);
        value.SetAttribute(attribute, type.IgnoresLineBreaks);
        if (type.Check(value.Span, new ValueContext(new NamespaceScope())) is not { } fault)
            return;
        var text = fault.Part is { } part ? value.Span.Slice(part.Offset, part.Length) : XmlText.Trim(value.Span);
        Report(fault.Rule.Layer == Layer.Semantic ? fault.Rule : BadValue, value.Locate(fault.Part, attribute.Value),
            $"{Wording.Quote(text)} in the `{field.Type}` {Wording.Quote(field.Name ?? "")} {fault.Complaint}", fault.Help, fix: ValueFixes.For(attribute.Value, field, type, Context.Source));
    }
}
