namespace Assay.Tests.Gate;

public sealed class GitIgnoreTests : IDisposable
{
    private readonly Checkout _checkout = new();

    public void Dispose() => _checkout.Dispose();

    [Fact]
    public void A_walk_leaves_out_exactly_what_Git_does()
    {
        string[] folders = ["", "a/", "a/b/", "a/b/a/", "b/", "b c/"], names = ["a.x3d", "b.x3d", "ab.x3d", "#1.x3d"];
        string[] patterns = ["a", "a/", "/a", "b/", "a/b", "a/*", "a/**", "**/a", "a/**/a.x3d", "*.x3d", "/*.x3d", "a*", "?.x3d", "[ab].x3d", "[!a].x3d", "*/b.x3d", "\\#1.x3d", "#1.x3d", "b c/  ", "*", "*/"];
        foreach (string path in folders.SelectMany(folder => names.Select(name => folder + name)))
            _checkout.Write(path, "");
        Programs.Run("git", ["init", "--quiet"], _checkout[""]);

        var random = new Random(9);
        for (int round = 0; round < 60; round++)
        {
            foreach (string file in new[] { ".gitignore", "a/.gitignore", ".git/info/exclude" })
                _checkout.Write(file, string.Concat(random.GetItems(patterns, random.Next(4)).Select(pattern => $"{(random.Next(3) == 0 ? "!" : "")}{pattern}{(round % 2 == 0 ? "\n" : "\r\n")}")));
            var kept = Programs.Run("git", ["ls-files", "--others", "--exclude-standard", "-z", "*.x3d"], _checkout[""]).Output.Split('\0', StringSplitOptions.RemoveEmptyEntries);
            Assert.Equal(kept.Order(), _checkout.Check().Select(file => file.Path).Order());
        }
        Assert.Equal(24, _checkout.Check("--no-gitignore").Count);
    }

    [Fact]
    public void Patterns_above_the_folder_hold_up_to_the_repositorys_root()
    {
        _checkout.Write(".gitignore", "*.x3d");
        _checkout.Write("repo/.git/HEAD", "");
        _checkout.Write("repo/.gitignore", "/scenes/old.x3d");
        _checkout.Write("repo/scenes/old.x3d", "");
        _checkout.Write("repo/scenes/new.x3d", "");
        Assert.EndsWith("new.x3d", Assert.Single(Validator.Default.ValidateAll([_checkout["repo/scenes"]]).Files).Path);
    }
}
