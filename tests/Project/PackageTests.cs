using System.Runtime.InteropServices;

namespace Assay.Tests.Project;

public class PackageTests
{
    [Fact]
    public void A_project_outside_the_checkout_uses_the_packed_generator_under_NativeAOT()
    {
        Places.Require(Programs.Run("clang", ["--version"]).ExitCode == 0, "a working clang, to link with");
        using var folder = new TempFolder();

        // A version of its own, and a build of its own, so that no cache and no running test is touched.
        string version = $"0.0.0-t{Guid.NewGuid():N}";
        foreach (string project in new[] { "src/Runtime", "generator" })
            Dotnet(Places.Root, "pack", project, "-o", folder["feed"], $"-p:Version={version}", $"-p:ArtifactsPath={folder["build"]}");

        folder.Write("app/library.xsd", File.ReadAllText(Path.Combine(Places.Root, "tests/Generator/library.xsd")).Replace("urn:library", "urn:library#v1"));
        folder.Write("app/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><PublishAot>true</PublishAot>
                <InvariantGlobalization>true</InvariantGlobalization><TreatWarningsAsErrors>true</TreatWarningsAsErrors><NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>../feed</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Assay.Generator" Version="{version}" />
                <AdditionalFiles Include="library.xsd" Visibility="internal" NamespaceMap="urn:library#v1=Shelves" Renames="Library=Archive;Library.Opened=Since" />
              </ItemGroup>
            </Project>
            """);
        folder.Write("app/Program.cs", """
            var archive = Shelves.Archive.Load(System.Console.OpenStandardInput()).EnsureValid();
            System.Console.WriteLine($"{archive.Since.Offset} {archive.Any[0].Value} {App.Schemas.Library.LibrarySchema.Instance is not null}");
            archive.Save(System.Console.OpenStandardOutput());
            """);
        try
        {
            Dotnet(folder["app"], "publish", "-r", RuntimeInformation.RuntimeIdentifier, "-o", folder["native"]);
        }
        finally
        {
            ForgetPackages(version);
        }

        var outcome = Programs.Run(folder["native/App"], [], input: "<library xmlns='urn:library#v1'><opened>2024-05-17T09:30:00+02:00</opened><url>a</url><x xmlns='urn:x'>kept</x></library>");
        Assert.StartsWith("02:00:00 kept True", outcome.Output);
        Assert.Contains("version=\"1.0\"", outcome.Output);
    }

    private static void Dotnet(string folder, params string[] arguments)
    {
        var outcome = Programs.Run("dotnet", [.. arguments, "--disable-build-servers"], folder);
        Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
    }

    private static void ForgetPackages(string version)
    {
        string cache = Programs.Run("dotnet", ["nuget", "locals", "global-packages", "--list"]).Output.Split(": ", 2)[1].Trim();
        foreach (string package in new[] { "assay.generator", "assay.runtime" }.Select(name => Path.Combine(cache, name, version)).Where(Directory.Exists))
            Directory.Delete(package, recursive: true);
    }
}
