using System.Globalization;
using System.Numerics;
using Assay.Sff;
using Assay.Surfaces;
using Assay.Tables;
using Assay.Volumes;

namespace Assay.Tests.Surfaces;

public class SegmentationTests
{
    private const string Matrix = "2.5 0 0 0  0 2.5 0 0  0 0 2.5 0", Start = "<start><cols>0";
    private const string Second = "<transformation_matrix id='1'><rows>3</rows><cols>4</cols><data>0 -1 0 100 1 0 0 0 0 0 1 0</data></transformation_matrix></transform_list>";

    private static readonly (Vector3 Min, Vector3 Max) Usual = Meshes.OfSample(null).Surfaces[0].Mesh.Bounds;

    [Fact]
    public void Surfaces_have_their_segments_names_colours_and_parents()
    {
        var set = Meshes.OfSample(null);
        Assert.Equal(["Large vesicle, label 1, 0.9, ", "Small vesicle, label 2, 0.2, 1", "Small vesicle, mesh 0, 0.2, 1"],
            set.Surfaces.Select(surface => FormattableString.Invariant($"{surface.Name}, {surface.Source}, {surface.Colour.R}, {surface.Segment.Parent?.Id}")));
        Assert.Equal("transform 0: voxels of 2.5 × 2.5 × 2.5 Å, starting at (0, 0, 0)", Assert.Single(set.Transforms));
        Assert.Empty(set.Warnings.Concat(set.Errors));
        Assert.Equal(3, Meshes.OfSample(new MeshOptions { Segments = [1] }).Surfaces.Count);
        Assert.Equal([null, null], Meshes.OfSample(new MeshOptions { Segments = [2] }).Surfaces.Select(surface => surface.Segment.Parent));
    }

    [Theory]
    [InlineData(CellShape.Cube, TableKind.Isosurface), InlineData(CellShape.Simplex, TableKind.Nep), InlineData(CellShape.Simplex, TableKind.Interval)]
    public void Random_labels_give_closed_manifolds_round_exactly_their_voxels(CellShape shape, TableKind kind)
    {
        var options = new MeshOptions { Table = LookupTable.Generate(new TableOptions { Shape = shape, Kind = kind }) };
        for (int seed = 0; seed < 10; seed++)
        {
            float[] voxels = new Random(seed).GetItems<float>([0, 1, 1, -2, 70000, 5], 60);
            var surfaces = Mesher.Extract(Meshes.Segmentation(voxels, (5, 4, 3), 1, -2, 70000), options, Meshes.Token).Surfaces;
            Assert.Equal(3, surfaces.Count);
            foreach (var (surface, label) in surfaces.Zip([1, -2, 70000]))
            {
                Meshes.AssertClosedManifold(surface.Mesh.Skin);
                for (int i = seed; i < voxels.Length; i += 11)
                    Assert.Equal(voxels[i] == label ? 1 : 0, Meshes.WindingNumber(surface.Mesh, new Vector3(i % 5, i / 5 % 4, i / 20)), 0.01);
            }
        }
    }

    [Fact]
    public void Smoothing_makes_a_ball_round_and_keeps_even_a_lone_voxel()
    {
        var centre = new Vector3(11, 11, 11);
        var segmentation = Meshes.Segmentation(Meshes.Grid((23, 23, 23), (x, y, z) => x + y + z == 0 ? 2 : Vector3.Distance(new Vector3(x, y, z), centre) < 9.3 || x + y + z == 66 ? 1 : 0), (23, 23, 23), 1, 2);
        var (stepped, smooth) = (Mesher.Extract(segmentation, null, Meshes.Token).Surfaces, Mesher.Extract(segmentation, new MeshOptions { Smooth = true }, Meshes.Token).Surfaces);
        Assert.All(stepped.Zip(smooth), pair => Assert.Equal(1, pair.Second.Mesh.Volume.Value / pair.First.Mesh.Volume.Value, 1e-4));
        Assert.InRange(Roughness(smooth[0].Mesh), 0, Roughness(stepped[0].Mesh) / 5);
        Assert.Equal(22.5, smooth[0].Mesh.Bounds.Max.X, 0.01);
        Meshes.AssertClosedManifold(smooth[0].Mesh);

        double Roughness(SurfaceMesh mesh) => mesh.Vertices.ToArray().Zip(mesh.Normals.ToArray()).SkipLast(6).Average(pair => 1 - Vector3.Dot(pair.Second, Vector3.Normalize(pair.First - centre)));
    }

