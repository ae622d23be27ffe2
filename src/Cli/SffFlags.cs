using System.CommandLine;
using Assay.Volumes;

namespace Assay.Cli;

/// <summary>The flags of <c>validate</c> that concern segmentations.</summary>
internal sealed class SffFlags
{
    private readonly Option<string> _map = new("--map") { Description = "Check that segmentations fit this MRC or CCP4 map.", HelpName = "MAP" };

    public void AddTo(Command command) => command.Add(_map);

    /// <exception cref="UsageException">The map cannot be used.</exception>
    public MrcHeader? ReadMap(ParseResult parsed) => parsed.GetValue(_map) is { } path ? HeaderOf(path) : null;

    private static MrcHeader HeaderOf(string path)
    {
        if (!File.Exists(path))
            throw new UsageException($"no such map: {path}");
        try
        {
            using var map = MrcReader.Open(path);
            return map.Header;
        }
        catch (MrcException e)
        {
            throw new UsageException($"--map {path}: {e.Message}");
        }
    }
}
