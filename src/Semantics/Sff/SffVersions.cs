using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

internal static class SffVersions
{
    public const string Legacy = "0.7.0.dev0", Current = SegmentationBuilder.CurrentVersion;

    private static readonly string[] Known = [Legacy, "0.8.0.dev0", Current];

    public static Rule Rule { get; } = new("SFF001", "unknown-version", Layer.Semantic, Severity.Warning,
        "The version is not spelt as any published one.",
        """
        The schema takes any text, but readers choose their code by it, and the official converter stops at `v0.8.0.dev1`.
        The published versions are `0.7.0.dev0`, `0.8.0.dev0` and `0.8.0.dev1`. The file is checked against the nearest.
        """);

    // The version is free text, so only one that is plainly older is refused.
    public static bool IsTooOld(string version) => Minor(version) is >= '0' and <= '6';

    public static bool IsLegacy(string? version) => Minor(version ?? "") == '7';

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        if (segmentation.Version is not { } version || Array.IndexOf(Known, version) >= 0)
            return;
        var place = context.Locate.Child(segmentation, "version");
        string? spelt = Array.Find(Known, known => Bare(known) == Bare(version));
        string meant = spelt ?? (context.IsMigrated ? Legacy : Current);

        // An empty element has no text to replace.
        var edit = context.IsVerbatim(place) && version.Trim().Length > 0 ? new Edit(EditKind.Replace, context.Locate.WithSpace(place), meant) : (Edit?)null;
        context.Report(Rule, place, $"{Wording.Quote(version)} is no published version of EMDB-SFF", spelt is null ? $"the file was checked as `{meant}`" : Wording.DidYouMean(spelt),
            fix: edit is null ? null : Fix.Of(spelt is not null, $"write `{meant}`", edit.Value));
    }

    private static char Minor(string version) => version.Trim().TrimStart('v', 'V') is ['0', '.', var minor, .. [] or ['.', ..]] ? minor : '\0';

    private static string Bare(string version) => string.Concat(version.Trim().TrimStart('v', 'V').Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
}
