using Assay.Input;
using Assay.Semantics.Sff;
using Assay.Validation;

namespace Assay.Sff;

/// <summary>Loads and saves segmentations in every encoding.</summary>
/// <remarks>Calls may run concurrently, also on one segmentation, so long as nothing changes it meanwhile.</remarks>
public static class SffFile
{
    /// <summary>Loads XML, JSON or HDF5, gzipped or not. Version 0.7 is migrated to 0.8.</summary>
    /// <param name="input">Read from its current position and left open. It need not be seekable.</param>
    /// <param name="limits">Null for the defaults.</param>
    /// <param name="cancellation">Looked at between the steps of reading.</param>
    /// <returns>Whatever could be understood, with the findings of the syntax and schema layers and what a migration lost or added. Payloads are not decoded yet.</returns>
    /// <exception cref="IOException">Reading failed. Bad content gives findings, never an exception.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static LoadResult<Segmentation> Load(Stream input, Limits? limits = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        var read = Reader(limits ?? Limits.Default).Read(input, "", new ReadOptions { RunsRules = false }, cancellation);
        return new LoadResult<Segmentation>(read.Bound?.Root as Segmentation, read.Report.Findings);
    }

    /// <inheritdoc cref="Load(Stream, Limits?, CancellationToken)"/>
    public static LoadResult<Segmentation> Load(string path, Limits? limits = null, CancellationToken cancellation = default)
    {
        using var input = File.OpenRead(path);
        return Load(input, limits, cancellation);
    }

    /// <summary>As <see cref="Load(Stream, Limits?, CancellationToken)"/>, for a stream that must be read asynchronously, such as an upload.</summary>
    public static async Task<LoadResult<Segmentation>> LoadAsync(Stream input, Limits? limits = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        using var content = await AsyncInput.ReadAsync(input, cancellation).ConfigureAwait(false);
        return await Task.Run(() => Load(content, limits, cancellation), cancellation).ConfigureAwait(false);
    }

    /// <summary>Saves a segmentation, replacing the file in one step: after a failure or a cancellation, the old file is whole.</summary>
    /// <param name="segmentation">It must meet the schema. <see cref="Validator.Validate(Segmentation, CancellationToken)"/> checks the other rules.</param>
    /// <param name="path">Its extension picks the <see cref="SffEncoding"/>, and a further <c>.gz</c> gzips it.</param>
    /// <param name="cancellation">Looked at between the steps, and while writing.</param>
    /// <exception cref="ArgumentException">The extension is that of no encoding.</exception>
    /// <exception cref="InvalidDocumentException">The segmentation breaks the schema. Nothing has been written.</exception>
    /// <exception cref="InvalidOperationException">A string holds a character that XML does not allow.</exception>
    /// <exception cref="IOException">Writing failed.</exception>
    public static void Save(Segmentation segmentation, string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        var output = SffOutput.For(path) ?? throw new ArgumentException($"The name must end in {SffOutput.Extensions}.", nameof(path));
        SffOutput.Store(Encode(segmentation, output.Encoding, cancellation), path, output.IsGzipped, cancellation);
    }

    /// <summary>Writes a segmentation to a stream, which is left open and need not be seekable.</summary>
    /// <exception cref="InvalidDocumentException">The segmentation breaks the schema. Nothing has been written.</exception>
    /// <exception cref="InvalidOperationException">A string holds a character that XML does not allow.</exception>
    /// <exception cref="IOException">Writing failed.</exception>
    public static void Save(Segmentation segmentation, Stream output, SffEncoding encoding, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        SffOutput.Copy(Encode(segmentation, encoding, cancellation).Span, output, cancellation);
    }

    /// <summary>As <see cref="Save(Segmentation, Stream, SffEncoding, CancellationToken)"/>, for a stream that must be written asynchronously, such as a response.</summary>
    public static async Task SaveAsync(Segmentation segmentation, Stream output, SffEncoding encoding, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        var content = await Task.Run(() => Encode(segmentation, encoding, cancellation), cancellation).ConfigureAwait(false);
        await output.WriteAsync(content, cancellation).ConfigureAwait(false);
    }

    /// <summary>A run that reads segmentations in order to use them.</summary>
    internal static ValidationRun Reader(Limits limits, params DocumentFormat[] otherFormats) =>
        new([new SffFormat { MigratesForKeeps = true }, .. otherFormats], limits) { Encodings = new SffEncodings { IsForKeeps = true } };

    internal static MemoryStream ToXml(Segmentation segmentation, bool validate)
    {
        ArgumentNullException.ThrowIfNull(segmentation);
        var xml = new MemoryStream();
        SffSchema.Instance.Save(segmentation, xml, new SaveOptions { Validate = validate });
        xml.Position = 0;
        return xml;
    }

    private static ReadOnlyMemory<byte> Encode(Segmentation segmentation, SffEncoding encoding, CancellationToken cancellation)
    {
        if (!Enum.IsDefined(encoding))
            throw new ArgumentOutOfRangeException(nameof(encoding));
        cancellation.ThrowIfCancellationRequested();
        var xml = ToXml(segmentation, validate: true);
        var (text, unheard) = (xml.GetBuffer().AsMemory(0, (int)xml.Length), new FindingSink(Limits.Default));
        cancellation.ThrowIfCancellationRequested();
        return encoding == SffEncoding.Xml ? text : SffOutput.Encode(new XmlTree(text, unheard).Read(), encoding, unheard);
    }
}
