using Assay.Input;
using Assay.Schemas;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>What the rules need of a scene, gathered in one walk.</summary>
internal sealed class SceneIndex
{
    private readonly Dictionary<string, NodeFacts?> _facts = [];
    private readonly Dictionary<SceneItem, Dictionary<string, FieldFacts>> _declared = [];
    private HashSet<SceneItem?>? _handedOut;

    public SceneIndex(X3DDocument document, SourceText source)
    {
        var model = X3DSchema.Instance.Model;
        (Document, Schema) = (document, model.View(model.Versions.Nearest(source.SchemaVersion)));
        Tags = new StartTags(source, Schema);

        var open = new List<Visit>();
        Enter(document, null, open);
        while (open.Count > 0)
        {
            var visit = open[^1];
            if (visit.Next < visit.Item.Element.ChildSpan.Length)
            {
                Enter(visit.Item.Element.ChildSpan[visit.Next++], visit, open);
                continue;
            }
            visit.Item.End = Items.Count;
            open.RemoveAt(open.Count - 1);
        }
    }

    public X3DDocument Document { get; }

    /// <summary>The schema of the document's version.</summary>
    public SchemaView Schema { get; }

    public string Version => Schema.Model.Versions[Schema.Version];

    public StartTags Tags { get; }

    /// <summary>Every element, in document order.</summary>
    public List<SceneItem> Items { get; } = [];

    /// <summary>Every DEF and IMPORT, in document order.</summary>
    public List<NameUse> Definitions { get; } = [];

    public List<NameUse> References { get; } = [];

    public List<Prototype> Prototypes { get; } = [];

    /// <summary>An attribute that no property took, because it is invalid or unknown.</summary>
    public static string? Kept(X3DElement element, string attribute) => element.KeptAttributes?.GetValueOrDefault(new QualifiedName("", attribute))?.Trim();

    public IEnumerable<SceneItem> ChildrenOf(SceneItem parent)
    {
        for (int i = parent.Index + 1; i < parent.End; i = Items[i].End)
            yield return Items[i];
    }

    /// <summary>The node in one of a node's fields, through USE; null if there is none, or if it is only known as the scene runs.</summary>
    public SceneItem? NodeIn(SceneItem owner, string field) =>
        owner.IsStatic(field) ? ChildrenOf(owner).FirstOrDefault(child => child.Element is X3DNode node && node.ContainerField == field)?.Resolve() : null;

    /// <summary>The fields that an instance's prototype, a script or a shader declares; empty for other nodes.</summary>
    public Dictionary<string, FieldFacts> DeclaredBy(SceneItem node) => node.Prototype?.Fields ?? (_declared.TryGetValue(node, out var known) ? known : _declared[node] = DeclaredFields.Of(node.Element));

    /// <summary>Whether a script or a prototype is given the node, and so may change any of its fields.</summary>
    public bool IsHandedOut(SceneItem node) => node.Parent?.Element is Field or FieldValue
        || (_handedOut ??= [.. References.Where(use => use.Item.Parent?.Element is Field or FieldValue || use.Item.Element is Export).Select(use => use.Item.Scope.Find(use.Name))]).Contains(node);

    private void Enter(X3DElement element, Visit? parent, List<Visit> open)
    {
        string name = element.ElementName!.LocalName;
        if (!_facts.TryGetValue(name, out var facts) && element is not UnknownElement)
            _facts[name] = facts = NodeFacts.Of(name, Schema.Version) is { Exists: true } found ? found : null;

        var scope = parent?.Inner ?? new NameScope(null, null);
        var item = new SceneItem(element, element is UnknownElement ? null : facts, parent?.Item, scope)
        {
            Index = Items.Count,
            End = element.ChildSpan.IsEmpty ? Items.Count + 1 : int.MaxValue,
            Humanoid = parent?.Item.Name switch { "HAnimHumanoid" => parent.Item, "ProtoDeclare" => null, _ => parent?.Item.Humanoid },
        };
        Items.Add(item);
        var inner = element is X3DNode node ? NoteNode(node, item) : NoteStatement(item);
        if (!element.ChildSpan.IsEmpty)
            open.Add(new Visit(item, inner));
    }

    private NameScope NoteNode(X3DNode node, SceneItem item)
    {
        // An invalid DEF has been reported, but still names its node.
        Define(item, "DEF", node.Def ?? Kept(node, "DEF") ?? Kept(node, "def"));
        Refer(item, "USE", node.Use);
        if (node is ProtoInstance { Name: { } name })
            item.Prototype = item.Scope.FindPrototype(name, prototype => prototype.Declaration.End <= item.Index);
        if (item is { Parent.Name: "ProtoBody", Scope.Prototype: { HasNode: false } owner })
            (owner.HasNode, owner.Kind) = (true, node is ProtoInstance ? item.Prototype?.Kind : item.Facts);
        return item.Scope;
    }

    /// <summary>Returns the scope of its children.</summary>
    private NameScope NoteStatement(SceneItem item)
    {
        var scope = item.Scope;
        switch (item.Element)
        {
            case Route route:
                Refer(item, "fromNode", route.FromNode);
                Refer(item, "toNode", route.ToNode);
                if (route.ToNode is not null)
                    (scope.Inputs.TryGetValue(route.ToNode, out var inputs) ? inputs : scope.Inputs[route.ToNode] = []).Add(route.ToField ?? "");
                break;
            case Import import:
                Refer(item, "inlineDEF", import.InlineDef);
                Define(item, import.As is null ? "importedDEF" : "AS", import.As ?? Kept(import, "AS") ?? import.ImportedDef ?? Kept(import, "exportedDEF"));
                break;
            case Export export:
                Refer(item, "localDEF", export.LocalDef);
                break;
            case ProtoDeclare declaration:
                return new NameScope(Declare(item, declaration.Name), scope);
            case ExternProtoDeclare declaration:
                Declare(item, declaration.Name);
                break;
            case ProtoInterface:
                return scope.ForInterface();
            case UnknownElement:
                Define(item, "DEF", Kept(item.Element, "DEF"));
                if (item is { Parent.Name: "ProtoBody", Scope.Prototype: { } owner })
                    owner.HasNode = true;
                break;
        }
        return scope;
    }

    private Prototype Declare(SceneItem item, string? name)
    {
        var prototype = new Prototype(item, name ?? Kept(item.Element, "name"));
        Prototypes.Add(prototype);
        if (prototype.Name is not null)
            item.Scope.Prototypes.TryAdd(prototype.Name, prototype);
        return prototype;
    }

    private void Define(SceneItem item, string attribute, string? name)
    {
        if (string.IsNullOrEmpty(name))
            return;
        if (!item.Scope.Names.TryAdd(name, item))
            item.Scope.Repeated.Add(name);
        Definitions.Add(new NameUse(item, attribute, name));
    }

    private void Refer(SceneItem item, string attribute, string? name)
    {
        if (name is null)
            return;
        References.Add(new NameUse(item, attribute, name));
        if (attribute != "toNode")
            item.Scope.Mentioned.Add(name);
    }

    private sealed record Visit(SceneItem Item, NameScope Inner)
    {
        public int Next { get; set; }
    }
}
