using System.Text;
using Assay.Validation;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>The addresses in <c>url</c> fields.</summary>
internal sealed class Addresses(SceneIndex scene, CheckContext context, LocalFiles? files) : SceneRule(scene, context)
{
    private static Rule Missing => field ??= Warning("X3D701", "missing-file",
        "None of a node's relative addresses leads to a file.",
        """
        Relative addresses start at the scene's folder. A viewer tries a list of addresses in order, so one of them existing is enough.
        Remote addresses are never fetched, and do not count as found: an archive cannot rely on them. A scene from standard input has no folder, and is not checked.
        """);

    private static Rule OtherCase => field ??= Error("X3D702", "file-name-case",
        "An address differs from the file's name in letter case.",
        """
        It works on Windows and macOS, and fails on most web servers and on Linux. Spell the address as the file is spelt.
        """);

    private static Rule Outside => field ??= Note("X3D703", "file-outside-root",
        "An address leads out of the project, and was not followed.",
        """
        The file would not be part of a copy of the project. Assay only looks inside the project's root: `--root`, or else the folder of `assay.toml`,
        the current folder if the scene is in it, the folder being checked, or the scene's own.
        """);

    private static Rule Form => field ??= Warning("X3D704", "bad-address",
        "An address is not a URL, or a node that loads a file has none.",
        """
        A URL separates folders with `/`, never `\`, has at most one `#`, and names no drive. Such addresses only work on their author's machine.
        """);

    private static Rule Itself => field ??= Error("X3D705", "inline-of-itself",
        "A scene inlines itself.",
        """
        Loading it would never end, so the standard forbids it, also by way of other files. This rule finds the direct case.
        """);

    public static IEnumerable<Rule> Rules => [Missing, OtherCase, Outside, Form, Itself];

    public override bool Wants(NodeFacts type) => type.Is("X3DUrlObject") || type.Name is "Background" or "GeoLOD" or "ExternProtoDeclare";

    public override void Visit(SceneItem item)
    {
        if (item.Name is "Inline" or "ImageTexture" or "MovieTexture" or "AudioClip" or "ExternProtoDeclare"
            && XmlText.IsBlank(Tags.Value(item, "url")) && item.IsStatic("url") && ((item.Element as X3DNode)?.Def is null) && !Scene.IsHandedOut(item))
        {
            Report(Form, At(item, "url"), $"{item.Quoted} has no address to load");
        }
        foreach (var attribute in Tags.Attributes(item))
        {
            if (attribute.Spelling.Text is var name && (name == "url" || name.EndsWith("Url", StringComparison.Ordinal)) && item.Element.IsSound(name) && !Context.WasRefused(attribute.Start))
                Check(item, attribute.Value, Tags.Strings(item, name));
        }
    }

    private void Check(SceneItem item, Place list, string[] urls)
    {
        if (Array.Find(urls, IsMalformed) is { } malformed)
        {
            Report(Form, Within(list, malformed) ?? list, $"{Wording.Quote(malformed)} is not a portable URL", malformed.Count('#') > 1 ? "it has more than one `#`" : "give a path from the scene's folder, with `/` between its parts");
            return;
        }
        if (files is null || !item.IsStatic("url"))
            return;

        (string Url, Presence Presence)? lost = null;
        bool isFound = false;
        foreach (string url in Array.FindAll(urls, LocalFiles.IsRelative))
        {
            var target = files.Find(url);
            var place = Within(list, LocalFiles.PathOf(url));
            if (target.Presence == Presence.OtherCase)
            {
                Report(OtherCase, place ?? list, $"{Wording.Quote(LocalFiles.PathOf(url))} differs from the file's name in letter case", $"the file is {Wording.Quote(target.Spelling!)}",
                    fix: place is null ? null : Fix.Safe("spell it as the file is", new Edit(EditKind.Replace, place.Value, target.Spelling!)));
            }
            if (!isFound && target.Path == files.OwnPath && item.Name == "Inline" && Tags.Text(item, "load") != "false")
                Report(Itself, place ?? list, "the `Inline` loads the scene that it is in");
            isFound |= target.Path is not null;
            if (target.Path is null && (lost is null || target.Presence == Presence.Outside))
                lost = (url, target.Presence);
        }
        if (!isFound && lost is var (first, presence))
            ReportLost(Within(list, first) ?? list, LocalFiles.PathOf(first), presence, Array.Exists(urls, url => url.Contains("://", StringComparison.Ordinal)));
    }

    private void ReportLost(Place place, string path, Presence presence, bool hasRemote)
    {
        if (presence == Presence.Outside)
            Report(Outside, place, $"{Wording.Quote(path)} is outside the project, and was not looked for", "if it belongs to the project, name a folder above it with `--root`");
        else
            Report(Missing, place, $"the file {Wording.Quote(path)} does not exist", hasRemote ? "viewers will fall back on the remote address, as long as that lasts" : "the address starts at the scene's folder");
    }

    // Code and data are addresses too, with a scheme of their own.
    private static bool IsMalformed(string url) =>
        (LocalFiles.IsRelative(url) || url.StartsWith("http", StringComparison.Ordinal) || url is [_, ':', '/' or '\\', ..] or ['\\', ..]) && (url is [_, ':', ..] || url.Contains('\\') || url.Count('#') > 1);

    /// <summary>Where an address is written in its list; null if it is escaped there.</summary>
    private Place? Within(Place list, string url)
    {
        var text = Context.Source.Parsed.Span.Slice(list.Offset, list.Length);
        byte[] bytes = Encoding.UTF8.GetBytes(url);
        for (int at = 0; text[at..].IndexOf(bytes) is >= 0 and var next && bytes.Length > 0; at++)
        {
            at += next;
            if (at == 0 || text[at - 1] is (byte)'"' or (byte)';')
                return new Place(list.Offset + at, bytes.Length);
        }
        return null;
    }
}
