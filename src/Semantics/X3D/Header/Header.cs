using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>The start of a file: its name, XML declaration, DOCTYPE and <c>head</c>.</summary>
internal sealed class Header(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private readonly Dictionary<string, SceneItem> _seen = [];

    private static Rule NoDeclaration => field ??= Warning("X3D601", "missing-xml-declaration",
        "The file does not start with an XML declaration.",
        """
        The standard asks for `<?xml version="1.0" encoding="UTF-8"?>` as the first line. XML parsers do without it,
        but tools that tell a file's type from its first bytes do not.
        """);

    private static Rule Older => field ??= Error("X3D602", "version-conflict",
        "The DOCTYPE or the schema location is for an older version than the scene, or for another root.",
        """
        A validating parser checks the file against the DTD or the XSD that it names, and an older one refuses the `version` attribute itself.
        Give all three the same version, or leave the DOCTYPE and the schema location out: both are optional.
        """);

    private static Rule Newer => field ??= Warning("X3D603", "version-mismatch",
        "The DOCTYPE or the schema location is for a newer version than the scene.",
        """
        The newer grammar accepts the file, but lets nodes pass that its `version` lacks, and fills in the newer defaults. Give all three the same version.
        """);

    private static Rule Extension => field ??= Warning("X3D604", "wrong-extension",
        "The file's extension does not match its content.",
        """
        A scene in the XML encoding is named `.x3d`, or `.x3dz` or `.x3d.gz` when it is gzipped. Web servers choose their headers by the extension.
        Rename the file, or use `assay convert` to gzip or gunzip it.
        """);

    private static Rule Statement => field ??= Error("X3D605", "bad-head-statement",
        "A `component` asks for a level that does not exist, or a `unit` is given twice.",
        """
        Each component has between one and five levels, and a viewer refuses a scene that asks for more than it has.
        The humanoid component is `H-Anim` up to X3D 3.3, and `HAnim` from 4.0 on. Each category of unit can be set once.
        """);

    private static Rule Repeat => field ??= Warning("X3D606", "repeated-head-statement",
        "A `component` or a `meta` statement repeats another.",
        """
        The second adds nothing. For a component, keep the one with the higher level.
        """);

    public static IEnumerable<Rule> Rules => [NoDeclaration, Older, Newer, Extension, Statement, Repeat];

    public override bool Wants(NodeFacts type) => type.Name is "X3D" or "component" or "unit" or "meta";

    public override void Visit(SceneItem item)
    {
        if (item.Parent is null)
        {
            CheckProlog(item);
            CheckExtension();
        }
        else if (item.Element.KeptAttributes is null && item.Name != "X3D")
        {
            CheckStatement(item);
        }
    }

    // The most that any edition has.
    private static int LevelsOf(string component) => component switch
    {
        "Interpolation" or "Rendering" or "Shape" => 5,
        "EnvironmentalEffects" or "Geometry3D" or "Networking" or "NURBS" or "Texturing" or "VolumeRendering" or "TextureProjection" => 4,
        "CubeMapTexturing" or "EnvironmentalSensor" or "Grouping" or "HAnim" or "Lighting" or "Navigation" or "ParticleSystems" or "Picking" or "Sound" => 3,
        "EventUtilities" or "Followers" or "GaussianSplats" or "H-Anim" or "Layering" or "PointingDeviceSensor" or "Scripting" or "Shaders" => 1,
        _ => 2,
    };

    private void CheckStatement(SceneItem item)
    {
        string name = Tags.Text(item, item.Name == "unit" ? "category" : "name"), key = $"{item.Name} {name} {(item.Name == "meta" ? Tags.Text(item, "content") + Tags.Text(item, "lang") : "")}";
        if (!_seen.TryAdd(key, item))
            Report(item.Name == "unit" ? Statement : Repeat, At(item), $"{item.Quoted} {Wording.Quote(name)} is already given", $"the first is on {Line(_seen[key])}");
        else if (item.Name == "component" && name == "H-Anim" && Scene.Version[0] != '3')
            Report(Statement, At(item, "name"), $"X3D {Scene.Version} has no component `H-Anim`", "it is called `HAnim`", fix: Fix.Safe("write `HAnim`", new Edit(EditKind.Replace, At(item, "name"), "HAnim")));
        else if (item.Name == "component" && Tags.Number(item, "level") > LevelsOf(name))
            Report(Statement, At(item, "level"), $"the component {Wording.Quote(name)} has no level {Tags.Text(item, "level")}", $"its highest is {LevelsOf(name)}");
    }

    private void CheckProlog(SceneItem root)
    {
        // An internal subset is expanded away, so the prolog is read as it was written, and findings in it point at the root.
        var written = Context.Source.Written.Span;
        bool isAsWritten = Context.Source.Expansion is null;
        if (!(written.StartsWith("<?xml"u8) && XmlText.IsSpace(written[5])))
            Report(NoDeclaration, At(root), "the file has no XML declaration", "start it with `<?xml version=\"1.0\" encoding=\"UTF-8\"?>`");
        if (!root.Element.IsSound("version"))
            return;

        var prolog = new XmlTokenizer(Context.Source.Written);
        prolog.TryReadRoot();
        if (prolog.DoctypeName is { } name && name != root.Name && name != "X3D")
            Report(Older, isAsWritten ? prolog.DoctypeIdentifiers with { Length = 0 } : At(root), $"the DOCTYPE is for {Wording.Quote(name)}, not for `X3D`");
        else if (prolog.DoctypeName is not null)
            CheckVersions("the DOCTYPE", written, prolog.DoctypeIdentifiers, isAsWritten ? null : At(root, "version"));
        foreach (var attribute in Tags.Attributes(root))
        {
            if (attribute.Spelling.LocalName == "noNamespaceSchemaLocation")
                CheckVersions("the schema location", Context.Source.Parsed.Span, attribute.Value, null);
        }
    }

    // The version is in "X3D 3.3//EN", "x3d-3.3.dtd" and "x3d-3.3.xsd". An author's own grammar names none.
    private void CheckVersions(string subject, ReadOnlySpan<byte> text, Place within, Place? elsewhere)
    {
        var wrong = new List<Edit>();
        string? stated = null;
        for (int at = within.Offset; at + 8 <= within.End; at++)
        {
            if (text[at..] is [(byte)'X' or (byte)'x', (byte)'3', (byte)'D' or (byte)'d', (byte)' ' or (byte)'-', >= (byte)'3' and <= (byte)'9' and var major, (byte)'.', >= (byte)'0' and <= (byte)'9' and var minor, (byte)'/' or (byte)'.', ..]
                && $"{(char)major}.{(char)minor}" is var version && version != Scene.Version)
            {
                stated ??= version;
                wrong.Add(new Edit(EditKind.Replace, new Place(at + 4, 3), Scene.Version));
            }
        }
        if (stated is not null)
        {
            Report(string.CompareOrdinal(stated, Scene.Version) < 0 ? Older : Newer, elsewhere ?? wrong[0].Place, $"{subject} is for X3D {stated}, but `version` is {Scene.Version}", "give both the same version",
                fix: elsewhere is null ? Fix.Unsafe($"write {Scene.Version}", [.. wrong]) : null);
        }
    }

    private void CheckExtension()
    {
        if (Context.File is not { } file || Path.GetExtension(file.Path) is not { Length: > 0 } extension)
            return;
        if (file.IsGzipped ? !EndsWith(".x3dz") && !EndsWith(".x3d.gz") : !EndsWith(".x3d"))
            Report(Extension, default, $"the file is {(file.IsGzipped ? "gzipped" : "plain")} X3D, but is named {Wording.Quote(extension)}", file.IsGzipped ? "name it `.x3dz` or `.x3d.gz`" : "name it `.x3d`");

        bool EndsWith(string ending) => file.Path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
    }
}
