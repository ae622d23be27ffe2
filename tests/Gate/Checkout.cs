using System.Text.Json.Nodes;

namespace Assay.Tests.Gate;

/// <summary>A folder that is checked as a repository's gate would check it.</summary>
internal sealed class Checkout : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <summary>A scene with an error, X3D102, and then a warning, X3D006.</summary>
    public static string Faulty { get; } = Support.Check.SceneFile("\n<Group USE='A'/>\n<Transform rotation='0 0 0 0'/>\n");

    public string this[string name] => _folder[name];

    public string Write(string name, string text) => _folder.Write(name, text);

    public Checkout With(string settings)
    {
        Write("assay.toml", settings);
        return this;
    }

    public Outcome Run(params string[] flags) => Programs.Assay(["validate", _folder.Path, .. flags]);

    /// <summary>Each file that was checked, with its findings' severities and ids.</summary>
    public List<(string Path, string Findings)> Check(params string[] flags)
    {
        var outcome = Run(["--format", "json", .. flags]);
        Assert.True(outcome.ExitCode < 2, outcome.Error);
        return
        [
            .. from file in JsonNode.Parse(outcome.Output)["files"].AsArray()
               select (Path.GetRelativePath(_folder.Path, (string)file["path"]), string.Join(", ", file["findings"].AsArray().Select(finding => $"{finding["severity"]} {finding["rule"]}"))),
        ];
    }

    public void Dispose() => _folder.Dispose();
}
