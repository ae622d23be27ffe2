// Times the published executable beside its peers. Usage: Bench [SUITE...], from the repository's root.
using Assay.Tools.Bench;

// A class named NameSuite, with a static Run(Setting), is the suite "name".
var suites = typeof(Setting).Assembly.GetTypes().Where(type => type.Name.EndsWith("Suite", StringComparison.Ordinal)).OrderBy(type => type.Name).ToDictionary(
    type => type.Name[..^"Suite".Length].ToLowerInvariant(),
    type => type.GetMethod(nameof(FormatsSuite.Run))!.CreateDelegate<Func<Setting, IEnumerable<Row>>>());

try
{
    if (args.FirstOrDefault(name => !suites.ContainsKey(name)) is { } unknown)
        throw new BenchException($"there is no suite {unknown}; there are {string.Join(", ", suites.Keys)}");

    var setting = new Setting();
    Console.WriteLine("| Work | Assay | Peer | Result | Target | |\n|---|---|---|---|---|---|");
    foreach (var row in suites.Where(suite => args.Length == 0 || args.Contains(suite.Key)).SelectMany(suite => suite.Value(setting)))
        Console.WriteLine(row);
    return 0;
}
catch (BenchException e)
{
    Console.Error.WriteLine($"error: {e.Message}");
    return 2;
}
