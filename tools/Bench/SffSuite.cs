using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Assay.Tools.Bench;

/// <summary>Validating segmentations with every rule, the census of each lattice included.</summary>
internal static class SffSuite
{
    private const int LargeExtent = 1100, ManySegments = 10_000;

    public static IEnumerable<Row> Run(Setting setting)
    {
        string inflater = Path.GetFullPath("artifacts/bench/InflateOnly/InflateOnly");
        var inflate = new Command(inflater, setting.Input("labels.zlib"));
        foreach (var (encoding, file) in InEveryEncoding(setting.Input("labels.sff")))
            yield return Row.Within($"`labels.sff` (512³) with the census, as {encoding}", "inflating alone", Command.Compare(Validate(file), 11, inflate, 11), 3, megabytes: 100);

        string packed = setting.Input("large.zlib", path => WriteVoxels(path, LargeExtent, 200));
        string large = setting.Input("large.sff", path => WriteSegmentation(path, packed, LargeExtent, 200));
        var (ours, floor) = Command.Compare(Validate(large), 3, new Command(inflater, packed), 3);
        yield return new Row("A 1100³ uint16 lattice (2.7 GB inflated)", $"{ours}", $"inflating alone: {floor}", $"{ours.Seconds / floor.Seconds:0.0}× its time", "under 150 MB", ours.Megabytes < 150);

        string many = setting.Input("many.sff", path => WriteSegmentation(path, setting.Input("many.zlib", zlib => WriteVoxels(zlib, 128, ManySegments)), 128, ManySegments));
        var xmllint = new Command("xmllint", "--nonet", "--noout", "--huge", "--schema", setting.Shared("corpus/sff/schemas/segmentation_da_v0.8.0.dev1.xsd"), many);
        foreach (var (encoding, file) in InEveryEncoding(many))
        {
            var (assay, peer) = Command.Compare(Validate(file), 7, xmllint, 7);
            yield return new Row($"10,000 annotated segments, as {encoding}", $"{assay}", $"xmllint, XSD only, on the XML: {peer}", $"{assay.Seconds / peer.Seconds:0.0}× its time", "under 1 s", assay.Seconds < 1);
        }

        // A warning would mean that the census has miscounted.
        Command Validate(string file) => new(setting.Assay, "validate", "--fail-on", "warning", file);

        (string Encoding, string File)[] InEveryEncoding(string xml) => [("XML", xml), ("JSON", Converted(xml, ".json")), ("HDF5", Converted(xml, ".hff"))];

        string Converted(string xml, string extension) =>
            setting.Input(Path.GetFileNameWithoutExtension(xml) + extension, path => new Command(setting.Assay, "convert", xml, "-o", path).Run());
    }

    // Each row has background at both ends, and runs of several labels between.
    private static void WriteVoxels(string path, int extent, int labels)
    {
        using var zlib = new ZLibStream(File.Create(path), CompressionLevel.Optimal);
        ushort[] row = new ushort[extent];
        for (int line = 0; line < extent * extent; line++)
        {
            for (int part = 1; part < 7; part++)
                row.AsSpan(part * extent / 8, extent / 8).Fill((ushort)(1 + (((line / 4 * 6) + part) % labels)));
            zlib.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }
    }

    private static void WriteSegmentation(string path, string packed, int extent, int segments)
    {
        using var xml = new StreamWriter(path, append: false, new UTF8Encoding(false));
        xml.WriteLine("""
            <segmentation><version>0.8.0.dev1</version><name>benchmark</name>
            <transform_list><transformation_matrix id="0"><rows>3</rows><cols>4</cols><data>2 0 0 0 0 2 0 0 0 0 2 0</data></transformation_matrix></transform_list>
            <primary_descriptor>three_d_volume</primary_descriptor><segment_list>
            """);
        for (int id = 1; id <= segments; id++)
        {
            xml.WriteLine($"""
                <segment id="{id}" parent_id="{id / 10}"><biological_annotation><name>Part {id}</name>
                <external_references><ref id="0" resource="go" url="http://purl.obolibrary.org/obo/GO_{id:0000000}" accession="GO_{id:0000000}"/></external_references></biological_annotation>
                <colour><red>0.{id}</red><green>0.5</green><blue>0.25</blue></colour><three_d_volume><lattice_id>0</lattice_id><value>{id}</value></three_d_volume></segment>
                """);
        }
        xml.WriteLine($"""
            </segment_list><lattice_list><lattice id="0"><mode>uint16</mode><endianness>little</endianness>
            <size><cols>{extent}</cols><rows>{extent}</rows><sections>{extent}</sections></size><start><cols>0</cols><rows>0</rows><sections>0</sections></start>
            <data>{Convert.ToBase64String(File.ReadAllBytes(packed))}</data></lattice></lattice_list></segmentation>
            """);
    }
}
