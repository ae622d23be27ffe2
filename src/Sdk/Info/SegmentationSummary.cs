using System.Globalization;
using Assay.Input;
using Assay.Semantics.Sff;
using Assay.Sff;

namespace Assay.Info;

internal sealed class SegmentationSummary(Segmentation segmentation, Limits limits, List<string> damage, CancellationToken cancellation)
{
    private const int DeepestIndent = 24;

    private readonly Placements _placements = new(segmentation);
    private readonly Dictionary<long, LatticeCensus> _censuses = [];
    private long _allowed = limits.MaxLatticeSize;

    public Summary Make(FileReport report, SourceEncoding encoding)
    {
        string stored = encoding.ToString().ToUpperInvariant();
        var uses = segmentation.LatticeUses();
        var lattices = segmentation.Lattices().ConvertAll(lattice => Describe(lattice, lattice.Id is { } id ? uses.GetValueOrDefault(id) ?? [] : []));

        var summary = new Summary(report.Path, "sff", $"EMDB-SFF {report.Version}".TrimEnd() + $" ({stored})");
        var programs = segmentation.SoftwareList?.Items.Select(software => $"{software.Name} {software.Version}".Trim()) ?? [];
        summary.Facts.AddRange(
        [
            new("version", report.Version, null),
            new("encoding", stored.ToLowerInvariant(), null),
            new("name", segmentation.Name, "name"),
            new("software", string.Join(", ", programs), "software"),
            new("primaryDescriptor", segmentation.IsSound("primary_descriptor") ? SffSchemaText.Of(segmentation.PrimaryDescriptor) : null, "geometry"),
            new("segmentCount", (long)segmentation.Segments().Count, "segments"),
            new("references", (long)(segmentation.GlobalExternalReferences?.Items.Count ?? 0) + segmentation.Segments().Sum(ReferencesOf), "references"),
            new("details", segmentation.Details, "details"),
        ]);
        summary.Add("segments", Hierarchy().Select(entry => Describe(entry.Segment, entry.Lead)));
        summary.Add("lattices", lattices);
        summary.Add("transforms", segmentation.Transforms().Select(Describe));
        return summary;
    }

    private static int ReferencesOf(Segment segment) => segment.BiologicalAnnotation?.ExternalReferences?.Items.Count ?? 0;

    private static Fact Id(long? id) => new("id", id, "id", id?.ToString(CultureInfo.InvariantCulture));

    private static Fact Counted(string name, long count) => new(name, count, name, count == 0 ? "" : null);

    /// <summary>Parents before their children, each with the branches that lead to it. Segments in a circle come last.</summary>
    private IEnumerable<(Segment Segment, string Lead)> Hierarchy()
    {
        var segments = segmentation.Segments();
        var (ids, children, seen) = (segments.Select(segment => segment.Id).ToHashSet(), segments.ToLookup(segment => segment.ParentId), new HashSet<Segment>());
        var pending = new Stack<(Segment Segment, string Lead, string Below)>();
        foreach (var top in segments.Where(segment => segment.ParentId == 0 || !ids.Contains(segment.ParentId)).Concat(segments).Where(seen.Add))
        {
            for (pending.Push((top, "", "")); pending.TryPop(out var next);)
            {
                yield return (next.Segment, next.Lead);
                string below = next.Below.Length > 2 * DeepestIndent ? next.Below[..^2] : next.Below;
                var own = next.Segment.Id == 0 ? [] : children[next.Segment.Id].Where(seen.Add).ToList();
                for (int i = own.Count - 1; i >= 0; i--)
                    pending.Push(i == own.Count - 1 ? (own[i], below + "└ ", below + "  ") : (own[i], below + "├ ", below + "│ "));
            }
        }
    }

