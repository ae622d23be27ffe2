using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>Declarations of prototypes and fields, and the instances that refer to them.</summary>
internal sealed class Prototypes(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule Unknown => field ??= Error("X3D401", "unknown-prototype",
        "An instance names no prototype that is declared before it.",
        """
        A `ProtoDeclare` or an `ExternProtoDeclare` must end before its first instance begins, so a prototype cannot contain itself.
        One that is declared inside another prototype is only known there. A `ProtoInstance` needs its `name` unless it is a USE.
        """);

    private static Rule Twice => field ??= Error("X3D402", "duplicate-declaration",
        "A prototype, a field or a field's value is given twice.",
        """
        Prototypes in one scope need different names, and so do the fields of one interface, script or shader. A field `x` with the access type
        `inputOutput` also takes the names `set_x` and `x_changed`. An instance can set each field once.
        """);

    private static Rule BadType => field ??= Error("X3D403", "unknown-field-type",
        "A field is declared with a type that X3D lacks.",
        """
        Types are spelt like `SFBool`, `SFVec3f` and `MFNode`: `SF` for a single value, `MF` for a list.
        Names from early drafts, such as `Boolean` and `Vector3Float`, are not part of the standard.
        """);

    private static Rule NoBody => field ??= Error("X3D404", "empty-prototype",
        "A prototype's body has no node.",
        """
        The first node of the body decides what kind of node the instances are, so there must be one.
        """);

    public static IEnumerable<Rule> Rules => [Unknown, Twice, BadType, NoBody];

    public override bool Wants(NodeFacts type) => type.Name is "ProtoInstance" or "ProtoInterface" or "ExternProtoDeclare" or "Script" || type.Is("X3DProgrammableShaderObject");

    public override void Visit(SceneItem item)
    {
        if (item is { Element: ProtoInstance instance, Prototype: null } && instance.IsSound("name"))
            ReportUnknown(item, instance.Name);

        var seen = new Dictionary<string, SceneItem>();
        foreach (var child in Scene.ChildrenOf(item))
        {
            if (((child.Element as Field)?.Name ?? (child.Element as FieldValue)?.Name) is not { } name)
                continue;
            if (!seen.TryAdd(name, child))
                Report(Twice, At(child, "name"), $"the field {Wording.Quote(name)} is already {(child.Element is Field ? "declared" : "set")}", $"the first is on {Line(seen[name])}");
            if (child.Element is Field { Type: { } type } && !DeclaredFields.IsType(type.Trim()) && Near(type, DeclaredFields.Types) is var help)
                Report(BadType, At(child, "type"), $"{Wording.Quote(type)} is no field type", help ?? "types are spelt like `SFBool`, `SFVec3f` or `MFNode`", fix: X3DFixes.Respell(At(child, "type"), type, help));
        }
        foreach (var (name, child) in seen)
        {
            if (Events.Stem(name) is { } stem && child.Element is Field && seen.GetValueOrDefault(stem) is { Element: Field { AccessType: AccessType.InputOutput } } owner)
                Report(Twice, At(child, "name"), $"the field {Wording.Quote(name)} is already an event of {Wording.Quote(stem)}", $"that is declared `inputOutput` on {Line(owner)}");
        }
    }

    public override void Finish()
    {
        foreach (var prototype in Scene.Prototypes)
        {
            var item = prototype.Declaration;
            if (prototype.Name is { } name && item.Scope.Prototypes[name] is var first && first != prototype)
                Report(Twice, At(item, "name"), $"the prototype {Wording.Quote(name)} is already declared", $"the first is on {Line(first.Declaration)}");
            if (!prototype.HasNode && Scene.ChildrenOf(item).FirstOrDefault(child => child.Element is ProtoBody) is { } body)
                Report(NoBody, At(body), $"the body of {Wording.Quote(prototype.Name ?? "")} has no node");
        }
    }

    private void ReportUnknown(SceneItem item, string? name)
    {
        if (name is null)
        {
            Report(Unknown, At(item), "the `ProtoInstance` has no `name`", "name the prototype that it is an instance of");
            return;
        }
        var later = item.Scope.FindPrototype(name, _ => true)?.Declaration;
        string? help = later?.Contains(item) == true ? "a prototype cannot contain an instance of itself"
            : later is not null ? $"move its declaration, on {Line(later)}, above the instance"
            : Near(name, item.Scope.Prototypes.Keys) ?? "declare it with `ProtoDeclare` or `ExternProtoDeclare`";
        Report(Unknown, At(item, "name"), $"no prototype {Wording.Quote(name)} is declared before this instance", help, fix: X3DFixes.Respell(At(item, "name"), name, help));
    }
}
