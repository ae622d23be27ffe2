using Assay.Characterisation.Xcdl;

namespace Assay.Characterisation;

/// <summary>What was found in one file. It decodes content on demand, and keeps the file open until it is disposed.</summary>
/// <remarks>It must not be used by several threads at once.</remarks>
public sealed class ExtractedFile : IDisposable
{
    private readonly Limits _limits;
    private readonly List<Fault> _faults;

    internal ExtractedFile(string path, string? format, IReadOnlyList<ExtractedObject> objects, List<Fault> faults, Limits limits) =>
        (Path, Format, Objects, _faults, _limits) = (path, format, objects, faults, limits);

    /// <summary>The file's path, as it was given.</summary>
    public string Path { get; }

    /// <summary>The <see cref="Description.Name"/> that it was read by, or <c>xcdl</c>; null if its format could not be told.</summary>
    public string? Format { get; }

    /// <summary>Its pages, frames or other objects. A damaged file has those that could be read.</summary>
    public IReadOnlyList<ExtractedObject> Objects { get; }

    /// <summary>What is wrong with the file, by byte offset.</summary>
    public IReadOnlyList<Finding> Findings => _faults switch
    {
        [] => OtherFindings,
        [var only] => [.. Fold([only])],
        _ => [.. _faults.Distinct().OrderBy(fault => fault.Offset).GroupBy(fault => fault.Rule).SelectMany(Fold).OrderBy(finding => finding.Location.ByteOffset!.Value)],
    };

    /// <summary>Whether no finding is an error.</summary>
    public bool IsValid => _faults.TrueForAll(fault => fault.Rule.Severity != Severity.Error) && OtherFindings.All(finding => finding.Severity != Severity.Error);

    /// <summary>The findings of a file that no description was run over.</summary>
    internal IReadOnlyList<Finding> OtherFindings { get; init; } = [];

    internal List<IDisposable> Owned { get; } = [];

    /// <summary>Writes the properties and the content as XCDL, and leaves <paramref name="output"/> open. Damaged content is left out.</summary>
    public void WriteXcdl(Stream output)
    {
        ArgumentNullException.ThrowIfNull(output);
        XcdlWriter.Write(this, output, withContent: true);
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => Owned.ForEach(resource => resource.Dispose());

    internal static ExtractedFile Failed(string path, Rule rule, string message, string? help = null) =>
        new(path, null, [], [], Limits.Default) { OtherFindings = [new Finding(rule, message, help, new Location(1, 1, "/")) { HasLine = false }] };

    /// <summary>Checks all content that has not been read yet.</summary>
    internal ExtractedFile Verified()
    {
        foreach (var content in Objects.Select(item => item.Content).Where(content => content is { IsSound: null }))
            content!.IsSound = Try(content, content.Bytes.Verify);
        return this;
    }

    /// <summary>The content's bytes. At a fault they just end, and the fault becomes a finding.</summary>
    internal IEnumerable<ReadOnlyMemory<byte>> Read(Content content)
    {
        IEnumerator<ReadOnlyMemory<byte>>? chunks = null;
        bool hasMore = true;
        while (Try(content, () => hasMore = (chunks ??= content.Bytes.Chunks().GetEnumerator()).MoveNext()) && hasMore)
            yield return chunks!.Current;
        content.IsSound = !hasMore;
    }

    private static Location LocationOf(Fault fault) => new(1, 1, fault.Pointer) { ByteOffset = fault.Offset };

    private bool Try(Content content, Action decode)
    {
        try
        {
            decode();
            return true;
        }
        catch (DataFault e)
        {
            int number = Objects.TakeWhile(item => item.Content != content).Count() + 1;
            _faults.Add((Objects.Count > 1 ? e.Within($"{Objects[number - 1].Type} {number}", content.Offset) : e).At(content.Offset, "/normData"));
            return false;
        }
    }

    private IEnumerable<Finding> Fold(IEnumerable<Fault> ofOneRule)
    {
        var alike = ofOneRule.GroupBy(fault => fault.Message).Select(group => group.ToList()).ToList();
        var rest = alike.Skip(_limits.MaxFindingsPerRule).SelectMany(faults => faults).ToList();
        return alike.Take(_limits.MaxFindingsPerRule).Append(rest).Where(faults => faults.Count > 0).Select(faults =>
            new Finding(faults[0].Rule, faults[0].Message + (faults == rest ? " (this and later findings of the rule are folded)" : ""), faults[0].Help, LocationOf(faults[0]))
            {
                HasLine = false,
                Count = faults.Count,
                OtherLocations = [.. faults.Skip(1).Take(20).Select(LocationOf)],
            });
    }
}