    [Theory]
    [InlineData(4, ValueMeaning.Detect, "label 1", 0.5f), InlineData(4.25, ValueMeaning.Detect, "level 1", 1), InlineData(4, ValueMeaning.Level, "level 1", 1), InlineData(4.25, ValueMeaning.Label, "label 1", 0.5f)]
    public void A_value_is_a_level_in_a_density_and_a_label_otherwise(double last, ValueMeaning meaning, string source, float left)
    {
        var segmentation = Meshes.Segmentation(Meshes.Grid((5, 2, 2), (x, _, _) => x == 4 ? last : x), (5, 2, 2), 1);
        var surface = Assert.Single(Mesher.Extract(segmentation, new MeshOptions { Values = meaning }, Meshes.Token).Surfaces);
        Assert.Equal((source, left), (surface.Source, surface.Mesh.Bounds.Min.X));
    }

    [Fact]
    public void An_absent_label_is_a_warning_unless_a_relative_has_the_voxels()
    {
        var segmentation = Meshes.Segmentation([2], (1, 1, 1), 1, 2, 3, 4);
        foreach (var (segment, parent) in segmentation.SegmentList.Items.Zip([0, 1, 2, 1]))
            segment.ParentId = parent;
        Assert.Equal("there is no surface for segment 4 (label 4)", Assert.Single(Mesher.Extract(segmentation, null, Meshes.Token).Warnings));
    }

    [Fact]
    public void A_given_level_contours_a_shared_lattice_once() =>
        Assert.Equal(["lattice 0, level 0.5", "lattice 0, level 1.5", "mesh 0"], Meshes.OfSample(new MeshOptions { Levels = [0.5, 1.5] }).Surfaces.Select(surface => surface.Source));

    [Fact]
    public void A_placeholder_gives_way_to_the_real_matrix_unless_it_is_chosen()
    {
        string[] edits = [Matrix, "1 0 0 1 0 1 0 1 0 0 1 1", "</transform_list>", Second.Replace("0 -1 0 100 1 0 0 0 0 0 1 0", Matrix), "<transform_id>0</transform_id>", ""];
        var set = Meshes.OfSample(null, edits);
        Assert.Equal(Usual, set.Surfaces[0].Mesh.Bounds);
        Assert.EndsWith("so transform 1 is used in its place", Assert.Single(set.Warnings));

        var chosen = Meshes.OfSample(new MeshOptions { TransformId = 0 }, edits);
        Meshes.AssertBounds(chosen.Surfaces[0].Mesh, Usual.Min / 2.5f + Vector3.One, Usual.Max / 2.5f + Vector3.One);
        Assert.Empty(chosen.Warnings);
        Assert.Contains("probably in voxels", Assert.Single(Meshes.OfSample(null, edits[..2]).Warnings));
    }

    [Theory]
    [InlineData("0", -10), InlineData("-10", -10), InlineData("3", -7)]
    public void A_lattices_start_is_added_unless_the_translation_holds_it(string translation, float shift) => Meshes.AssertBounds(
        Meshes.OfSample(null, "2.5 0 0 0 ", $"2.5 0 0 {translation} ", Start, "<start><cols>-4").Surfaces[0].Mesh, Usual.Min + shift * Vector3.UnitX, Usual.Max + shift * Vector3.UnitX);

    [Theory]
    [InlineData("<cuboid><x>2</x><y>4</y><z>6</z>", 48, 1), InlineData("<ellipsoid><x>2</x><y>4</y><z>6</z>", 8 * Math.PI, 1)]
    [InlineData("<cylinder><height>6</height><diameter>4</diameter>", 24 * Math.PI, 2), InlineData("<cone><height>6</height><bottom_radius>2</bottom_radius>", 8 * Math.PI, 2)]
    public void A_shape_is_placed_by_its_own_transform_and_then_the_images(string shape, double volume, float halfX)
    {
        string xml = $"<shape_primitive_list>{shape}<transform_id>1</transform_id></{shape[1..shape.IndexOf('>')]}></shape_primitive_list>";
        var mesh = Meshes.OfSample(null, "</transform_list>", Second, "</three_d_volume>", "</three_d_volume>" + xml).Surfaces[1].Mesh;
        Meshes.AssertClosedManifold(mesh);
        Assert.InRange(mesh.Volume.Value / (volume * 2.5 * 2.5 * 2.5), 0.992, 1.000001);
        Meshes.AssertBounds(mesh, new Vector3(98, -halfX, -3) * 2.5f, new Vector3(102, halfX, 3) * 2.5f);
    }

