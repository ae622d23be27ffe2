using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>DEF names, and the USE, ROUTE, IMPORT and EXPORT attributes that refer to them.</summary>
internal sealed class NodeNames(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private Dictionary<string, NameUse>? _anywhere;

    // Of the schema layer: it is the check that the official XSD makes with xs:ID, here once for each scope.
    private static Rule Duplicate => field ??= new("X3D101", "duplicate-def", Layer.Schema, Severity.Error,
        "Two nodes in one scope have the same DEF name.",
        """
        A USE or a ROUTE that names it would be ambiguous, and viewers disagree on which node they take.
        The scene is one scope, and each prototype is another, so two prototypes may use the same names.
        A name that an IMPORT brings in counts too.

        Rename one of the nodes. If the second is meant to be the same node, write `USE` in place of `DEF`.
        """);

    private static Rule UnknownUse => field ??= Error("X3D102", "unknown-use",
        "A USE names no node in its scope.",
        """
        `USE` must match the `DEF` of a node in the same scope, letter case included. A prototype's body cannot
        see the scene's names, and the scene cannot see a prototype's. To hand a node to a prototype, give it an SFNode field.
        """);

    private static Rule UnknownRouteNode => field ??= Error("X3D103", "unknown-route-node",
        "A ROUTE leads from or to a node that is not in its scope.",
        """
        `fromNode` and `toNode` must each match a `DEF`, or a name that an IMPORT brings in, in the ROUTE's own scope.
        A ROUTE cannot cross into or out of a prototype; connect the node's field to the prototype's interface with `IS`.
        """);

    private static Rule UnknownExchange => field ??= Error("X3D104", "unknown-import-export-node",
        "An IMPORT or an EXPORT names no node in its scope.",
        """
        An IMPORT's `inlineDEF` must match the `DEF` of the Inline that it imports from, and an EXPORT's `localDEF`
        that of the node it exports.
        """);

    private static Rule Early => field ??= Error("X3D108", "name-before-def",
        "A name is used before the DEF that gives it.",
        """
        A file is read from top to bottom, so a USE, a ROUTE or an IMPORT can only name a node that has begun above it.
        Move the ROUTE or the IMPORT down. For a USE, swap the two: define the node where it first appears.
        """);

    private static Rule NotInline => field ??= Error("X3D112", "import-without-inline",
        "An IMPORT takes its node from something that is no Inline.",
        """
        Only an Inline loads another scene, so `inlineDEF` must be the `DEF` of one.
        """);

    public static IEnumerable<Rule> Rules => [Duplicate, UnknownUse, UnknownRouteNode, UnknownExchange, Early, NotInline];

    public override void Finish()
    {
        foreach (var (item, attribute, name) in Scene.Definitions)
        {
            if (item.Element.IsSound(attribute) && item.Scope.Names[name] is var first && first != item)
                Report(Duplicate, At(item, attribute), $"the name {Wording.Quote(name)} is already defined", $"the first is on {Line(first)}");
        }
        foreach (var reference in Scene.References)
        {
            var (item, attribute, name) = reference;
            if (item.Scope.Find(name) is not { } target)
                ReportUnknown(reference);
            else if (target.Index > item.Index && item.Element is not Export)
                Report(Early, At(item, attribute), $"`{attribute}` names {Wording.Quote(name)} before its DEF", $"the node is defined on {Line(target)}");
            else if (attribute == "inlineDEF" && target is { Element: X3DNode and not (Inline or ProtoInstance) })
                Report(NotInline, At(item, attribute), $"{Wording.Quote(name)} is a {target.Quoted}, not an `Inline`");
        }
    }

    private void ReportUnknown(NameUse reference)
    {
        var (item, attribute, name) = reference;
        _anywhere ??= Scene.Definitions.DistinctBy(definition => definition.Name).ToDictionary(definition => definition.Name);
        string? help = _anywhere.TryGetValue(name, out var other) ? $"the one on {Line(other.Item)} is in {other.Item.Scope}, which is another scope" : Near(name, item.Scope.Names.Keys);
        Report(item.Element switch { X3DNode => UnknownUse, Route => UnknownRouteNode, _ => UnknownExchange }, At(item, attribute),
            $"`{attribute}` names {Wording.Quote(name)}, but no node in {item.Scope} has that DEF", help, fix: X3DFixes.Respell(At(item, attribute), name, help));
    }
}
