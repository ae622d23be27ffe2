namespace Assay.Tools.Bench;

/// <summary>A run over very many small files, and the start of the installed tool.</summary>
internal static class ArchiveSuite
{
    public static IEnumerable<Row> Run(Setting setting)
    {
        string archive = Path.GetDirectoryName(setting.Input("archive/.complete", WriteArchive))!;
        var (all, tenth) = (new Command(setting.Assay, "validate", archive), new Command(setting.Assay, "validate", Path.Combine(archive, "0")));
        yield return Row.Within("100,000 small files, one in ten with a warning", "a tenth of them", Command.Compare(all, 3, tenth, 3), 11, megabytes: 300);

        var tool = Directory.CreateTempSubdirectory("assay-tool-");
        new Command("dotnet", "tool", "install", "Assay.Cli", "--source", "artifacts/packages", "--tool-path", tool.FullName).Run();
        string[] arguments = ["validate", "samples/spinning-pyramid.x3d"];
        var runs = Command.Compare(new Command(Path.Combine(tool.FullName, "assay"), arguments), 31, new Command(setting.Assay, arguments), 31);
        tool.Delete(recursive: true);
        yield return Row.Within("The installed tool on one small scene", "the published executable", runs, 1.1);
    }

    private static void WriteArchive(string marker)
    {
        string[] names = ["spinning-pyramid.x3d", "two-vesicles.sff", "triangle.xit", "gradient.png"];
        byte[][] samples = Array.ConvertAll(names, name => File.ReadAllBytes("samples/" + name));
        byte[] warned = samples[0][(Array.IndexOf(samples[0], (byte)'\n') + 1)..];
        for (int i = 0; i < 100_000; i++)
        {
            var folder = Directory.CreateDirectory(Path.Combine(Path.GetDirectoryName(marker)!, $"{i / 10_000}", $"{i / 1000}"));
            File.WriteAllBytes(Path.Combine(folder.FullName, $"{i}-{names[i % 10 == 0 ? 0 : i % 4]}"), i % 10 == 0 ? warned : samples[i % 4]);
        }
        File.WriteAllText(marker, "");
    }
}
