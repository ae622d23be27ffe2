using Assay.Validation;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>The code of scripts.</summary>
internal sealed class Scripts(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule NoCode => field ??= Warning("X3D506", "script-without-code",
        "A script or a shader has no code.",
        """
        The code goes in a CDATA section after the fields, or in a file that `url` names. Nodes whose `url` is set by `IS` or a ROUTE are not reported.
        """);

    private static Rule Language => field ??= Warning("X3D507", "script-language",
        "A script's code does not start with `ecmascript:`.",
        """
        Code inside the file is read like an address, so it starts with its scheme. The standard one is `ecmascript:`; `javascript:` passes too.
        Without a scheme, viewers take the code for a file's name. In `url`, XML turns line ends into spaces, so a `//` comment hides all the code after it.
        """);

    private static Rule NoHandler => field ??= Warning("X3D508", "script-input-unhandled",
        "A script declares an input that its code never mentions.",
        """
        An event at an `inputOnly` field calls the function of the same name. Without that function, the event is lost.
        """);

    private static Rule NoSection => field ??= Note("X3D509", "script-outside-cdata",
        "A script's code is not in a CDATA section.",
        """
        Outside `<![CDATA[` and `]]>`, each `<` and `&` of the code must be escaped, and tools may reflow it.
        """);

    public static IEnumerable<Rule> Rules => [NoCode, Language, NoHandler, NoSection];

    public override bool Wants(NodeFacts type) => type.Name is "Script" or "ShaderPart" or "ShaderProgram";

    public override void Visit(SceneItem item)
    {
        string code = ((item.Element as Script)?.Text ?? (item.Element as ShaderPart)?.Text ?? (item.Element as ShaderProgram)?.Text ?? "").Trim();
        string[] urls = Tags.Strings(item, "url");
        if (code.Length == 0 && XmlText.IsBlank(Tags.Value(item, "url")) && item.IsStatic("url") && item.IsStatic("sourceCode"))
            Report(NoCode, At(item), $"{item.Quoted} has neither code nor a `url`");
        if (item.Element is not Script)
            return;

        if (code.Length > 0 && !HasScheme(code))
            Report(Language, At(item), "the code does not start with `ecmascript:`", code.StartsWith("vrmlscript:", StringComparison.Ordinal) ? "`vrmlscript:` is not part of X3D" : "put that on its first line");
        if (Array.Exists(urls, url => HasScheme(url.TrimStart()) && HidesCode(url)))
            Report(Language, At(item, "url"), "a `//` comment in `url` hides the code after it", "move the code to a CDATA section");
        if (code.Length > 0 && FirstPlainText(item) is { } text)
            Report(NoSection, text, "the code is not in a CDATA section");
        if (urls.Length > 0 || !HasScheme(code))
            return;

        HashSet<string>? words = null;
        foreach (var child in Scene.ChildrenOf(item))
        {
            if (child.Element is Field { AccessType: AccessType.InputOnly, Name: { } name } && child.Element.IsSound("accessType") && !name.Any(IsPunctuation) && !(words ??= Words(code)).Contains(name))
                Report(NoHandler, At(child, "name"), $"the code has no function {Wording.Quote(name)}", Near(name, words));
        }
    }

    private static bool HasScheme(string code) => code.StartsWith("ecmascript:", StringComparison.OrdinalIgnoreCase) || code.StartsWith("javascript:", StringComparison.OrdinalIgnoreCase);

    private static bool HidesCode(string code) => code.IndexOf(" //", StringComparison.Ordinal) is >= 0 and var at && !code.AsSpan(at).Contains('\n') && code.AsSpan(at).Contains('}');

    private static bool IsPunctuation(char c) => !char.IsLetterOrDigit(c) && c is not ('_' or '$');

    private static HashSet<string> Words(string code) => [.. string.Concat(code.Select(c => IsPunctuation(c) ? ' ' : c)).Split(' ')];

    private Place? FirstPlainText(SceneItem script)
    {
        var text = Context.Source.Parsed;
        var tokenizer = new XmlTokenizer(text);
        tokenizer.Restart(script.Element.SourceOffset);
        for (var token = tokenizer.Read(); token != Token.EndTag || tokenizer.Depth > 1; token = tokenizer.Read())
        {
            if (token != Token.Text || tokenizer.Depth > 1 || XmlText.SkipSpace(text.Span, tokenizer.Text.Offset) is var start && start >= tokenizer.Text.End)
                continue;
            return tokenizer.TextKind == TextKind.CData ? null : new Place(XmlText.SkipSpace(text.Span, tokenizer.Text.Offset), 1);
        }
        return null;
    }
}
