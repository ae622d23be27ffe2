using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>A name that an element gives or uses, and the attribute that holds it.</summary>
internal sealed record NameUse(X3DElement Element, string Attribute, string Name, NameScope Scope);

/// <summary>The scene, or one prototype: the stretch of a document in which a DEF name holds.</summary>
internal sealed class NameScope(ProtoDeclare? prototype, NameScope? outer)
{
    /// <summary>Null for the scene.</summary>
    public ProtoDeclare? Prototype => prototype;

    /// <summary>The first element to give each name.</summary>
    public Dictionary<string, X3DElement> Names { get; private init; } = [];

    /// <summary>The nodes that a ROUTE leads to, whose fields may change as the scene runs.</summary>
    public HashSet<string> RouteTargets { get; private init; } = [];

    private bool SeesOuter { get; init; }

    public X3DElement? Find(string name) => Names.GetValueOrDefault(name) ?? (SeesOuter ? outer?.Find(name) : null);

    /// <summary>Browsers differ on whether an interface's default nodes can USE the names around the prototype, so here they can.</summary>
    public NameScope ForInterface() => new(prototype, outer) { Names = Names, RouteTargets = RouteTargets, SeesOuter = true };
}

/// <summary>What the rules need of a scene, gathered in one walk.</summary>
internal sealed class SceneIndex
{
    public SceneIndex(X3DDocument document)
    {
        var pending = new List<Visit> { new(document, new NameScope(null, null), null) };
        while (pending.Count > 0)
        {
            var visit = pending[^1];
            if (visit.Next == visit.Element.ChildSpan.Length)
            {
                pending.RemoveAt(pending.Count - 1);
                continue;
            }

            var element = visit.Element.ChildSpan[visit.Next++];
            Note(element, visit);
            if (element.ChildSpan.IsEmpty)
                continue;
            var scope = element is ProtoDeclare prototype ? new NameScope(prototype, visit.Scope) : element is ProtoInterface ? visit.Scope.ForInterface() : visit.Scope;
            pending.Add(new Visit(element, scope, element as HAnimHumanoid ?? (element is ProtoDeclare ? null : visit.Humanoid)));
        }
    }

    /// <summary>Every DEF and IMPORT, in document order.</summary>
    public List<NameUse> Definitions { get; } = [];

    public List<NameUse> References { get; } = [];

    /// <summary>The nodes that may hold indices.</summary>
    public List<IndexedNode> Indexed { get; } = [];

    private void Note(X3DElement element, Visit parent)
    {
        var scope = parent.Scope;
        switch (element)
        {
            case X3DNode node:
                // An invalid DEF has been reported, but still names its node.
                Define(node, "DEF", node.Def ?? Kept(node, "DEF") ?? Kept(node, "def"), scope);
                Refer(node, "USE", node.Use, scope);
                if (node.Use is null && node is X3DComposedGeometryNode or IndexedLineSet or HAnimJoint or HAnimDisplacer)
                    Indexed.Add(new IndexedNode(node, scope, parent.Element, parent.Humanoid));
                break;
            case Route route:
                Refer(route, "fromNode", route.FromNode, scope);
                Refer(route, "toNode", route.ToNode, scope);
                scope.RouteTargets.Add(route.ToNode ?? "");
                break;
            case Import import:
                Refer(import, "inlineDEF", import.InlineDef, scope);
                Define(import, import.As is null ? "importedDEF" : "AS", import.As ?? Kept(import, "AS") ?? import.ImportedDef ?? Kept(import, "exportedDEF"), scope);
                break;
            case Export export:
                Refer(export, "localDEF", export.LocalDef, scope);
                break;
            case UnknownElement:
                Define(element, "DEF", Kept(element, "DEF"), scope);
                break;
        }
    }

    private static string? Kept(X3DElement element, string attribute) => element.KeptAttributes?.GetValueOrDefault(new QualifiedName("", attribute))?.Trim();

    private void Define(X3DElement element, string attribute, string? name, NameScope scope)
    {
        if (string.IsNullOrEmpty(name))
            return;
        scope.Names.TryAdd(name, element);
        Definitions.Add(new NameUse(element, attribute, name, scope));
    }

    private void Refer(X3DElement element, string attribute, string? name, NameScope scope)
    {
        if (name is not null)
            References.Add(new NameUse(element, attribute, name, scope));
    }

    private sealed record Visit(X3DElement Element, NameScope Scope, HAnimHumanoid? Humanoid)
    {
        public int Next { get; set; }
    }
}

internal sealed record IndexedNode(X3DNode Node, NameScope Scope, X3DElement Parent, HAnimHumanoid? Humanoid);
