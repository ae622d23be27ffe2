using System.Text;
using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>Whether the profile and the components cover the nodes.</summary>
internal sealed class Coverage(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private readonly Dictionary<string, SceneItem> _asked = [];
    private readonly List<SceneItem> _uncovered = [];
    private string? _profile;

    private static Rule Uncovered => field ??= Error("X3D607", "node-outside-profile",
        "A node is in neither the scene's profile nor a component that it asks for.",
        """
        A viewer only loads what the header asks for, and may refuse or skip any other node. Add the `component` statement that the finding names,
        or choose a profile that has the node. `Full` has them all, but few viewers support it.

            <head><component name='Text' level='1'/></head>
        """);

    public static IEnumerable<Rule> Rules => [Uncovered];

    // The root comes first, and the header before the nodes, so both are known when a type is first met.
    public override bool Wants(NodeFacts type) => type.Name is "X3D" or "component" || (_profile is not null && type.Is("X3DNode") && type.Name != "ProtoInstance" && !IsCovered(type));

    public override void Visit(SceneItem item)
    {
        if (item.Parent is null)
            _profile = item.Element.IsSound("profile") ? Tags.Text(item, "profile") : null;
        else if (item.Element is X3DNode)
            _uncovered.Add(item);
        else if (item.Name == "component" && Key(Tags.Text(item, "name")) is var name && (!_asked.TryGetValue(name, out var other) || LevelOf(other) < LevelOf(item)))
            _asked[name] = item;
    }

    public override void Finish()
    {
        if (_uncovered.Count > 0)
            ReportAll([.. _uncovered.Where(item => !IsCovered(item.Facts!)).GroupBy(item => item.Facts!.Component).Select(group => group.ToList())]);
    }

    private static string Key(string component) => component == "H-Anim" ? "HAnim" : component;

    private static int LevelOf(SceneItem component) => component.Element.IsSound("level") ? ((Component)component.Element).Level : int.MaxValue;

    private bool IsCovered(NodeFacts type) => Profiles.Covers(_profile!, type) || (_asked.TryGetValue(Key(type.Component), out var asked) && LevelOf(asked) >= type.Level);

    private void ReportAll(List<List<SceneItem>> components)
    {
        var highest = components.ConvertAll(items => items.MaxBy(item => item.Facts!.Level)!);
        var used = Scene.Items.Where(item => item.IsDefinition && item.Name != "ProtoInstance").Select(item => item.Facts!).Distinct().ToList();
        string? whole = Profiles.Names.FirstOrDefault(profile => used.TrueForAll(type => Profiles.Covers(profile, type)) && profile is "Interchange" or "Interactive" or "Immersive");
        var fix = Add(highest.ConvertAll(item => item.Facts!));
        foreach (var (items, item) in components.Zip(highest))
        {
            var type = item.Facts!;
            string change = _asked.TryGetValue(Key(type.Component), out var asked) ? $"raise the level on {Line(asked)} to {type.Level}" : $"add `<component name='{type.Component}' level='{type.Level}'/>` to `head`";
            Report(Uncovered, At(item), $"{item.Quoted} needs level {type.Level} of the component `{type.Component}`, which the profile `{_profile}` lacks",
                whole is null ? change : $"{change}, or use the profile `{whole}`", items.Count, fix);
        }
    }

    /// <summary>One fix for all components, since they go in at the same place.</summary>
    private Fix Add(List<NodeFacts> types)
    {
        var root = Scene.Items[0];
        char quote = (char)Context.Source.Parsed.Span[At(root, "profile").End];
        List<Edit> edits = [.. types.Where(type => _asked.ContainsKey(Key(type.Component))).Select(type => new Edit(EditKind.Replace, At(_asked[Key(type.Component)], "level"), $"{type.Level}"))];
        List<string> added = [.. types.Where(type => !_asked.ContainsKey(Key(type.Component))).Select(type => $"<component name={quote}{type.Component}{quote} level={quote}{type.Level}{quote}/>")];
        if (added.Count > 0)
        {
            var first = Scene.Items[1];
            if (first.Name != "head")
                edits.Add(new Edit(EditKind.InsertBefore, At(first), $"<head>{string.Concat(added)}</head>"));
            else if (first.End > 2)
                edits.Add(new Edit(EditKind.InsertBefore, At(Scene.Items[2]), string.Join('\n', added)));
            else if (Tags.End(first) is var end && Context.Source.Parsed.Span[end - 2] == '/')
                edits.Add(new Edit(EditKind.Replace, new Place(end - 2, 2), $">{string.Concat(added)}</{Encoding.UTF8.GetString(Context.Source.Parsed.Span.Slice(At(first).Offset, At(first).Length))}>"));
            else
                edits.Add(new Edit(EditKind.Replace, new Place(end, 0), string.Concat(added)));
        }
        return Fix.Safe("ask for the component", [.. edits]);
    }
}
