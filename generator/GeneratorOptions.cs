using System.Text.RegularExpressions;

namespace Assay.Generator;

/// <summary>How a schema becomes C#. The three maps are lists of <c>from=to</c>, separated by semicolons or white space.</summary>
internal sealed record GeneratorOptions(string Namespace)
{
    private static readonly Regex DottedName = new(@"^[\p{L}_][\p{L}\p{Nd}_]*(\.[\p{L}_][\p{L}\p{Nd}_]*)*\z");

    public string Visibility { get; init; } = "public";

    /// <summary>From XML namespaces to C# namespaces.</summary>
    public string NamespaceMap { get; init; } = "";

    /// <summary>From <c>Type</c> or <c>Type.Member</c>, as they would be generated, to other names.</summary>
    public string Renames { get; init; } = "";

    /// <summary>From simple types (<c>xs:integer</c>, <c>myType</c>) to C# types.</summary>
    public string TypeOverrides { get; init; } = "";

    public static Dictionary<string, string> Pairs(string list)
    {
        var pairs = new Dictionary<string, string>();
        foreach (string item in list.Split([';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            int equals = item.LastIndexOf('=');
            pairs[equals < 0 ? item : item[..equals]] = equals < 0 ? "" : item[(equals + 1)..];
        }
        return pairs;
    }

    public static bool IsDottedName(string text) => DottedName.IsMatch(text);

    /// <summary>What is wrong with the options as they are written. Everything here ends up in code.</summary>
    public IEnumerable<string> Mistakes()
    {
        if (Visibility is not ("public" or "internal"))
            yield return $"the visibility must be `public` or `internal`, not `{Visibility}`";
        foreach (string name in Pairs(NamespaceMap).Values.Prepend(Namespace).Where(name => !IsDottedName(name) || name.Split('.').Any(Names.IsKeyword)))
            yield return $"`{name}` is not a C# namespace";
        foreach (var pair in Pairs(Renames).Where(pair => !IsDottedName(pair.Value) || pair.Value.Any(c => c == '.') || Names.IsKeyword(pair.Value)))
            yield return $"the rename of `{pair.Key}` needs a C# name, as in `{pair.Key}=NewName`";
        foreach (var pair in Pairs(TypeOverrides).Where(pair => !IsDottedName(pair.Value)))
            yield return $"the override of `{pair.Key}` needs a C# type, as in `{pair.Key}=System.Guid`";
    }
}
