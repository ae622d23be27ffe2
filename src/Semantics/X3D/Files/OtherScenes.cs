using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>IMPORT and ExternProtoDeclare, against the local scenes that they name.</summary>
internal sealed class OtherScenes(SceneIndex scene, CheckContext context, LocalFiles? files) : SceneRule(scene, context)
{
    private static Rule NotExported => field ??= Error("X3D706", "import-not-exported",
        "An IMPORT takes a name that the inlined scene does not export.",
        """
        `importedDEF` must match the `AS` of an EXPORT in the other scene or, where that has none, its `localDEF`.
        The check is made when the Inline's first address that exists is an X3D file in the project.
        """);

    private static Rule Disagrees => field ??= Error("X3D707", "extern-proto-mismatch",
        "An ExternProtoDeclare does not agree with the prototype that it names.",
        """
        The address names a prototype after `#`; without that, it means the file's first. Each field that the `ExternProtoDeclare` lists
        must be in that prototype's interface, with the same type and access type. It may leave fields out.
        """);

    public static IEnumerable<Rule> Rules => [NotExported, Disagrees];

    public override bool Wants(NodeFacts type) => files is not null && type.Name is "IMPORT" or "ExternProtoDeclare";

    public override void Visit(SceneItem item)
    {
        if (item.Element is ExternProtoDeclare)
            CheckPrototype(item);
        else if (item.Element is Import { InlineDef: { } inline, ImportedDef: { } name } && item.Scope.Find(inline) is { Element: Inline } source
            && Open(source) is ({ } outline, var url) && !outline.Exports.Contains(name))
        {
            Report(NotExported, At(item, "importedDEF"), $"{Wording.Quote(LocalFiles.PathOf(url))} exports no {Wording.Quote(name)}",
                Near(name, outline.Exports) ?? (outline.Exports.Count == 0 ? "it has no EXPORT" : $"it exports {Wording.List([.. outline.Exports.Select(Wording.Quote)], "and")}"));
        }
    }

    private (SceneOutline? Outline, string Url) Open(SceneItem item)
    {
        foreach (string url in item.IsStatic("url") ? Tags.Strings(item, "url") : [])
        {
            if (LocalFiles.IsRelative(url) && files!.Find(url).Path is { } path)
                return (SceneOutline.Of(path, Context.Limits), url);
        }
        return (null, "");
    }

    private void CheckPrototype(SceneItem item)
    {
        if (Open(item) is not ({ } outline, var url))
            return;
        string file = Wording.Quote(LocalFiles.PathOf(url)), wanted = url.Contains('#') ? Uri.UnescapeDataString(url[(url.IndexOf('#') + 1)..].Trim()) : "";
        int index = outline.Prototypes.FindIndex(prototype => wanted.Length == 0 ? prototype.Fields is not null : prototype.Name == wanted);
        if (index < 0)
        {
            Report(Disagrees, At(item, "url"), $"{file} declares no prototype{(wanted.Length == 0 ? "" : " " + Wording.Quote(wanted))}", Near(wanted, outline.Prototypes.Select(prototype => prototype.Name).OfType<string>()));
            return;
        }

        var fields = outline.Prototypes[index].Fields;
        foreach (var child in fields is null ? [] : Scene.ChildrenOf(item))
        {
            if (child.Element is not Field { Name: { } name } field || DeclaredFields.FactsOf(field) is not { Type: not null } own)
                continue;
            if (Events.Find(name, fields!.GetValueOrDefault) is not { } real)
                Report(Disagrees, At(child, "name"), $"the prototype in {file} has no field {Wording.Quote(name)}", Near(name, fields!.Keys));
            else if (real.Type is not null && real.Type != own.Type)
                Report(Disagrees, At(child, "type"), $"{Wording.Quote(name)} is an `{real.Type}` in {file}, not an `{own.Type}`");
            else if (real.Access != own.Access && field.IsSound("accessType"))
                Report(Disagrees, At(child, "accessType"), $"{Wording.Quote(name)} is `{real.AccessName}` in {file}, not `{own.AccessName}`");
        }
    }
}
