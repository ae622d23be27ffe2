using System.Collections.Concurrent;
using Assay.Validation;

namespace Assay.Semantics.X3D;

internal enum Presence
{
    Found,
    OtherCase,
    Missing,
    Outside,
}

/// <summary>Where a relative address leads.</summary>
/// <param name="Presence">What is there.</param>
/// <param name="Path">The file's full path, if it was found in any letter case.</param>
/// <param name="Spelling">The address as the file system spells it.</param>
internal sealed record LocalTarget(Presence Presence, string? Path = null, string? Spelling = null);

/// <summary>Looks for the files that one scene names, never outside the project's root, not even through a link.</summary>
internal sealed class LocalFiles(CheckedFile file)
{
    private const int MostListings = 256, MostLinks = 40;

    // Shared between files, since thousands of scenes in one folder would each list it again. A folder's time changes with its entries.
    private static readonly ConcurrentDictionary<string, (DateTime Time, ILookup<string, string> Names)> Listings = new();

    private readonly Dictionary<string, LocalTarget> _known = [];

    public string Root => file.Root;

    public string OwnPath => field ??= Path.GetFullPath(file.Path);

    /// <summary>Whether an address is a path from the scene's folder: it has no scheme, and does not start with a slash.</summary>
    public static bool IsRelative(string url) => PathOf(url) is [not ('/' or '\\'), ..] path && (path.IndexOf(':') is var colon && (colon < 0 || path.AsSpan(0, colon).Contains('/')));

    public static string PathOf(string url) => (url.AsSpan().IndexOfAny('#', '?') is >= 0 and var end ? url[..end] : url).Trim();

    public LocalTarget Find(string url)
    {
        string path = PathOf(url);
        if (!_known.TryGetValue(path, out var target))
            _known[path] = target = Walk(path);
        return target;
    }

    private LocalTarget Walk(string address)
    {
        string[] steps = address.Split('/');
        string at = Path.GetDirectoryName(OwnPath)!;
        bool isRespelt = false;
        try
        {
            for (int i = 0; i < steps.Length; i++)
            {
                string step = Uri.UnescapeDataString(steps[i]);
                if (step is "" or "." or "..")
                    at = step == ".." ? Path.GetDirectoryName(at) ?? at : at;
                else if (step.AsSpan().ContainsAny('/', '\\', '\0') || NameIn(at, step) is not { } name)
                    return new LocalTarget(Presence.Missing);
                else
                    (at, steps[i], isRespelt) = (Path.Join(at, name), name == step ? steps[i] : step == steps[i] ? name : Uri.EscapeDataString(name), isRespelt || name != step);
                if (!IsInside(at, MostLinks))
                    return new LocalTarget(Presence.Outside);
            }
            return Path.Exists(at) ? new LocalTarget(isRespelt ? Presence.OtherCase : Presence.Found, at, string.Join('/', steps)) : new LocalTarget(Presence.Missing);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new LocalTarget(Presence.Missing);
        }
    }

    // Each link on the way must stay inside too.
    private bool IsInside(string path, int links)
    {
        if (links == 0 || !ProjectRoot.Contains(Root, path))
            return false;
        for (string at = path; at.Length > Root.Length; at = Path.GetDirectoryName(at)!)
        {
            if (new FileInfo(at).LinkTarget is { } target && !ProjectRoot.Contains(at, Path.GetDirectoryName(OwnPath)!))
                return IsInside(Path.GetFullPath(target, Path.GetDirectoryName(at)!) + path[at.Length..], links - 1);
        }
        return true;
    }

    private static string? NameIn(string folder, string name)
    {
        if (OperatingSystem.IsLinux() && Path.Exists(Path.Join(folder, name)))
            return name;
        if (!Directory.Exists(folder))
            return null;
        var time = Directory.GetLastWriteTimeUtc(folder);
        if (!Listings.TryGetValue(folder, out var listing) || listing.Time != time)
        {
            if (Listings.Count >= MostListings)
                Listings.Clear();
            Listings[folder] = listing = (time, Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry)).ToLookup(entry => entry, StringComparer.OrdinalIgnoreCase));
        }
        return listing.Names[name].Contains(name) ? name : listing.Names[name].Min(StringComparer.Ordinal);
    }
}
