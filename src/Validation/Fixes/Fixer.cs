using System.Text;
using Assay.Input;

namespace Assay.Validation;

/// <summary>Makes a file's fixes, and checks it again, until none is left: one fix can uncover the next.</summary>
internal sealed class Fixer(ValidationRun run, FixOptions options)
{
    private const int MaxPasses = 10;

    /// <summary>Null for a file that has nothing to do with Assay.</summary>
    public FileReport? Fix(InputFile file, CancellationToken cancellation)
    {
        var report = run.Validate(file, cancellation);
        if (report is null || !report.Findings.Any(finding => finding.Fix is { } fix && IsWanted(fix)))
            return report;

        byte[] stored = File.ReadAllBytes(file.Path);
        bool isGzipped = stored is [0x1F, 0x8B, ..];
        var fixes = new List<Fix>();
        var document = Read(stored, file, isGzipped, fixes, cancellation);
        var original = document.Source.Written;
        if (original.IsEmpty || StoredForm.Of(ByteReader.ReadAll(new MemoryStream(stored), run.Limits), original.Span, isGzipped) is not { } form)
            return report;

        var diff = new UnifiedDiff();
        int total = 0;
        for (int pass = 0; pass < MaxPasses && Choose(fixes, document.Source, out int count) is { Count: > 0 } splices; pass++)
        {
            byte[] content = form.Encode(Apply(splices, document.Source.Written.Span));
            var next = Read(content, file, isGzipped, fixes = [], cancellation);

            // Fixes that are each right can clash, as when two attributes get the same name.
            if (SyntaxErrors(next.Report) > SyntaxErrors(document.Report))
                break;
            diff.Add(splices);
            (document, stored, total) = (next, content, total + count);
        }

        if (total > 0 && !options.Preview)
            AtomicFile.Write(file.Path, output => form.Write(stored, output));
        document.Report.FixCount = total;
        document.Report.Diff = total > 0 && options.Preview ? diff.Render(file.Path, original.Span, document.Source.Written.Span) : null;
        return document.Report;
    }

    private static int SyntaxErrors(FileReport report) => report.Findings.Count(finding => finding is { Severity: Severity.Error, Rule.Layer: Layer.Syntax });

    private static byte[] Apply(List<Splice> splices, ReadOnlySpan<byte> text)
    {
        var output = new MemoryStream(text.Length);
        int at = 0;
        foreach (var (place, replacement) in splices)
        {
            output.Write(text[at..place.Offset]);
            output.Write(Encoding.UTF8.GetBytes(replacement));
            at = place.End;
        }
        output.Write(text[at..]);
        return output.ToArray();
    }

    private bool IsWanted(Fix fix) => fix.IsSafe || options.IncludeUnsafe;

    private ReadDocument Read(byte[] bytes, InputFile file, bool isGzipped, List<Fix> fixes, CancellationToken cancellation) =>
        run.Read(new MemoryStream(bytes), file.Path, new ReadOptions { IsFile = true, Folder = file.Folder, WasGzipped = isGzipped, Fixes = fixes }, cancellation);

    /// <summary>The splices of as many fixes as do not overlap, in order. Safe ones go first; the others wait for the next pass.</summary>
    private List<Splice> Choose(List<Fix> fixes, SourceText source, out int count)
    {
        // Places that overlap count as equal, so the set finds a clash by itself.
        var chosen = new SortedSet<Splice>(Comparer<Splice>.Create((a, b) =>
            a.Place.Offset == b.Place.Offset ? 0 : a.Place.End <= b.Place.Offset ? -1 : b.Place.End <= a.Place.Offset ? 1 : 0));
        count = 0;
        foreach (var fix in fixes.Where(fix => IsWanted(fix) && source.CanTake(fix)).OrderBy(fix => !fix.IsSafe))
        {
            var parts = Array.ConvertAll(fix.Edits, edit => source.Encoding == SourceEncoding.Json ? JsonEdits.ToSplices(edit, source) : XmlEdits.ToSplices(edit, source));
            if (Array.Exists(parts, part => part is null || part.Exists(chosen.Contains)))
                continue;
            chosen.UnionWith(parts.SelectMany(part => part!));
            count++;
        }
        return [.. chosen];
    }
}
