using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>The characters and words that names may not have.</summary>
internal sealed class NameSpelling(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule Period => field ??= Error("X3D105", "period-in-name",
        "A name contains a period.",
        """
        XML allows a period in a name, but X3D does not: in its other encodings, `Cube.001` means the field `001` of
        the node `Cube`. Replace it with `_`, in the DEF and wherever the name is used.
        """);

    private static Rule BadStart => field ??= Error("X3D106", "bad-name-start",
        "The name of a field or a prototype starts with a digit or a minus sign.",
        """
        In X3D's other encodings such a name would be read as a number. Start it with a letter or `_`.
        """);

    private static Rule Reserved => field ??= Error("X3D107", "reserved-name",
        "A node, a field or a prototype is named with a reserved word.",
        """
        These words have a meaning of their own in one of X3D's encodings, so a scene that uses them as names cannot be converted:
        `AS`, `component`, `DEF`, `EXPORT`, `EXTERNPROTO`, `FALSE`, `false`, `head`, `IMPORT`, `initializeOnly`, `inputOnly`, `inputOutput`, `IS`,
        `meta`, `NULL`, `outputOnly`, `PROTO`, `ROUTE`, `Scene`, `TO`, `TRUE`, `true`, `USE` and `X3D`. Letter case matters, so `Head` is allowed.
        """);

    public static IEnumerable<Rule> Rules => [Period, BadStart, Reserved];

    public override bool Wants(NodeFacts type) => type.Name is "field" or "ProtoDeclare" or "ExternProtoDeclare" or "EXPORT";

    public override void Visit(SceneItem item)
    {
        string attribute = item.Element is Export ? "AS" : "name";
        if (item.Element.IsSound(attribute) && Tags.Has(item, attribute))
            Check(item, attribute, Tags.Text(item, attribute));
    }

    public override void Finish()
    {
        foreach (var (item, attribute, name) in Scene.Definitions)
        {
            if (item.Element.IsSound(attribute) && item.Facts is not null && attribute != "importedDEF" && item.Scope.Names[name] == item)
                Check(item, attribute, name);
        }
    }

    private static bool IsReserved(string name) => name is "AS" or "component" or "DEF" or "EXPORT" or "EXTERNPROTO" or "FALSE" or "false" or "head" or "IMPORT" or "initializeOnly"
        or "inputOnly" or "inputOutput" or "IS" or "meta" or "NULL" or "outputOnly" or "PROTO" or "ROUTE" or "Scene" or "TO" or "TRUE" or "true" or "USE" or "X3D";

    // The other characters that X3D forbids are no name characters in XML either.
    private void Check(SceneItem item, string attribute, string name)
    {
        if (name is [(>= '0' and <= '9') or '-', ..])
            Report(BadStart, At(item, attribute), $"the name {Wording.Quote(name)} starts with {Wording.Quote(name[..1])}", $"rename it to {Wording.Quote("_" + name)}");
        else if (name.Contains('.'))
            Report(Period, At(item, attribute), $"the name {Wording.Quote(name)} contains a period", $"rename it to {Wording.Quote(name.Replace('.', '_'))}");
        else if (IsReserved(name))
            Report(Reserved, At(item, attribute), $"the name {Wording.Quote(name)} is a reserved word", $"rename it, for example to {Wording.Quote(name + "_")}");
    }
}
