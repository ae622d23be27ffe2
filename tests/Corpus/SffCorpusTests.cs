using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Assay.Sff;
using Assay.Validation;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Corpus;

public sealed class SffCorpusTests : IDisposable
{
    private static readonly ConcurrentDictionary<string, ReadDocument> Documents = new();

    // The corpus's codes, and the rule that reports each; where that is the schema's, with the words that tell the case.
    private static readonly Dictionary<string, string> Codes = new()
    {
        ["dup-transform-id"] = "SFF101",
        ["dangling-transform-id"] = "SFF105",
        ["no-geometry"] = "SFF108",
        ["segment-lacks-primary-geometry"] = "SFF109",
        ["value-absent-leaf"] = "SFF203",
        ["value-absent-parent"] = "SFF204",
        ["label-unclaimed"] = "SFF205",
        ["triangle-index-range"] = "SFF304",
        ["normals-empty"] = "SFF307",
        ["transform-singular"] = "SFF404",
        ["placeholder-first-transform"] = "SFF405",
        ["shape-zero-dimension"] = "SFF503",
        ["no-colour"] = "SFF601",
        ["repeated-ref"] = "SFF604",
        ["ref-url-not-http"] = "SFF605",
        ["version-unknown"] = "SFF001",
        ["hdf5-nested-root"] = "ENC005",
        ["no-version"] = "XSD003 `segmentation` lacks `version`",
        ["no-name"] = "XSD003 `segmentation` lacks `name`",
        ["no-segments"] = "XSD003 .* lacks `segmentList`",
        ["no-transform"] = "XSD003 .* lacks `transform_list`",
        ["mesh-empty"] = "XSD003 `mesh` lacks `vertices`",
        ["volume-no-lattice-id"] = "XSD00[36] .*`lattice(_id|Id)`",
        ["instances-zero"] = "XSD008 .*`numberOfInstances`",
    };

    private readonly TempFolder _folder = new();

    private static List<Dictionary<string, string>> Files => Places.Table("sff/expected.tsv").FindAll(row => !row["version"].StartsWith("0.6", StringComparison.Ordinal));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_file_has_its_counts()
    {
        Assert.Equal(73, Files.Count);
        Assert.All(Files, row =>
        {
            var file = Load(row);
            var segments = file.SegmentList?.Items ?? [];
            int references = (file.GlobalExternalReferences?.Items.Count ?? 0) + segments.Sum(segment => segment.BiologicalAnnotation?.ExternalReferences?.Items.Count ?? 0);
            Assert.Equal(
                string.Join(' ', "version segments lattices meshes shapes transforms refs".Split(' ').Select(column => row[column])),
                $"{Read(row).Report.Version ?? "-"} {segments.Count} {file.LatticeList?.Items.Count ?? 0} {segments.Sum(segment => segment.MeshList?.Items.Count ?? 0)} "
                    + $"{segments.Sum(segment => segment.ShapePrimitiveList?.Items.Count ?? 0)} {file.TransformList?.Items.Count ?? 0} {references}");
            Assert.Equal(row["primary"].Replace("_", ""), file.IsSound("primary_descriptor") ? $"{file.PrimaryDescriptor}" : "-", ignoreCase: true);
        });
    }

    [Fact]
    public void Every_file_has_exactly_its_defects() => Assert.All(Files, row =>
    {
        var findings = Read(row).Report.Findings.ToList();
        if (row["encoding"] == "xml")
            Assert.Equal(row["xsd"] == "valid", findings.All(finding => finding.Rule.Layer == Layer.Semantic));

        foreach (string[] defect in row["defects"].Split("; ").Where(defect => defect != "-").Select(defect => defect.Split(' ')))
        {
            var own = findings.FindAll(finding => Regex.IsMatch($"{finding.Rule.Id} {finding.Message}", "^" + Codes[defect[0]]));
            findings.RemoveAll(own.Contains);

            // The corpus counts the meshes with bad indices, where a finding counts the indices.
            Assert.Equal($"{defect[0]} {defect.ElementAtOrDefault(1) ?? "x1"}", $"{defect[0]} x{(defect[0] == "triangle-index-range" ? own.Count : own.Sum(finding => finding.Count))}");
        }
        Assert.DoesNotContain(findings, finding => !IsBeyondTheCorpus(finding, row));
    });

