using Assay.Characterisation.Comparing;

namespace Assay.Characterisation;

/// <summary>What became of one property.</summary>
/// <param name="ObjectIndex">Which page, frame or other object, from 0.</param>
/// <param name="Name">The property.</param>
/// <param name="Source">Its values before; none if it was added.</param>
/// <param name="Target">Its values after; none if it was lost.</param>
/// <param name="IsKept">Whether they mean the same.</param>
public sealed record PropertyChange(int ObjectIndex, string Name, IReadOnlyList<string> Source, IReadOnlyList<string> Target, bool IsKept);

/// <summary>Whether a migration kept a file's content, and what else it kept or changed.</summary>
public sealed class Comparison
{
    private readonly List<string> _content = [];
    private readonly List<PropertyChange> _properties = [];

    private Comparison(ExtractedFile source, ExtractedFile target) => (Source, Target, IsSame) = (source.Path, target.Path, true);

    /// <summary>Whether both files are sound, and have the same pixels, sound or text. Other properties only count if neither has content.</summary>
    public bool IsSame { get; private set; }

    /// <summary>What became of the content, in plain words. The wording may change between releases.</summary>
    public IReadOnlyList<string> Content => _content;

    /// <summary>Every property of either file.</summary>
    public IReadOnlyList<PropertyChange> Properties => _properties;

    internal string Source { get; }

    internal string Target { get; }

    /// <summary>How many pixels, samples or bytes differ, where they could be laid side by side.</summary>
    internal long Differing { get; private set; }

    internal IReadOnlyList<Finding> SourceFindings { get; private set; } = [];

    internal IReadOnlyList<Finding> TargetFindings { get; private set; } = [];

    /// <summary>Compares two files' objects in order. Memory does not grow with the size of the content.</summary>
    /// <exception cref="ArgumentNullException">Either argument is null.</exception>
    /// <exception cref="ArgumentException">Both arguments are the same object.</exception>
    public static Comparison Of(ExtractedFile source, ExtractedFile target)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        if (source == target)
            throw new ArgumentException("An extraction cannot be read twice at once; extract the file again.", nameof(target));
        var comparison = new Comparison(source, target);
        comparison.Compare(source, target);
        return comparison;
    }

    private static string? DescribeMismatch(Layout? a, Layout? b, ExtractedObject first, ExtractedObject second)
    {
        foreach (string name in a is { Width: > 0 } && b is { Width: > 0 } ? [] : new[] { "imageWidth", "imageHeight", "sampleRate", "numberOfChannels" })
        {
            if (first.ValueOf(name) is { } before && second.ValueOf(name) is { } after && before != after)
                return $"{name} changed from {before} to {after}";
        }
        return a is { Width: > 0 } && b is { Width: > 0 } && (a.Width, a.Height) != (b.Width, b.Height) ? $"the size changed from {a.Width} × {a.Height} to {b.Width} × {b.Height} pixels"
            : a == Layout.Stored != (b == Layout.Stored) ? $"the {(a == Layout.Stored ? "source" : "target")} cannot be decoded, so nothing shows that the content was kept"
            : a?.Form != b?.Form ? $"the content changed its form from {a?.Form ?? "plain bytes"} to {b?.Form ?? "plain bytes"}, and these cannot be compared sample by sample" : null;
    }

    private static string? DescribeText(string before, string after)
    {
        int at = before.AsSpan().CommonPrefixLength(after);
        return before == after ? null : $"the text differs from character {at}: {Constraint.Show(Wording.Clip(before[at..], 30))} became {Constraint.Show(Wording.Clip(after[at..], 30))}";
    }

    private void Compare(ExtractedFile source, ExtractedFile target)
    {
        bool hasContent = source.Objects.Concat(target.Objects).Any(item => item.Content is not null);
        int count = Math.Min(source.Objects.Count, target.Objects.Count);
        for (int i = 0; i < count; i++)
        {
            var (first, second) = (source.Objects[i], target.Objects[i]);
            _properties.AddRange(PropertyComparer.Compare(i, first, second));
            if (CompareContent(source, first, target, second) is var (isSame, words) && (!isSame || count == 1))
                Note(isSame, count == 1 ? words : $"{first.Type} {i + 1}: {words}");
        }

        (SourceFindings, TargetFindings) = (source.Verified().Findings, target.Verified().Findings);
        if (source.Objects.Count != target.Objects.Count && count > 0 && source.IsValid && target.IsValid)
            Note(false, $"the number of {source.Objects[0].Type switch { "image" => "pages or frames", _ => "objects" }} changed from {source.Objects.Count} to {target.Objects.Count}");
        foreach (var (side, file) in new[] { ("source", source), ("target", target) }.Where(pair => !pair.Item2.IsValid))
            Note(false, $"the {side} is {(file.Format is null ? "not readable" : "not valid")}, so nothing can be proved of it");
        if (IsSame && !hasContent)
            Note(_properties.Count > 0 && _properties.TrueForAll(change => change.IsKept), _properties.Count > 0 ? "neither file has content, so their properties decide" : "neither file has content or properties to compare");
        else if (IsSame && count > 1)
            Note(true, $"all {count} {(source.Objects[0].Type == "image" ? "pages or frames" : "objects")} are the same");
    }

    private void Note(bool isSame, string words)
    {
        IsSame &= isSame;
        _content.Add(words);
    }

    /// <summary>Null if there is nothing to say, or a finding says it.</summary>
    private (bool IsSame, string Words)? CompareContent(ExtractedFile source, ExtractedObject first, ExtractedFile target, ExtractedObject second)
    {
        if (first.Content is null || second.Content is null)
            return first.Content == second.Content || !source.IsValid || !target.IsValid ? null : (false, $"the {(first.Content is null ? "source" : "target")} has no content");
        if (first.Content.Text is { } before && second.Content.Text is { } after)
            return DescribeText(before, after) is { } change ? (false, change) : (true, $"all {Wording.Count(before.Length, "character")} are the same");

        try
        {
            var (a, b) = CommonForm.Of(source, first, target, second);
            if (DescribeMismatch(a.Layout, b.Layout, first, second) is { } mismatch)
                return (false, mismatch);
            var difference = ContentDifference.Of(a, b);
            if (first.Content.IsSound == false || second.Content.IsSound == false)
                return null;
            Differing += difference.Differing;
            return a.Layout != Layout.Stored ? (difference.IsSame, difference.ToString())
                : difference.IsSame && PropertyComparer.AreCodedAlike(first, second) ? (true, "the content cannot be decoded, but its stored bytes are the same")
                : (false, "the content cannot be decoded, and is not stored in the same bytes and encoding");
        }
        catch (DataFault e)
        {
            return (false, e.Message);
        }
    }
}
