using System.ComponentModel;
using Assay.Checking;
using Assay.Input;
using Assay.Schemas;

namespace Assay.Xml;

/// <summary>A schema that is ready to check documents and, if types were generated from it, to load and save them.</summary>
/// <remarks>Calls may run concurrently. Nothing is ever fetched from a network.</remarks>
public sealed class CompiledSchema
{
    private readonly Func<int, XmlObject?>? _create;

    /// <summary>For generated code.</summary>
    /// <param name="model">What the generator made of the XSD.</param>
    /// <param name="create">Makes the object for a line of the model, or null if that has no class.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CompiledSchema(ReadOnlySpan<byte> model, Func<int, XmlObject?>? create)
    {
        Model = new SchemaModel(model.ToArray());
        _create = create;
    }

    internal SchemaModel Model { get; }

    /// <summary>Checks a document against the schema, without making objects.</summary>
    /// <param name="input">XML in any encoding, gzipped or not. It is read from its current position and left open.</param>
    /// <param name="limits">Null for the defaults.</param>
    /// <returns>The findings in document order; empty when the document is valid.</returns>
    /// <exception cref="IOException">Reading <paramref name="input"/> failed.</exception>
    public IReadOnlyList<Finding> Validate(Stream input, Limits? limits = null) => Read<XmlObject>(input, limits ?? Limits.Default, makeObjects: false).Findings;

    /// <summary>Loads whatever can be understood of a document, and checks it against the schema on the way.</summary>
    /// <typeparam name="T">The class of the root element.</typeparam>
    /// <param name="input">XML in any encoding, gzipped or not. It is read from its current position and left open.</param>
    /// <param name="limits">Null for the defaults.</param>
    /// <exception cref="IOException">Reading <paramref name="input"/> failed. Bad content gives findings, never an exception.</exception>
    public LoadResult<T> Load<T>(Stream input, Limits? limits = null)
        where T : XmlObject => Read<T>(input, limits ?? Limits.Default, makeObjects: true);

    /// <inheritdoc cref="Load{T}(Stream, Limits?)"/>
    public LoadResult<T> Load<T>(string path, Limits? limits = null)
        where T : XmlObject
    {
        using var input = File.OpenRead(path);
        return Load<T>(input, limits);
    }

    /// <summary>Writes a document as UTF-8. Nothing is written if it is refused.</summary>
    /// <param name="root">The root element.</param>
    /// <param name="output">Left open.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="InvalidDocumentException">The document breaks the schema.</exception>
    /// <exception cref="InvalidOperationException">The objects cannot be written as XML at all.</exception>
    public void Save(XmlObject root, Stream output, SaveOptions? options = null) => DocumentSaver.Save(this, root, output, options ?? new SaveOptions());

    /// <summary>Writes a document as UTF-8, replacing the file in one step: after a failure, the old file is whole.</summary>
    /// <param name="root">The root element.</param>
    /// <param name="path">Gzipped if it ends in <c>.gz</c> or <c>.x3dz</c>.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="InvalidDocumentException">The document breaks the schema.</exception>
    /// <exception cref="InvalidOperationException">The objects cannot be written as XML at all.</exception>
    public void Save(XmlObject root, string path, SaveOptions? options = null) => DocumentSaver.Save(this, root, path, options ?? new SaveOptions());

    /// <summary>Checks loaded text. False if it could not be read to its end. Detached objects keep nothing of the text, so rules cannot locate things in them.</summary>
    internal bool Check(SourceText source, StatedVersion? stated, FindingSink sink, Limits limits, bool makeObjects, out XmlObject? root, bool detach = false)
    {
        int version = Model.Versions.Nearest(stated?.Text);
        source.SchemaVersion = Model.Versions.Count > 0 ? Model.Versions[version] : null;
        return new DocumentValidator(Model.View(version), source, sink, limits, makeObjects ? _create : null, detach).Run(out root);
    }

    private LoadResult<T> Read<T>(Stream input, Limits limits, bool makeObjects)
        where T : XmlObject
    {
        ArgumentNullException.ThrowIfNull(input);
        var sink = new FindingSink(limits);
        XmlObject? root = null;
        using var borrowed = BorrowedBytes.TryRead(input);
        if (SourceLoader.TryLoad(borrowed ?? input, limits, sink, out var source) && Check(source, Model.Versions.StatedIn(source), sink, limits, makeObjects, out root, detach: true)
            && makeObjects && root is not T && (root is not null || !sink.HasErrors))
        {
            var place = root is null ? default : new Locator(source).Root();
            sink.Report(SchemaRules.MisplacedElement, place, $"the root element cannot be loaded as {Wording.Quote(typeof(T).Name)}");
        }
        return new LoadResult<T>(root as T, sink.Finish(source));
    }
}
