using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>What the standard says of strings beyond their type.</summary>
internal sealed class TextFields(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule Quoted => field ??= Warning("X3D009", "quoted-single-string",
        "A single string is wrapped in quotes of its own.",
        """
        Only the strings of an MFString take quotes inside the attribute. In an SFString they are part of the text, and are shown.

            description='"Front door"'    shows the quotes
            description='Front door'      right
        """);

    private static Rule UnknownWord => field ??= Warning("X3D010", "unknown-keyword",
        "A keyword is none that the standard defines.",
        """
        Fields such as a NavigationInfo's `type` and a MultiTexture's `mode` take keywords. Viewers may add their own, so the schema takes any text,
        but other viewers ignore them. Keywords are in capitals.
        """);

    public static IEnumerable<Rule> Rules => [Quoted, UnknownWord];

    public override bool Wants(NodeFacts type)
    {
        foreach (var field in type.Fields.Values)
        {
            if ((field is { Name: "description" or "title" or "language" or "marking" or "address", Type: "SFString" }) || KeywordsOf(type, field.Name) is not null)
                return true;
        }
        return false;
    }

    public override void Visit(SceneItem item)
    {
        foreach (var attribute in Tags.Attributes(item))
        {
            if (!item.Facts!.Fields.TryGetValue(attribute.Spelling.Text, out var field) || field.Type is not ("SFString" or "MFString") || !item.Element.IsSound(field.Name))
                continue;
            if (field.Type == "SFString" && XmlText.Trim(Tags.Value(attribute)) is [(byte)'"', .. var inner, (byte)'"'] && !inner.Contains((byte)'"'))
                Report(Quoted, attribute.Value, $"`{field.Name}` is a single string, so its quotes are part of the text", "leave them out", fix: X3DFixes.Unquote(attribute.Value, Context.Source));
            else if (KeywordsOf(item.Facts, field.Name) is { } keywords)
                CheckWords(item, field, keywords.Split(' '));
        }
    }

    private static string? KeywordsOf(NodeFacts type, string field) => (type.Name, field) switch
    {
        ("NavigationInfo", "type") or ("GeoViewpoint", "navType") => "ANY EXAMINE EXPLORE FLY LOOKAT NONE WALK",
        ("NavigationInfo", "transitionType") => "ANIMATE LINEAR TELEPORT",
        ("MultiTexture", "function") => "ALPHAREPLICATE COMPLEMENT",
        ("MultiTexture", "source") => "DIFFUSE FACTOR SPECULAR",
        ("MultiTexture", "mode") => "ADD ADDSIGNED ADDSIGNED2X ADDSMOOTH BLENDCURRENTALPHA BLENDDIFFUSEALPHA BLENDFACTORALPHA BLENDTEXTUREALPHA DOTPRODUCT3 MODULATE MODULATE2X MODULATE4X "
            + "MODULATEALPHA_ADDCOLOR MODULATEINVALPHA_ADDCOLOR MODULATEINVCOLOR_ADDALPHA OFF REPLACE SELECTARG1 SELECTARG2 SUBTRACT",
        ("ShaderPart" or "ShaderProgram", "type") => "FRAGMENT VERTEX",
        ("ProjectionVolumeStyle", "type") => "AVERAGE MAX MIN",
        ("ShadedVolumeStyle", "phaseFunction") => "Henyey-Greenstein NONE",
        (_, "intersectionType") => "BOUNDS GEOMETRY",
        (_, "matchCriterion") => "MATCH_ANY MATCH_EVERY MATCH_ONLY_ONE",
        (_, "sortOrder") => "ALL ALL_SORTED ANY CLOSEST",
        _ => null,
    };

    private void CheckWords(SceneItem item, FieldFacts field, string[] keywords)
    {
        // An unquoted list has been reported. A mode may be two keywords, for colour and for alpha.
        if (field.Type == "MFString" && !Tags.Value(item, field.Name).Contains((byte)'"'))
            return;
        string[] words = field.Type == "MFString" ? Tags.Strings(item, field.Name) : [Tags.Text(item, field.Name)];
        if (field.Name == "mode")
            words = string.Join(',', words).Split([',', '/', ' '], StringSplitOptions.RemoveEmptyEntries);

        // A viewer's own way to navigate is fine if a standard one follows to fall back on.
        bool hasFallback = item.Name == "NavigationInfo" && Array.Exists(words, keywords.Contains);
        foreach (string word in words.Where(word => word.Length > 0 && !keywords.Contains(word)))
        {
            if (Near(word, keywords) is var near && (near is not null || !hasFallback))
                Report(UnknownWord, At(item, field.Name), $"{Wording.Quote(word)} in `{field.Name}` is no standard keyword", near ?? $"expected {Wording.AnyOf(keywords)}");
        }
    }
}
