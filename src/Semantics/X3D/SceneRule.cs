using Assay.Validation;

namespace Assay.Semantics.X3D;

/// <summary>A family of X3D rules, at work on one scene.</summary>
internal abstract class SceneRule(SceneIndex scene, CheckContext context)
{
    protected SceneIndex Scene => scene;

    protected CheckContext Context => context;

    protected StartTags Tags => scene.Tags;

    /// <summary>Whether <see cref="Visit"/> wants elements of this type. It is asked once for each type.</summary>
    public virtual bool Wants(NodeFacts type) => false;

    /// <summary>Looks at a statement, or at a node that is no USE.</summary>
    public virtual void Visit(SceneItem item)
    {
    }

    /// <summary>Looks at the scene as a whole, after all visits.</summary>
    public virtual void Finish()
    {
    }

    protected static Rule Error(string id, string name, string summary, string explanation) => new(id, name, Layer.Semantic, Severity.Error, summary, explanation);

    protected static Rule Warning(string id, string name, string summary, string explanation) => new(id, name, Layer.Semantic, Severity.Warning, summary, explanation);

    protected static Rule Note(string id, string name, string summary, string explanation) => new(id, name, Layer.Semantic, Severity.Info, summary, explanation);

    /// <summary>An attribute's value or, if that is not written, the element's name.</summary>
    protected Place At(SceneItem item, string? attribute = null) => (attribute is null ? null : Tags.Find(item, attribute)?.Value) ?? context.Locate.Element(item.Element);

    /// <summary>One number of a list.</summary>
    protected Place At(SceneItem item, string attribute, int index) => Tags.Find(item, attribute) is { } list ? context.Locate.Item(list.Value, index) : At(item);

    protected string Line(SceneItem item) => $"line {context.Locate.LineOf(item.Element)}";

    protected string? Near(string name, IEnumerable<string> known) => context.NearMiss.Find(name, known) is { } near ? Wording.DidYouMean(near) : null;

    protected void Report(Rule rule, Place place, string message, string? help = null, long count = 1, Fix? fix = null) => context.Report(rule, place, message, help, count, fix);
}
