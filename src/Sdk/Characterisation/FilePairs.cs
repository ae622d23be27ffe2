using Assay.Validation;

namespace Assay.Characterisation;

/// <summary>Two folders' files, paired by their paths without extensions.</summary>
/// <param name="Pairs">A source with a target of the very same name has only that one.</param>
/// <param name="Missing">Sources without a target.</param>
/// <param name="Extra">Targets without a source.</param>
/// <param name="Skipped">Files in no known format.</param>
internal sealed record FilePairs(List<(InputFile Source, InputFile Target)> Pairs, List<string> Missing, List<string> Extra, List<string> Skipped)
{
    public static FilePairs OfFiles(string source, string target) => new([(new InputFile(source, WasNamed: true), new InputFile(target, WasNamed: true))], [], [], []);

    public static FilePairs OfFolders(string source, string target, Extractor extractor)
    {
        var result = new FilePairs([], [], [], []);
        var (sources, targets) = (Readable(source), Readable(target));
        var byStem = targets.ToLookup(file => Path.ChangeExtension(Name(target, file), null));
        foreach (var file in sources)
        {
            var alike = byStem[Path.ChangeExtension(Name(source, file), null)].ToList();
            var same = alike.FindAll(other => Name(target, other) == Name(source, file));
            result.Pairs.AddRange((same.Count > 0 ? same : alike).Select(other => (file, other)));
            if (alike.Count == 0)
                result.Missing.Add(file.Path);
        }
        result.Extra.AddRange(targets.Except(result.Pairs.Select(pair => pair.Target)).Select(file => file.Path));
        return result;

        List<InputFile> Readable(string folder)
        {
            var files = InputFiles.Find([folder]).ToLookup(file => extractor.Takes(file, takesXcdl: true));
            result.Skipped.AddRange(files[false].Select(file => file.Path));
            return [.. files[true]];
        }
    }

    // `a.png.xcdl` stands for `a.png`.
    private static string Name(string folder, InputFile file) => Path.GetRelativePath(folder, Extractor.IsNamedXcdl(file.Path) ? file.Path[..^".xcdl".Length] : file.Path);
}
