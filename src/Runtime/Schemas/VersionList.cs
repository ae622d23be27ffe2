using System.Numerics;
using Assay.Input;
using Assay.Xml;

namespace Assay.Schemas;

/// <summary>The versions of a format, oldest first, and where a document states its own. A set of them is a bit mask.</summary>
/// <param name="names">Empty for a schema without versions.</param>
/// <param name="statedAt"><c>@name</c> for an attribute of the root, or the name of a child.</param>
internal sealed class VersionList(List<string> names, string? statedAt)
{
    public int Count => names.Count;

    public string this[int index] => names[index];

    /// <summary>The version that a document states, if that can be read.</summary>
    public StatedVersion? StatedIn(SourceText source)
    {
        var tokenizer = new XmlTokenizer(source.Parsed, maxDepth: Limits.Default.MaxDepth);
        if (statedAt is null || !tokenizer.TryReadRoot())
            return null;
        if (statedAt[0] == '@')
        {
            foreach (ref readonly var attribute in tokenizer.Attributes)
            {
                if (statedAt.AsSpan(1).SequenceEqual(attribute.Spelling.Text))
                    return new StatedVersion(tokenizer.ValueOf(attribute).Trim(), attribute.Value);
            }
            return null;
        }

        try
        {
            for (Token token; (token = tokenizer.Read()) != Token.EndOfDocument;)
            {
                if (token != Token.Text || tokenizer.Depth != 2 || tokenizer.Spelling.LocalName != statedAt)
                    continue;
                var raw = source.Parsed.Span.Slice(tokenizer.Text.Offset, tokenizer.Text.Length);
                if (!XmlText.IsBlank(raw))
                    return new StatedVersion(References.ToString(raw, tokenizer.TextKind).Trim(), new Place(tokenizer.Text.Offset + XmlText.SkipSpace(raw, 0), XmlText.Trim(raw).Length));
            }
        }
        catch (FatalFault)
        {
            // Validation comes to the same fault, and reports it.
        }
        return null;
    }

    /// <summary>The version to check against: the newest of those that agree with the stated one for longest.</summary>
    public int Nearest(string? stated)
    {
        stated = stated?.TrimStart('v', 'V') ?? "";
        int best = 0, longest = 0;
        for (int i = 0; i < names.Count; i++)
        {
            if (names[i] == stated)
                return i;
            int common = 0;
            while (common < stated.Length && common < names[i].Length && stated[common] == names[i][common])
                common++;
            if (common >= longest)
                (best, longest) = (i, common);
        }
        return best;
    }

    /// <summary>The member of a set that is next after a version, or else last before it.</summary>
    public int Closest(int set, int version)
    {
        set &= (1 << Count) - 1;
        return set >> version != 0 ? version + BitOperations.TrailingZeroCount(set >> version) : BitOperations.Log2((uint)set);
    }

    /// <summary>"version 4.0 and later", "versions 3.0 and 3.1".</summary>
    public string Describe(int set)
    {
        var members = names.Where((_, i) => ((set >> i) & 1) != 0).ToList();
        return members.Count > 1 && members[0] == names[^members.Count]
            ? $"version {members[0]} and later"
            : $"{(members.Count == 1 ? "version" : "versions")} {Wording.List(members, "and")}";
    }
}

internal sealed record StatedVersion(string Text, Place Place);
