namespace Assay.Tools.X3DSchema;

/// <summary>The versions of the standard, oldest first, and the notation for sets of them.</summary>
internal sealed class VersionList(string[] names)
{
    public VersionSet All { get; } = VersionSet.Range(0, names.Length - 1);

    /// <summary>Reads a tag such as <c>3.0,3.2-3.3,4.1+</c>. No tag means every version.</summary>
    public VersionSet Parse(string? tag, Line line)
    {
        return tag is null ? All : VersionSet.Union(tag.Split(',').Select(ParseRun));

        VersionSet ParseRun(string run) => run.Split('-') switch
        {
            [[.. var first, '+']] => VersionSet.Range(IndexOf(first), names.Length - 1),
            [var only] => VersionSet.Range(IndexOf(only), IndexOf(only)),
            [var first, var last] when IndexOf(first) < IndexOf(last) => VersionSet.Range(IndexOf(first), IndexOf(last)),
            _ => throw line.Error($"'{run}' is not a range of versions."),
        };

        int IndexOf(string name) =>
            Array.IndexOf(names, name) is >= 0 and var index ? index : throw line.Error($"Unknown version '{name}'.");
    }

    /// <summary>Writes a set as the value of <c>assay:in</c>.</summary>
    public string Format(VersionSet set)
    {
        var runs = new List<string>();
        for (var last = 0; last < names.Length; last++)
        {
            if (!set.Contains(last))
                continue;

            var first = last;
            while (set.Contains(last + 1))
                last++;

            if (last == names.Length - 1)
                runs.Add(names[first] + "+");
            else
                runs.Add(first == last ? names[first] : $"{names[first]}-{names[last]}");
        }

        return string.Join(' ', runs);
    }

    /// <summary>Writes a set, or gives null where it takes nothing away from its context.</summary>
    public string? FormatWithin(VersionSet set, VersionSet context) => set.Covers(context) ? null : Format(set);

    public override string ToString() => string.Join(' ', names);
}
