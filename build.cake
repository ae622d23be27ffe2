// The build's tasks. Run `dotnet tool restore` once, then `dotnet cake --target=NAME`.

const string Solution = "Assay.slnx";

void Dotnet(string arguments)
{
    int code = StartProcess("dotnet", arguments);
    if (code != 0)
        throw new CakeException(code, $"`dotnet {arguments}` failed.");
}

void PublishStandalone(string project, string folder)
{
    CleanDirectory(folder);
    Dotnet($"publish {project} --configuration Release -p:Standalone=true --output {folder}");
}

Task("Build")
    .Description("Compiles everything. Analyzer and nullable warnings are errors.")
    .Does(() => Dotnet($"build {Solution}"));

Task("Lint")
    .Description("Checks formatting, style and the analyzers, in the tests too.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        Dotnet($"format {Solution} --verify-no-changes --no-restore");

        // This project cannot be built without the corpus, so it is not in the solution.
        Dotnet("format whitespace tools/LoadBench --folder --verify-no-changes");
    });

Task("Test")
    .Description("Runs the tests.")
    .Does(() => Dotnet("test"));

Task("Publish")
    .Description("Writes the ReadyToRun executable artifacts/cli/assay.")
    .Does(() => PublishStandalone("src/Cli", "artifacts/cli"));

Task("Pack")
    .Description("Writes the NuGet packages to artifacts/packages.")
    .Does(() => Dotnet($"pack {Solution} --configuration Release -p:PackNative=true --output artifacts/packages"));

Task("Bench")
    .Description("Times the published executable beside its peers. --suite=NAME runs one suite.")
    .IsDependentOn("Pack")
    .IsDependentOn("Publish")
    .Does(() =>
    {
        PublishStandalone("tools/InflateOnly", "artifacts/bench/InflateOnly");
        Dotnet("publish tools/LoadBench --configuration Release --output artifacts/bench/LoadBench");
        Dotnet($"run --project tools/Bench --configuration Release -- {Argument("suite", "")}");
    });

RunTarget(Argument("target", "Build"));
