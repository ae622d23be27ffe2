using System.Text.RegularExpressions;

namespace Assay.Tests.Project;

/// <summary>The manual's commands and settings. Its C# runs in <see cref="PackageTests"/>.</summary>
public class ManualTests
{
    public static TheoryData<string> PagesWithCommands => [.. Manual.Pages.Where(page => Commands(page).Count > 0)];

    [Theory, MemberData(nameof(PagesWithCommands))]
    public void The_commands_of_a_page_work(string page)
    {
        using var folder = Manual.Playground();
        foreach (string command in Commands(page))
        {
            // The sample policy is there to show a finding.
            var outcome = Programs.Run("dotnet", [Programs.AssayDll, .. command.Split(' ').Skip(1)], folder.Path);
            Assert.True(outcome.ExitCode == (command.Contains("archive-policy", StringComparison.Ordinal) ? 1 : 0), $"{command}\n{outcome}");
        }
    }

    [Fact]
    public void The_READMEs_finding_is_what_Assay_prints()
    {
        using var folder = new TempFolder();
        string output = Programs.Assay("validate", folder.Write("pyramid.x3d", Check.Edited("spinning-pyramid.x3d", "diffuseColor", "diffusecolor"))).Output;
        Assert.StartsWith(Manual.Blocks("README.md", "text")[0], output.Replace(folder.Path + Path.DirectorySeparatorChar, ""));
    }

    [Fact]
    public void The_example_configuration_is_valid()
    {
        using var folder = Manual.Playground();
        folder.Write("assay.toml", Assert.Single(Manual.Blocks("docs/configuration.md", "toml")));
        Assert.Equal(0, Programs.Assay("validate", folder["samples"]).ExitCode);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.Empty(
        from page in Manual.Pages
        from link in Regex.Matches(Manual.Text(page), @"\]\((?!http)([^)#\s]*)(?:#([^)]*))?\)")
        let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
        where !Path.Exists(Path.Combine(Places.Root, target)) || (link.Groups[2].Success && !Headings(target).Contains(link.Groups[2].Value))
        select $"{page}: {link.Value}");

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.Empty(Manual.Pages.Except(["README.md", "docs/package.md"]).Except(Regex.Matches(Manual.Text("README.md"), @"docs/[\w-]+\.md").Select(match => match.Value)));

    private static List<string> Commands(string page) =>
        [.. Manual.Blocks(page, "sh").SelectMany(block => block.Split('\n')).Where(line => line.StartsWith("assay ", StringComparison.Ordinal)).Select(line => line.Split('#')[0].Trim())];

    private static IEnumerable<string> Headings(string page) =>
        Regex.Matches(Manual.Text(page), "^#+ (.*)", RegexOptions.Multiline).Select(match => Regex.Replace(match.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}