    [Fact]
    public void Version_0_6_is_refused_in_every_encoding() => Assert.Equal(
        ["INP002", "INP002", "INP002"], Validator.Default.ValidateAll([Places.Corpus("sff/files/v0.6")]).Files.Select(file => Check.Rules(file.Findings)));

    [Fact]
    public void Every_valid_file_loads_saves_and_reloads_equal() => Assert.All(Files.Where(row => row["xsd"] == "valid" && row["version"].Contains("0.8")), row =>
    {
        var loaded = Segmentation.Load(Places.Corpus("sff/" + row["file"])).EnsureValid();
        byte[] saved = SffSchema.Instance.Saved(loaded);
        Sameness.AssertSameObjects(loaded, Segmentation.Load(new MemoryStream(saved)).EnsureValid());
        Sameness.AssertSameContent(Sameness.ReadXml(File.ReadAllBytes(Places.Corpus("sff/" + row["file"]))), Sameness.ReadXml(saved), mayAdd: true);
    });

    [Fact]
    public void Every_file_goes_through_all_three_encodings_and_back() => Assert.All(Files.Where(row => row["version"] != "-"), row =>
    {
        string first = Converted(Places.Corpus("sff/" + row["file"]), _folder["first.sff"]);
        string back = Converted(Converted(Converted(first, _folder["a.json"]), _folder["a.hff"]), _folder["back.sff"]);
        Sameness.AssertSameObjects(Content(first), Content(back));
        if (row["version"] == "0.8.0.dev1" && Read(row).Report.IsValid)
            Sameness.AssertSameObjects(Content(Places.Corpus("sff/" + row["file"])), Content(back));
    });

    [Fact]
    public void Migrated_files_meet_the_official_schema()
    {
        string[] migrated = [.. Files.Where(row => row["version"].StartsWith("0.7", StringComparison.Ordinal)).Select((row, i) => Converted(Places.Corpus("sff/" + row["file"]), _folder[$"{i}.sff"]))];
        Assert.Equal(19, migrated.Length);
        var outcome = Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Places.Corpus("sff/schemas/segmentation_da_v0.8.0.dev1.xsd"), .. migrated]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    [Fact]
    public void Migrated_meshes_are_those_of_the_official_migrator()
    {
        var (ours, official) = (Meshes("v0.7"), Meshes("v0.8"));
        Assert.Equal(official.Select(mesh => mesh.ReadVertices()), ours.Select(mesh => mesh.ReadVertices()));
        Assert.Equal(official.Select(mesh => mesh.ReadTriangles()), ours.Select(mesh => mesh.ReadTriangles()));

        static List<Mesh> Meshes(string version) => [.. Content(Places.Corpus($"sff/files/{version}/stl_meshes.sff")).SegmentList.Items.SelectMany(segment => segment.MeshList.Items)];
    }

    [Fact]
    public void Every_lattice_has_its_hash_and_its_values()
    {
        var rows = Places.Table("sff/lattices.tsv");
        Assert.Equal(20, rows.Select(row => (row["mode"], row["endianness"])).Distinct().Count());
        Assert.All(rows, row =>
        {
            var lattice = LatticeOf(row);
            Assert.Equal(row["raw_sha256"], Convert.ToHexStringLower(SHA256.HashData(lattice.OpenBytes())));
            Assert.Equal($"{row["mode"]} {row["endianness"]} {row["cols"]} {row["rows"]} {row["sections"]} {row["start"]}",
                $"{lattice.Mode} {lattice.Endianness} {lattice.Size.Cols} {lattice.Size.Rows} {lattice.Size.Sections} {lattice.Start.Cols},{lattice.Start.Rows},{lattice.Start.Sections}", ignoreCase: true);
        });
        Assert.All(rows.Where(row => row["cols"] != "256").DistinctBy(row => (row["raw_sha256"], row["mode"], row["endianness"])), row =>
        {
            double[] voxels = LatticeOf(row).ReadGrid<double>(TestContext.Current.CancellationToken).Voxels;
            Assert.Equal((Number("min"), Number("max"), Number("nonzero_voxels")), (voxels.Min(), voxels.Max(), voxels.Count(voxel => voxel != 0)));

            double Number(string column) => double.Parse(row[column], CultureInfo.InvariantCulture);
        });

        static Lattice LatticeOf(Dictionary<string, string> row) => Load(row).LatticeList.Items.Single(item => $"{item.Id}" == row["lattice_id"]);
    }

