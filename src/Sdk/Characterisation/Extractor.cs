using Assay.Characterisation.Language;
using Assay.Characterisation.Matching;
using Assay.Characterisation.Xcdl;
using Assay.Input;
using Assay.Validation;

namespace Assay.Characterisation;

/// <summary>Reads the properties and the content of binary files, by a built-in description or the caller's.</summary>
/// <remarks>A damaged or unrecognised file gives findings, not an exception. Calls may run concurrently.</remarks>
public sealed class Extractor
{
    /// <summary>An extractor for the built-in formats, with the default limits.</summary>
    public static Extractor Default { get; } = new();

    /// <summary>Bounds on the work that one file can cause.</summary>
    public Limits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = Limits.Default;

    /// <summary>The description to read every file by. Without one, it is picked by each file's signature.</summary>
    public Description? Description { get; init; }

    /// <summary>In place of the description's own.</summary>
    internal NameLibrary? Names { get; init; }

    internal Tracer? Tracer { get; init; }

    /// <summary>Reads and checks one file. An XCDL file gives back what it holds.</summary>
    /// <exception cref="IOException">The file does not exist, or reading it failed.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public ExtractedFile Extract(string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(File.OpenRead(path), path, isFile: true, extraction => extraction.Verified(), cancellation);
    }

    internal ExtractedFile Extract(Stream input, string name, CancellationToken cancellation) => Read(input, name, isFile: false, extraction => extraction.Verified(), cancellation);

    /// <summary>Reads a file's structure, and leaves its content to be checked as it is read. A file that cannot be read gets a finding.</summary>
    internal ExtractedFile Open(InputFile file)
    {
        try
        {
            return Read(!file.WasNamed && file.IsEmpty() ? Stream.Null : file.Open(), file.Path, isFile: file.Path != "-", extraction => extraction, default);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return ExtractedFile.Failed(file.Path, InputRules.Unreadable, $"it cannot be read: {(e is UnauthorizedAccessException ? "permission is denied" : e.Message)}");
        }
    }

    /// <summary>Whether a file is to be read. Of those that were only come across in a folder, unrelated ones are not.</summary>
    internal bool Takes(InputFile file, bool takesXcdl)
    {
        if (file.WasNamed || (IsNamedXcdl(file.Path) ? takesXcdl : Description is not null || BuiltInFormats.For([0], file.Path) is not null))
            return true;
        try
        {
            using var input = file.IsEmpty() ? Stream.Null : file.Open();
            return BuiltInFormats.Fit(input, file.Path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    internal static bool IsNamedXcdl(string path) => path.EndsWith(".xcdl", StringComparison.OrdinalIgnoreCase);

    private ExtractedFile Read(Stream opened, string path, bool isFile, Func<ExtractedFile, ExtractedFile> finish, CancellationToken cancellation)
    {
        try
        {
            var extraction = finish(Run(opened, path, isFile ? Path.GetDirectoryName(Path.GetFullPath(path)) : null, cancellation));
            extraction.Owned.Add(opened);
            return extraction;
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    private ExtractedFile Run(Stream input, string path, string? folder, CancellationToken cancellation)
    {
        var start = PeekedStream.Peek(ref input, BuiltInFormats.SignatureSize).Span;
        var description = Description ?? BuiltInFormats.For(start, path)?.Description;
        if (start.IsEmpty)
            return ExtractedFile.Failed(path, InputRules.Empty, "the file is empty");
        if (IsNamedXcdl(path) || (description is null && start.TrimStart(" \t\r\n\uFEFF"u8) is [(byte)'<', ..]))
            return XcdlReader.Read(input, path, Limits);
        return description is null
            ? ExtractedFile.Failed(path, InputRules.Unrecognised, "no built-in description fits the file", "they are of PNG, TIFF, BMP, GIF, WAVE and AIFF; name another with `--xcel`")
            : new Harvest(description, Limits) { Names = Names, Tracer = Tracer }.Run(input, path, folder, cancellation);
    }
}
