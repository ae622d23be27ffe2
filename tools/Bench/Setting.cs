namespace Assay.Tools.Bench;

internal sealed class BenchException(string message) : Exception(message);

/// <summary>Where the programs and the inputs are.</summary>
internal sealed class Setting
{
    private readonly string _shared = Path.GetFullPath("../shared");
    private readonly string _inputs = Path.GetFullPath(Environment.GetEnvironmentVariable("ASSAY_BENCH_INPUTS") ?? "artifacts/bench/inputs");

    public string Assay { get; } = Path.GetFullPath("artifacts/cli/assay");

    public string Shared(string path) =>
        Directory.Exists(_shared) ? Path.Combine(_shared, path) : throw new BenchException("the benchmarks need the shared material in ../shared");

    /// <summary>One of the large inputs of <c>make-inputs</c>, which are made on first use.</summary>
    public string Input(string name) => Input(name, _ =>
    {
        Console.Error.WriteLine("Making the inputs; this takes a minute or two.");
        new Command("/usr/bin/python3", Shared("bench/make-inputs"), _inputs).Run();
    });

    /// <summary>An input that <paramref name="make"/> writes to the path it is given, unless that exists.</summary>
    public string Input(string name, Action<string> make)
    {
        string path = Path.Combine(Directory.CreateDirectory(_inputs).FullName, name);
        if (!File.Exists(path))
            make(path);
        return path;
    }
}
