using System.Text;
using System.Text.RegularExpressions;

namespace Assay.Validation;

/// <summary>One pattern as <c>.gitignore</c> reads it. The configuration's globs are read the same way.</summary>
internal sealed class Glob
{
    private readonly Regex? _regex;
    private readonly string? _name, _ending;
    private readonly bool _isForFolders;

    /// <exception cref="ArgumentException">A character class in it is not valid.</exception>
    public Glob(string pattern)
    {
        IsNegated = pattern.StartsWith('!');
        pattern = IsNegated ? pattern[1..] : pattern;
        _isForFolders = pattern.EndsWith('/');
        pattern = pattern.TrimEnd('/');
        bool isAnchored = pattern.Contains('/');

        // Most patterns are a name or an extension, and a regex would take longer to build than the walk takes.
        if (!isAnchored && !pattern.AsSpan(pattern.StartsWith('*') ? 1 : 0).ContainsAny("*?[\\"))
            (_name, _ending) = pattern.StartsWith('*') ? (null, pattern[1..]) : (pattern, (string?)null);
        else
            _regex = new Regex($"\\A{(isAnchored ? "" : "(?:.*/)?")}{Translate(pattern.TrimStart('/'))}\\z", RegexOptions.Singleline | RegexOptions.CultureInvariant | (pattern.Count('*') > 4 ? RegexOptions.NonBacktracking : 0));
    }

    public bool IsNegated { get; }

    /// <summary>What the last matching pattern says of a path: true if it is in the set, false if it is taken out again; null if none matches.</summary>
    /// <param name="globs">In the order that they were written.</param>
    /// <param name="path">From the folder of the patterns' file, with slashes.</param>
    /// <param name="isFolder">Whether the path is a folder's.</param>
    public static bool? Judge(IReadOnlyList<Glob> globs, string path, bool isFolder)
    {
        for (int i = globs.Count - 1; i >= 0; i--)
        {
            if (globs[i].Matches(path, isFolder))
                return !globs[i].IsNegated;
        }
        return null;
    }

    /// <summary>Whether a file, or the nearest of its folders that any pattern matches, is in the set.</summary>
    public static bool Cover(IReadOnlyList<Glob> globs, string path)
    {
        for (int end = path.Length; end > 0 && globs.Count > 0; end = path.LastIndexOf('/', end - 1))
        {
            if (Judge(globs, path[..end], isFolder: end < path.Length) is { } verdict)
                return verdict;
        }
        return false;
    }

    private bool Matches(string path, bool isFolder) => (isFolder || !_isForFolders)
        && (_regex?.IsMatch(path) ?? (_name is null ? path.EndsWith(_ending!, StringComparison.Ordinal) : path.AsSpan(path.LastIndexOf('/') + 1).SequenceEqual(_name)));

    private static string Translate(string pattern)
    {
        var regex = new StringBuilder();
        for (int i = 0; i < pattern.Length; i++)
        {
            var rest = pattern.AsSpan(i);
            bool startsPart = i == 0 || pattern[i - 1] == '/';
            int first = rest is ['[', '!' or '^', ..] ? 2 : 1;
            (string text, int length) = rest switch
            {
                ['*', '*', '/', ..] when startsPart => ("(?:.*/)?", 3),
                ['*', '*'] when startsPart => (".+", 2),
                ['*', ..] => ("[^/]*", 1),
                ['?', ..] => ("[^/]", 1),
                ['\\', var escaped, ..] => (Regex.Escape($"{escaped}"), 2),
                ['[', ..] when rest.Length > first + 1 && rest[(first + 1)..].IndexOf(']') is >= 0 and var inside =>
                    ($"[{(first == 2 ? "^/" : "")}{rest.Slice(first, inside + 1).ToString().Replace("\\", "\\\\").Replace("[", "\\[").Replace("]", "\\]")}]", first + inside + 2),
                _ => (Regex.Escape($"{rest[0]}"), 1),
            };
            regex.Append(text);
            i += length - 1;
        }
        return regex.ToString();
    }
}
