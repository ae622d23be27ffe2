using System.Collections.Concurrent;
using System.Text.Json;
using Assay.Validation;

namespace Assay;

/// <summary>The faults that a project already has, so that only new ones are reported.</summary>
/// <remarks>A fault is known by its file, its rule and the tag that it is in, so lines may move. Paths start at the baseline's own folder.</remarks>
public sealed class Baseline
{
    private const int Version = 1;

    private readonly string _path;
    private readonly ConcurrentDictionary<string, Dictionary<string, long>> _files = new(StringComparer.Ordinal);

    private Baseline(string path, bool isRecording) => (_path, IsRecording) = (Path.GetFullPath(path), isRecording);

    /// <summary>Whether every fault is taken in as known.</summary>
    internal bool IsRecording { get; }

    /// <summary>Reads a baseline that <c>--update-baseline</c> wrote, or a JSON report, whose findings are then known by their messages.</summary>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is neither.</exception>
    public static Baseline Load(string path) => new Baseline(path, isRecording: false).Read(path);

    /// <summary>What a run finds replaces what is known of the files that it checks. The rest is kept.</summary>
    internal static Baseline Record(string path) => File.Exists(path) ? new Baseline(path, isRecording: true).Read(path) : new Baseline(path, isRecording: true);

    internal KnownFaults For(string path)
    {
        string key = KeyOf(path);
        return IsRecording ? new KnownFaults([], found => _files[key] = found) : new KnownFaults(new(_files.GetValueOrDefault(key) ?? []), null);
    }

    internal void Save() => AtomicFile.Write(_path, output =>
    {
        using (var json = new Utf8JsonWriter(output, JsonReport.Options))
        {
            json.WriteStartObject();
            json.WriteNumber("baselineVersion", Version);
            json.WriteStartObject("files");
            foreach (var (file, faults) in _files.Where(pair => pair.Value.Count > 0 && File.Exists(Path.Combine(Path.GetDirectoryName(_path)!, pair.Key))).OrderBy(pair => pair.Key, StringComparer.Ordinal))
            {
                json.WriteStartObject(file);
                foreach (var (fault, count) in faults.OrderBy(pair => pair.Key, StringComparer.Ordinal))
                    json.WriteNumber(fault, count);
                json.WriteEndObject();
            }
            json.WriteEndObject();
            json.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
    });

    private string KeyOf(string path) => path == "-" ? path : Path.GetRelativePath(Path.GetDirectoryName(_path)!, path).Replace(Path.DirectorySeparatorChar, '/');

    private Baseline Read(string path) => JsonFiles.Read(path, "a baseline", root =>
    {
        if (root.TryGetProperty("reportVersion", out _))
        {
            foreach (var file in JsonReportReader.Read(root).Files)
            {
                var faults = _files[KeyOf(file.Path)] = [];
                foreach (var finding in file.Findings)
                    faults[KnownFaults.KeyOf(finding)] = faults.GetValueOrDefault(KnownFaults.KeyOf(finding)) + finding.Count;
            }
            return this;
        }

        JsonFiles.RequireVersion(root, "baselineVersion", Version);
        foreach (var file in root.Need("files").EnumerateObject())
            _files[file.Name] = file.Value.EnumerateObject().DistinctBy(fault => fault.Name).ToDictionary(fault => fault.Name, fault => fault.Value.GetInt64());
        return this;
    });
}

/// <summary>What a baseline knows of one file, used up as the file is checked.</summary>
/// <param name="counts">By rule and fingerprint.</param>
/// <param name="record">If set, every fault is added to the counts, and this gets them at the end.</param>
internal sealed class KnownFaults(Dictionary<string, long> counts, Action<Dictionary<string, long>>? record)
{
    private long _matched;

    public static string KeyOf(Finding finding) => $"{finding.Rule.Id} {(finding.Message.EndsWith(FindingSink.Folded, StringComparison.Ordinal) ? "*" : finding.Message)}";

    /// <summary>How many of the faults are new.</summary>
    public long Admit(Rule rule, string fingerprint, string message, long count)
    {
        string key = $"{rule.Id} {fingerprint}";
        if (record is not null)
            counts[key] = counts.GetValueOrDefault(key) + count;
        long known = record is not null ? count : Take(key, count) is > 0 and var exact ? exact : Take($"{rule.Id} {message}", count) is > 0 and var told ? told : Take($"{rule.Id} *", count);
        _matched += known;
        return count - known;
    }

    /// <summary>Returns how many faults were known.</summary>
    public long Finish()
    {
        record?.Invoke(counts);
        return _matched;
    }

    private long Take(string key, long count)
    {
        long taken = Math.Clamp(counts.GetValueOrDefault(key), 0, count);
        if (taken > 0)
            counts[key] -= taken;
        return taken;
    }
}