    private Fact[] Describe(Segment segment, string lead)
    {
        var volume = segment.ThreeDVolume is { } stated && stated.IsSound("lattice_id") && stated.IsSound("value") ? stated : null;
        long? voxels = volume is null ? null : _censuses.GetValueOrDefault(volume.LatticeId)?.CountOf(volume.Value);
        double? size = voxels * _placements.Of(volume?.TransformId)?.Determinant is { } signed ? Math.Abs(signed) : null;
        var rgb = segment.Colour is { } colour ? (Level(colour.Red), Level(colour.Green), Level(colour.Blue)) : default((int, int, int)?);
        var meshes = segment.MeshList?.Items ?? [];
        return
        [
            Id(segment.Id) with { Text = lead + segment.Id.ToString(CultureInfo.InvariantCulture) },
            new("parentId", segment.ParentId, null),
            new("name", segment.BiologicalAnnotation?.Name, "name"),
            new("colour", rgb is var (red, green, blue) ? $"#{red:x2}{green:x2}{blue:x2}" : null, "colour") { Swatch = rgb },
            new("lattice", volume?.LatticeId, "lattice"),
            new("value", volume?.Value, "value", volume is null ? null : Wording.Number(volume.Value)),
            new("voxels", voxels, "voxels"),
            new("volume", size, "volume (Å³)", size >= 1000 ? size.Value.ToString("N0", CultureInfo.InvariantCulture) : null),
            Counted("meshes", meshes.Count),
            Counted("triangles", meshes.Sum(mesh => TrianglesOf(mesh, segment))),
            Counted("shapes", segment.ShapePrimitiveList?.Items.Count ?? 0),
        ];

        static int Level(float channel) => (int)Math.Round(Math.Clamp(channel, 0, 1) * 255);
    }

    private long TrianglesOf(Mesh mesh, Segment segment)
    {
        try
        {
            return MeshArray.TrianglesOf(mesh) is { IsSound: true } array ? array.ReadBytes().Length / (3 * PackedNumbers.SizeOf(array.Mode)) : 0;
        }
        catch (PayloadException e)
        {
            damage.Add($"in {SegmentationParts.Called("mesh", mesh.Id)} of {segment.Called()}, {e.Message}");
            return 0;
        }
    }

    private Fact[] Describe(Lattice lattice, List<LatticeUse> uses)
    {
        var census = lattice.CanBeOpened() && lattice.IsSound("endianness") ? TakeCensus(lattice, uses.ConvertAll(use => use.Value)) : null;
        if (census is not null && lattice.Id is { } id)
            _censuses.TryAdd(id, census);
        long? labels = census is { IsDensity: false } ? census.Labels.Keys.Count(label => label != 0) : null;
        var (size, start) = (lattice.Size, lattice.Start);
        return
        [
            Id(lattice.Id),
            new("size", size is null ? null : new double[] { size.Cols, size.Rows, size.Sections }, "size", size is null ? "" : Figures.Size(size.Cols, size.Rows, size.Sections)),
            new("mode", lattice.IsSound("mode") ? PackedNumbers.NameOf(lattice.Mode) : null, "mode"),
            new("endianness", lattice.IsSound("endianness") ? SffSchemaText.Of(lattice.Endianness) : null, "endianness"),
            new("start", start is null ? null : new double[] { start.Cols, start.Rows, start.Sections }, "start", start is null ? "" : Figures.Point(new(start.Cols, start.Rows, start.Sections))),
            new("labels", census?.IsPartial == true ? null : labels, "labels", census switch { { IsDensity: true } => "a density", { IsPartial: true } => $"over {LatticeCensus.MostLabels}", _ => null }),
        ];
    }

    private LatticeCensus? TakeCensus(Lattice lattice, List<double> wanted)
    {
        using var reader = lattice.OpenVoxels();
        try
        {
            if (Math.Min(reader.Bytes.DeclaredBytes, reader.Bytes.MostBytes) > _allowed)
                throw new PayloadException(PayloadFault.WrongSize, "the voxels go beyond `--max-lattice-size`");
            return LatticeCensus.Take(reader, lattice.Mode, wanted, cancellation);
        }
        catch (PayloadException e)
        {
            damage.Add($"in {SegmentationParts.Called("lattice", lattice.Id)}, {e.Message}");
            return null;
        }
        finally
        {
            _allowed -= reader.Bytes.Produced;
        }
    }

    private Fact[] Describe(TransformationMatrix matrix) =>
    [
        Id(matrix.Id),
        .. MapSummary.PlacementFacts(Placements.ToAffine(matrix)),
        new("matrix", matrix.Data, null),
        new("role", matrix == _placements.Default ? "default" : matrix == segmentation.Transforms()[0] ? "placeholder" : null, "role"),
    ];
}
