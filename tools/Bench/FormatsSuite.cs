using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Assay.Tools.Bench;

/// <summary>Validating the built-in formats. Assay runs all its layers; xmllint runs the official XSD alone.</summary>
internal static partial class FormatsSuite
{
    public static IEnumerable<Row> Run(Setting setting)
    {
        string scene = setting.Shared("corpus/x3d/files/create3000-library/PhysicalMaterial.x3d");
        yield return Row.Faster("One small X3D 4.0 scene", "xmllint", Command.Compare(Assay(scene), 21, Xmllint("x3d/schemas/x3d-4.0.xsd", scene), 7), 12);

        string mesh = setting.Input("mesh.x3d");
        yield return Row.Faster("`mesh.x3d` (95 MB)", "xmllint", Command.Compare(Assay(mesh), 9, Xmllint("x3d/schemas/x3d-3.3.xsd", mesh), 3), 15, megabytes: 250);

        var inflate = new Command(Path.GetFullPath("artifacts/bench/InflateOnly/InflateOnly"), setting.Input("labels.zlib"));
        yield return Row.Within("`labels.sff` (512³), every voxel decoded", "inflating alone", Command.Compare(Assay(setting.Input("labels.sff")), 11, inflate, 11), 3, megabytes: 100);

        string table = setting.Input("cube-4d.xit", path => WriteTable(setting.Shared("corpus/ijktable/files/pub2.iso.cube.4D.xit.gz"), path));
        yield return Row.Faster("The 4D cube table (10 MB), without its proof", "xmllint", Command.Compare(new Command(setting.Assay, "validate", "--ignore", "IJK4", table), 11, Xmllint("ijktable/schemas/ijkMCtableV2.repaired.xsd", table), 11), 1);

        Command Assay(string file) => new(setting.Assay, "validate", file);

        Command Xmllint(string schema, string file) => new("xmllint", "--nonet", "--noout", "--huge", "--schema", setting.Shared("corpus/" + schema), file)
        {
            Variables = { ["XML_CATALOG_FILES"] = setting.Shared("corpus/x3d/schemas/catalog.xml") },
        };
    }

    // Inflated, and with its date trimmed: xmllint wrongly refuses the spaces around it.
    public static void WriteTable(string packed, string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(packed), CompressionMode.Decompress));
        File.WriteAllText(path, PaddedDate().Replace(reader.ReadToEnd(), "<creationDate>$1<"));
    }

    [GeneratedRegex(@"<creationDate>\s*(\S+)\s*<")]
    private static partial Regex PaddedDate();
}