    [Fact]
    public void Each_copy_of_an_average_is_placed()
    {
        const string Average = "<subtomogram_average><lattice_id>0</lattice_id><value>0.5</value>";
        var surfaces = Meshes.OfSample(new MeshOptions { Close = true }, "</transform_list>", Second.Replace("0 -1 0 100 1 0 0 0", "-1 0 0 100 0 1 0 0"), "</three_d_volume>",
            $"</three_d_volume><shape_primitive_list>{Average}</subtomogram_average>{Average}<transform_id>1</transform_id></subtomogram_average></shape_primitive_list>").Surfaces;
        Assert.Equal(("average 1, level 0.5", SurfaceKind.Average), (surfaces[2].Source, surfaces[2].Kind));
        var (min, max) = surfaces[1].Mesh.Bounds;
        Meshes.AssertBounds(surfaces[2].Mesh, min with { X = 250 - max.X }, max with { X = 250 - min.X });
        Assert.Equal(surfaces[1].Mesh.Volume.Value, surfaces[2].Mesh.Volume.Value, 0.01);
    }

    [Theory]
    [InlineData("AAIBAAEDAQIDAgAD", "2.5 0 0 0"), InlineData("AAECAAMBAQMCAgMA", "2.5 0 0 0"), InlineData("AAIBAAEDAQIDAgAD", "-2.5 1 0 0")]
    [InlineData("AAECAAEDAQIDAgAD", "2.5 0 0 0"), InlineData("AAIBAAMBAQMCAgMA", "2.5 0 0 0")]
    public void A_stored_mesh_faces_outward_however_it_is_wound(string triangles, string firstRow) =>
        Assert.Equal(15.625, Meshes.OfSample(null, "AAIBAAEDAQIDAgAD", triangles, "2.5 0 0 0", firstRow).Surfaces[2].Mesh.Volume.Value, 1e-4);

    [Fact]
    public void Stored_normals_stay_square_to_their_surface_under_skew()
    {
        static string Packed(params float[] numbers) => Convert.ToBase64String([.. numbers.SelectMany(BitConverter.GetBytes)]);
        var mesh = Meshes.OfSample(null, Matrix, "-1 0 3 0  0 2 0 0  1 0 1 0", "AACAQAAAAEAAAIA/AADAQAAAAEAAAIA/AACgQAAAgEAAAIA/AACgQAAAQEAAACBA\"/>",
            $"{Packed(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0)}\"/><normals data='{Packed(0, 0, 5, 0, 0, 5, 0, 0, 5, 0, 0, 5)}'/>", "num_triangles=\"4\"", "", "AAIBAAEDAQIDAgAD", "AAECAQMC").Surfaces[2].Mesh;
        var (v, t) = (mesh.Vertices.ToArray(), mesh.Triangles.ToArray());
        Assert.Equal(1, Vector3.Dot(mesh.Normals[0], Vector3.Normalize(Vector3.Cross(v[t[1]] - v[t[0]], v[t[2]] - v[t[0]]))), 1e-6);
    }

    [Theory]
    [InlineData("<lattice_id>0", "<lattice_id>7", 2, "the volume of segment 1: no lattice has id 7")]
    [InlineData("<value>1", "<value>one", 2, "the volume of segment 1: `value` is missing or invalid")]
    [InlineData("</three_d_volume>", "</three_d_volume><shape_primitive_list><cuboid><x>1</x><y>1</y><z>1</z><transform_id>3</transform_id></cuboid></shape_primitive_list>",
        3, "shape 0 of segment 1: no transform has id 3")]
    [InlineData("AAIBAAEDAQIDAgAD", "AAIBAAEDAQIDAgAJ", 2, "mesh 0 of segment 2: triangle 3 refers to vertex 9")]
    [InlineData("<sections>4", "<sections>5", 1, "lattice 0: the data holds 192 bytes")]
    [InlineData("<sections>4", "<sections>3", 1, "lattice 0: the data holds more")]
    [InlineData("<cols>8", "<cols>8000000000000", 1, "lattice 0: the data holds 192 bytes")]
    [InlineData("<mode>uint8", "<mode>byte", 1, "lattice 0: the mode is missing or invalid")]
    [InlineData("eJxjYEAH", "eJxj!EAH", 1, "lattice 0: the data is not base64")]
    [InlineData("2.5 0 0 0", "NaN 0 0 0", 0, "the volume of segment 1: transform 0 is no affine")]
    [InlineData("2.5 0 0 0", "1e300 0 0 0", 0, "mesh 0 of segment 2: the transform gives coordinates that are too large")]
    public void Damaged_geometry_is_named_and_the_rest_is_made(string before, string after, int surfaces, string error)
    {
        var set = Meshes.OfSample(null, before, after);
        Assert.Equal(surfaces, set.Surfaces.Count);
        Assert.StartsWith(error, set.Errors[0]);
    }

