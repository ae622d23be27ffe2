using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>DEF names, and the USE, ROUTE, IMPORT and EXPORT attributes that refer to them.</summary>
internal static class NodeNames
{
    // Of the schema layer: it is the check that the official XSD makes with xs:ID, here once for each scope.
    private static Rule Duplicate { get; } = new("X3D101", "duplicate-def", Layer.Schema, Severity.Error,
        "Two nodes in one scope have the same DEF name.",
        """
        A USE or a ROUTE that names it would be ambiguous, and viewers disagree on which node they take.
        The scene is one scope, and each prototype is another, so two prototypes may use the same names.
        A name that an IMPORT brings in counts too.

        Rename one of the nodes. If the second is meant to be the same node, write `USE` in place of `DEF`.
        """);

    private static Rule UnknownUse { get; } = new("X3D102", "unknown-use", Layer.Semantic, Severity.Error,
        "A USE names no node in its scope.",
        """
        `USE` must match the `DEF` of a node in the same scope, letter case included. A prototype's body cannot
        see the scene's names, and the scene cannot see a prototype's. To hand a node to a prototype, give it an SFNode field.
        """);

    private static Rule UnknownRouteNode { get; } = new("X3D103", "unknown-route-node", Layer.Semantic, Severity.Error,
        "A ROUTE leads from or to a node that is not in its scope.",
        """
        `fromNode` and `toNode` must each match a `DEF`, or a name that an IMPORT brings in, in the ROUTE's own scope.
        A ROUTE cannot cross into or out of a prototype; connect the node's field to the prototype's interface with `IS`.
        """);

    private static Rule UnknownExchange { get; } = new("X3D104", "unknown-import-export-node", Layer.Semantic, Severity.Error,
        "An IMPORT or an EXPORT names no node in its scope.",
        """
        An IMPORT's `inlineDEF` must match the `DEF` of the Inline that it imports from, and an EXPORT's `localDEF`
        that of the node it exports.
        """);

    private static Rule Period { get; } = new("X3D105", "period-in-name", Layer.Semantic, Severity.Error,
        "A DEF name contains a period.",
        """
        XML allows a period in a name, but X3D does not: in its other encodings, `Cube.001` means the field `001` of
        the node `Cube`. Replace it with `_`, in the DEF and wherever the name is used.
        """);

    public static IEnumerable<Rule> Rules => [Duplicate, UnknownUse, UnknownRouteNode, UnknownExchange, Period];

    public static void Check(SceneIndex scene, CheckContext context)
    {
        foreach (var (element, attribute, name, scope) in scene.Definitions)
        {
            if (!element.IsSound(attribute))
                continue;
            if (scope.Names[name] is var first && first != element)
                context.Report(Duplicate, context.Locate.Attribute(element, attribute), $"the name {Wording.Quote(name)} is already defined", $"the first is on line {context.Locate.LineOf(first)}");
            else if (element is X3DNode && name.Contains('.'))
                context.Report(Period, context.Locate.Attribute(element, attribute), $"the name {Wording.Quote(name)} contains a period", $"rename it to {Wording.Quote(name.Replace('.', '_'))}");
        }

        Dictionary<string, NameUse>? anywhere = null;
        foreach (var reference in scene.References)
        {
            if (reference.Scope.Find(reference.Name) is null)
                ReportUnknown(reference, anywhere ??= scene.Definitions.DistinctBy(definition => definition.Name).ToDictionary(definition => definition.Name), context);
        }
    }

    private static void ReportUnknown(NameUse reference, Dictionary<string, NameUse> anywhere, CheckContext context)
    {
        string? help = anywhere.TryGetValue(reference.Name, out var other)
            ? $"the one on line {context.Locate.LineOf(other.Element)} is in {Describe(other.Scope)}, which is another scope"
            : context.NearMiss.Find(reference.Name, reference.Scope.Names.Keys) is { } near ? Wording.DidYouMean(near) : null;
        context.Report(reference.Element switch { X3DNode => UnknownUse, Route => UnknownRouteNode, _ => UnknownExchange }, context.Locate.Attribute(reference.Element, reference.Attribute),
            $"`{reference.Attribute}` names {Wording.Quote(reference.Name)}, but no node in {Describe(reference.Scope)} has that DEF", help);
    }

    private static string Describe(NameScope scope) => scope.Prototype is null ? "the scene" : scope.Prototype.Name is { } name ? $"prototype {Wording.Quote(name)}" : "a prototype";
}