    [Fact]
    public void Every_mesh_has_its_counts_and_its_hashes()
    {
        var rows = Places.Table("sff/meshes.tsv").FindAll(row => row["vertices"] is not ("0" or "-"));
        Assert.Equal(10, rows.Count);
        Assert.All(rows, row =>
        {
            var mesh = Load(row).SegmentList.Items.Single(item => $"{item.Id}" == row["segment_id"]).MeshList.Items.Single(item => $"{item.Id}" == row["mesh_id"]);
            Assert.Equal($"{row["vertices"]} {row["normals"]} {row["triangles"]} {row["max_index"]}",
                $"{mesh.ReadVertices().Length} {mesh.ReadNormals().Length} {mesh.ReadTriangles().Length / 3} {mesh.ReadTriangles().Max()}");
            Assert.Equal(row["vertices_sha256"], Convert.ToHexStringLower(SHA256.HashData(mesh.Vertices.Data.ToBytes())));
            Assert.Equal(row["triangles_sha256"], Convert.ToHexStringLower(SHA256.HashData(mesh.Triangles.Data.ToBytes())));
        });
    }

    [Theory]
    [InlineData("files/v0.8/emd_1832_scaled.hff", ""), InlineData("files/v0.7/emd_1832.sff", ""), InlineData("generated/segger_26x27x30.json", "SFF702 SFF701")]
    public void A_segmentation_fits_its_own_map_only(string file, string errors)
    {
        using var map = Volumes.MrcReader.Open(Places.Corpus("sff/maps/EMD-1832.map"));
        Assert.Equal(errors, Check.Rules(new Validator { Map = map.Header }.Validate(Places.Corpus("sff/" + file)).Findings.Where(finding => finding.Severity == Severity.Error)));
    }

    // What the corpus's checker does not compute: names, references, the topology of surfaces, and the rest of the XSD.
    private static bool IsBeyondTheCorpus(Finding finding, Dictionary<string, string> row) => finding.Rule.Id switch
    {
        "SFF602" or "SFF603" or "SFF311" => true,
        "SFF312" => row["file"].Contains("imod_meshes_and_shapes"),
        _ => finding.Rule.Layer == Layer.Schema && (row["xsd"] == "invalid"
            || (row["defects"].Contains("volume-no-lattice-id") && finding.Message.EndsWith("lacks `value`", StringComparison.Ordinal))
            || (row["primary"] == "-" && finding.Message.EndsWith("lacks `primaryDescriptor`", StringComparison.Ordinal))),
    };

    private static ReadDocument Read(Dictionary<string, string> row) => Documents.GetOrAdd(Places.Corpus("sff/" + row["file"]), path =>
    {
        using var input = File.OpenRead(path);
        return Validator.Default.Run.Read(input, path, new ReadOptions(), default);
    });

    private static Segmentation Load(Dictionary<string, string> row) => (Segmentation)Read(row).Bound.Root;

    /// <summary>Without what the encodings leave open: HDF5 orders segments by id, and an empty list or an alpha of 1 may be left out.</summary>
    private static Segmentation Content(string path)
    {
        var file = SffFile.Load(path).Document;
        file.SegmentList.Items.Sort((a, b) => a.Id.CompareTo(b.Id));
        file.GlobalExternalReferences = new ReferenceList { Items = file.GlobalExternalReferences?.Items ?? [] };
        foreach (var segment in file.SegmentList.Items)
        {
            segment.BiologicalAnnotation?.ExternalReferences = new ReferenceList { Items = segment.BiologicalAnnotation.ExternalReferences?.Items ?? [] };
            segment.Colour?.Alpha ??= 1;
        }
        return file;
    }
}
