namespace Assay.Tests.Project;

/// <summary>The packages, as the Pack task makes them. They have a version and a build of their own, so that no cache and no running test is touched.</summary>
public sealed class LocalFeed : IDisposable
{
    private readonly TempFolder _folder = new();

    public LocalFeed() => Dotnet(Places.Root, "pack", "Assay.slnx", "-o", Path, "-p:PackNative=true", "-p:RunAnalyzers=false", $"-p:Version={Version}", $"-p:ArtifactsPath={_folder["build"]}");

    public string Version { get; } = $"0.0.0-t{Guid.NewGuid():N}";

    public string Path => _folder["feed"];

    public static void Dotnet(string folder, params string[] arguments)
    {
        // A build server that outlived the command would keep its output open.
        var outcome = Programs.Run("dotnet", arguments, folder, variables: new() { ["MSBUILDDISABLENODEREUSE"] = "1" });
        Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
    }

    public void Dispose()
    {
        string cache = Programs.Run("dotnet", ["nuget", "locals", "global-packages", "--list"]).Output.Split(": ", 2)[1].Trim();
        foreach (string package in Directory.GetDirectories(cache, "assay*").Select(folder => System.IO.Path.Combine(folder, Version)).Where(Directory.Exists))
            Directory.Delete(package, recursive: true);
        _folder.Dispose();
    }
}
