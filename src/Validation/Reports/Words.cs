using System.Globalization;
using System.Text;

namespace Assay.Validation;

/// <summary>What reports call things, and how they keep a file's text from acting on a terminal.</summary>
internal static class Words
{
    public static string Of(Severity severity) => severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "info" };

    public static string Of(Layer layer) => layer switch { Layer.Syntax => "syntax", Layer.Schema => "schema", _ => "semantic" };

    /// <summary>A finding's message, count and help, for formats that have one field for them.</summary>
    public static string Of(Finding finding) => finding.Message + (finding.Count > 1 ? $" ({finding.Count} times)" : "") + (finding.Help is null ? "" : $"; {finding.Help}");

    /// <summary>Where a finding is within its file; empty for the whole of a binary file.</summary>
    public static string Where(Finding finding) => finding.HasLine ? $"line {finding.Location.Line}, column {finding.Location.Column}"
        : finding.Location.ByteOffset is { } offset ? $"byte {offset}" : finding.Location.Pointer == "/" ? "" : finding.Location.Pointer;

    /// <summary>A path as CI systems match it with a repository's files: with slashes, and from the current folder if it is inside that.</summary>
    public static string Portable(string path) =>
        (Path.IsPathRooted(path) && ProjectRoot.Contains(Environment.CurrentDirectory, path) ? Path.GetRelativePath(".", path) : path).Replace(Path.DirectorySeparatorChar, '/') is var plain && plain is ['.', '/', ..] ? plain[2..] : plain;

    /// <summary>The text on one line, without escape sequences, half characters or changes of writing direction.</summary>
    public static string Printable(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? text : string.Concat(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Select(c =>
        c == '\t' ? ' ' : char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? '\uFFFD' : c));

    /// <summary>The columns that a terminal gives the text: none for accents, two for East Asian characters and emoji.</summary>
    public static int Width(string text) => text.EnumerateRunes().Sum(rune =>
        CharUnicodeInfo.GetUnicodeCategory(rune.Value) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
        : rune.Value is (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF)
            or (>= 0xFF00 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) ? 2 : 1);
}
