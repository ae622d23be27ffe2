using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Assay.Tests.Project;

/// <summary>Installs the packages outside the checkout, as their users do.</summary>
public class PackageTests(LocalFeed feed) : IClassFixture<LocalFeed>
{
    [Fact]
    public void The_installed_tool_is_the_precompiled_executable_and_does_each_job()
    {
        using var folder = Manual.Playground();
        LocalFeed.Dotnet(folder.Path, "tool", "install", "Assay.Cli", "--version", feed.Version, "--source", feed.Path, "--tool-path", "tool");
        Assert.NotEmpty(Directory.GetFiles(folder["tool"], "assay.r2r.dll", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }));

        // Each of these needs a library that trimming could have broken.
        string[] commands = ["init", "convert samples/two-vesicles.sff -o a.hff", "validate samples a.hff -o a.html", "compare samples/gradient.png samples/gradient.tif", "generate schemas/ijktable.xsd --namespace T -o t"];
        Assert.All(commands, command => Assert.Equal(0, Programs.Run(folder["tool/assay"], command.Split(' '), folder.Path).ExitCode));
        Assert.Contains("<canvas", File.ReadAllText(folder["a.html"]));
        Assert.Contains("error[ARC020]", Programs.Run(folder["tool/assay"], ["validate", "--rules", "samples/archive-policy.sch", "a.hff"], folder.Path).Output);
    }

    [Fact]
    public void A_program_on_the_Assay_package_runs_the_manuals_examples()
    {
        // The examples of sff.md need inputs, and have tests of their own.
        string[][] examples = [.. Manual.Pages.Where(page => page != "docs/sff.md").SelectMany(page => Manual.Blocks(page, "csharp")).Select(block => block.Split('\n'))];
        var imports = examples.SelectMany(lines => lines).Where(line => line.StartsWith("using Assay", StringComparison.Ordinal)).Append("using Assay;").Distinct().ToList();
        using var folder = Manual.Playground();
        folder.Write("app/Program.cs", string.Join('\n', imports.Concat(examples.Select(lines => $"{{\n{string.Join('\n', lines.Where(line => !imports.Contains(line)))}}}"))));
        folder.Write("app/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors><NuGetAudit>false</NuGetAudit><RestoreAdditionalProjectSources>{feed.Path}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Assay" Version="{feed.Version}" /></ItemGroup>
            </Project>
            """);
        LocalFeed.Dotnet(folder["app"], "build", "-o", folder["built"]);

        var outcome = Programs.Run("dotnet", [folder["built/App.dll"]], folder.Path);
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.All(["Large vesicle: ", "ARC020", "samples/two-vesicles.sff: valid", "16\nTrue\n", "TimeSensor"], expected => Assert.Contains(expected, outcome.Output));
    }

    [Fact]
    public void A_project_on_the_generator_package_runs_under_NativeAOT()
    {
        Places.Require(Programs.Run("clang", ["--version"]).ExitCode == 0, "a working clang, to link with");
        using var folder = new TempFolder();
        folder.Write("app/library.xsd", File.ReadAllText(Path.Combine(Places.Root, "tests/Generator/library.xsd")).Replace("urn:library", "urn:library#v1"));
        folder.Write("app/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><PublishAot>true</PublishAot>
                <InvariantGlobalization>true</InvariantGlobalization><TreatWarningsAsErrors>true</TreatWarningsAsErrors><NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{feed.Path}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Assay.Generator" Version="{feed.Version}" />
                <AdditionalFiles Include="library.xsd" Visibility="internal" NamespaceMap="urn:library#v1=Shelves" Renames="Library=Archive;Library.Opened=Since" />
              </ItemGroup>
            </Project>
            """);
        folder.Write("app/Program.cs", """
            var archive = Shelves.Archive.Load(System.Console.OpenStandardInput()).EnsureValid();
            System.Console.WriteLine($"{archive.Since.Offset} {archive.Any[0].Value} {App.Schemas.Library.LibrarySchema.Instance is not null}");
            archive.Save(System.Console.OpenStandardOutput());
            """);
        LocalFeed.Dotnet(folder["app"], "publish", "-r", RuntimeInformation.RuntimeIdentifier, "-o", folder["native"]);

        var outcome = Programs.Run(folder["native/App"], [], input: "<library xmlns='urn:library#v1'><opened>2024-05-17T09:30:00+02:00</opened><url>a</url><x xmlns='urn:x'>kept</x></library>");
        Assert.StartsWith("02:00:00 kept True", outcome.Output);
        Assert.Contains("version=\"1.0\"", outcome.Output);
    }

    [Theory]
    [InlineData("Assay", "lib/net10.0/Assay.Sdk.xml"), InlineData("Assay.Runtime", "lib/net10.0/Assay.Runtime.xml"), InlineData("Assay.Generator", null), InlineData("Assay.Cli", null)]
    public void A_package_has_a_README_and_a_library_has_docs_and_symbols(string id, string docs)
    {
        string path = Path.Combine(feed.Path, $"{id}.{feed.Version}");
        using var package = ZipFile.OpenRead(path + ".nupkg");
        Assert.NotNull(package.GetEntry("README.md"));
        Assert.True(docs is null || (package.GetEntry(docs) is not null && File.Exists(path + ".snupkg")));
    }
}
