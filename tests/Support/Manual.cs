using System.Text.RegularExpressions;

namespace Assay.Tests.Support;

/// <summary>The README and the pages under docs.</summary>
internal static class Manual
{
    public static IEnumerable<string> Pages => Directory.GetFiles(Path.Combine(Places.Root, "docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path)).Order().Prepend("README.md");

    public static string Text(string page) => File.ReadAllText(Path.Combine(Places.Root, page));

    public static List<string> Blocks(string page, string language) => [.. Regex.Matches(Text(page), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)];

    /// <summary>A folder with the files that examples name, where they are in the repository.</summary>
    public static TempFolder Playground()
    {
        var folder = new TempFolder();
        foreach (string path in Directory.GetFiles(Places.Sample("")).Append(Path.Combine(Places.Root, "schemas/ijktable.xsd")))
            folder.Write(Path.GetRelativePath(Places.Root, path), File.ReadAllBytes(path));
        return folder;
    }
}
