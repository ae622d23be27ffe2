namespace Assay.Tests.Support;

/// <summary>Where the repository and the shared corpus are.</summary>
internal static class Places
{
    public static string Root { get; } = FindRoot();

    public static string Sample(string name) => Path.Combine(Root, "samples", name);

    /// <summary>A path inside <c>../shared/corpus</c>. Without that folder the test is skipped or, in CI, fails.</summary>
    public static string Corpus(string path)
    {
        string folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "corpus"));
        Require(Directory.Exists(folder), "the corpus (../shared/corpus)");
        return Path.Combine(folder, path);
    }

    /// <summary>The rows of one of the corpus's tab-separated tables, by column name.</summary>
    public static List<Dictionary<string, string>> Table(string path)
    {
        var rows = File.ReadLines(Corpus(path)).Where(line => line.Length > 0).Select(line => line.Split('\t')).ToList();
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    public static void Require(bool isPresent, string what)
    {
        if (!isPresent && Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail($"CI needs {what}, which is absent.");
        Assert.SkipUnless(isPresent, $"This test needs {what}, which is absent.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Assay.slnx")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