    [Theory]
    [InlineData("parent_id=\"0\"", "parent_id=\"2\"", "its own ancestor"), InlineData("parent_id=\"1\"", "parent_id=\"9\"", "its parent, 9")]
    [InlineData("id=\"2\" parent_id=\"1\"", "id=\"1\" parent_id=\"0\"", "is given the id 2"), InlineData("<red>0.9", "<red>9", "breaks its schema")]
    [InlineData("<transform_id>0", "<transform_id>3", "as if it cited none")]
    public void What_is_broken_but_not_needed_is_mended_with_a_warning(string before, string after, string warning)
    {
        var set = Meshes.OfSample(null, before, after);
        Assert.Contains(warning, Assert.Single(set.Warnings));
        Assert.All(new[] { MeshFormat.X3D, MeshFormat.Sff }, format => Assert.True(Check.Report(Meshes.Bytes(set, format)).IsValid));
    }

    [Fact]
    public void Label_surfaces_lie_half_a_voxel_outside_the_known_boxes()
    {
        var boxes = Places.Table("sff/labels.tsv").ToLookup(row => row["raw_sha256"]);
        var lattices = Places.Table("sff/lattices.tsv").Where(row => row["file"].EndsWith(".sff", StringComparison.Ordinal) && !row["file"].Contains("v0.7") && boxes.Contains(row["raw_sha256"]))
            .Where(row => Number(row["raw_bytes"]) < 1e7).DistinctBy(row => (row["raw_sha256"], row["mode"], row["endianness"])).ToList();
        Assert.True(lattices.Count > 20);
        Assert.All(lattices, row =>
        {
            var rows = boxes[row["raw_sha256"]].ToList();
            var lattice = Segmentation.Load(Places.Corpus("sff/" + row["file"])).Document.LatticeList.Items.Single(item => item.Id == Number(row["lattice_id"]));
            var segmentation = Meshes.Segmentation([0], (1, 1, 1), [.. rows.Select(box => Number(box["label"]))]);
            (lattice.Id, lattice.Start, segmentation.LatticeList.Items[0]) = (0, segmentation.LatticeList.Items[0].Start, lattice);
            var surfaces = Mesher.Extract(segmentation, null, Meshes.Token).Surfaces;
            Assert.Equal(rows.Count, surfaces.Count);
            foreach (var (box, surface) in rows.Zip(surfaces))
                Meshes.AssertBounds(surface.Mesh, Corner(box, "min") - new Vector3(0.5f), Corner(box, "max") + new Vector3(0.5f), 0);
        });

        static Vector3 Corner(Dictionary<string, string> box, string end) => new(Number(box["col_" + end]), Number(box["row_" + end]), Number(box["section_" + end]));
    }

    [Theory]
    [InlineData("emd_1832_scaled.sff"), InlineData("emd_1832.sff")]
    public void A_real_segmentations_surfaces_lie_on_its_map(string file)
    {
        using var map = MrcReader.Open(Places.Corpus("sff/maps/EMD-1832.map"));
        float[] density = new float[64 * 64 * 64];
        map.Read<float>(density);
        var points = Mesher.Extract(Places.Corpus("sff/files/v0.8/" + file), null, Meshes.Token).Surfaces
            .SelectMany(surface => surface.Mesh.Vertices.ToArray().Zip(surface.Mesh.Normals.ToArray(), (vertex, normal) => vertex - 2.85f * normal)).ToList();

        // Just inside the surfaces the map is denser than it is one voxel away along any axis.
        double here = MeanAt(default);
        Assert.True(here > 0.3, $"{here}");
        Assert.All(new[] { Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ }, axis => Assert.True(Least(axis) < Least(default) && Least(-axis) < Least(default)));

        IEnumerable<float> At(Vector3 shift) => points.Select(point => Vector3.Round((point - map.Header.GridToAngstroms.Origin.ToSingle()) / 5.7f + shift))
            .Select(at => density[(int)(at.X + 64 * (at.Y + 64 * at.Z))]);
        double MeanAt(Vector3 shift) => At(shift).Average();
        double Least(Vector3 shift) => At(shift).Order().ElementAt(points.Count / 20);
    }

    private static float Number(string text) => float.Parse(text, CultureInfo.InvariantCulture);
}
