using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Assay.Xml;

/// <summary>Writes a tree of objects, checks what it wrote, and only then hands it over.</summary>
internal static class DocumentSaver
{
    public static void Save(CompiledSchema schema, XmlObject root, Stream output, SaveOptions options)
    {
        ArgumentNullException.ThrowIfNull(output);
        Render(schema, root, options).WriteTo(output);
    }

    public static void Save(CompiledSchema schema, XmlObject root, string path, SaveOptions options)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var text = Render(schema, root, options);
        AtomicFile.Write(path, file =>
        {
            bool zipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".x3dz", StringComparison.OrdinalIgnoreCase);
            using var gzip = zipped ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
            text.WriteTo(gzip ?? file);
        });
    }

    private static MemoryStream Render(CompiledSchema schema, XmlObject root, SaveOptions options)
    {
        ArgumentNullException.ThrowIfNull(root);
        var text = new MemoryStream();
        text.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>"u8);
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            OmitXmlDeclaration = true,
            NewLineHandling = NewLineHandling.Entitize,
            NamespaceHandling = NamespaceHandling.OmitDuplicates,
        };
        try
        {
            using var output = XmlWriter.Create(text, settings);
            new ObjectWriter(output, options.Indent).Member(root);
        }
        catch (Exception e) when (e is ArgumentException or XmlException)
        {
            throw new InvalidOperationException($"The objects cannot be written as XML: {e.Message}", e);
        }
        text.WriteByte((byte)'\n');

        text.Position = 0;
        var findings = options.Validate ? schema.Validate(text, new Limits { MaxDepth = int.MaxValue }) : [];
        return findings.Any(finding => finding.Severity == Severity.Error && finding.Rule.Layer != Layer.Semantic) ? throw new InvalidDocumentException(findings) : text;
    }
}
