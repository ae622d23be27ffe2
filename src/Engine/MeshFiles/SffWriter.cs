using Assay.Sff;
using Assay.Surfaces;
using Assay.Values;
using Assay.Volumes;

namespace Assay.MeshFiles;

/// <summary>Vertices are in ångströms already, so the one transform is the identity.</summary>
internal static class SffWriter
{
    public static void Write(SurfaceSet set, MeshOutput output)
    {
        var meshes = new List<SurfaceMesh>();
        var bySegment = set.Surfaces.ToLookup(surface => surface.Segment);
        var segments = set.Segments.Select(group =>
            SegmentOf(group.Id, group.Parent?.Id ?? 0, AnnotationOf(group.Source.BiologicalAnnotation), group.Colour, bySegment[group], meshes)).ToList();

        var taken = set.Segments.Select(group => group.Id).ToHashSet();
        long id = 1;
        foreach (var surface in bySegment[null])
        {
            while (!taken.Add(id))
                id++;
            segments.Add(SegmentOf(id, 0, new BiologicalAnnotation { Name = surface.Name }, surface.Colour, [surface], meshes));
        }

        // The format has no segmentation without a segment.
        if (segments.Count == 0)
            segments.Add(SegmentOf(1, 0, new BiologicalAnnotation { Name = "no surface" }, Palette.At(0), [], meshes));

        var segmentation = new Segmentation
        {
            Version = "0.8.0.dev1",
            Name = XmlFrame.Writable(set.Name),
            SoftwareList = new SoftwareList { Items = [new Software { Id = 0, Name = "Assay", Version = typeof(SffWriter).Assembly.GetName().Version!.ToString(3) }] },
            TransformList = new TransformList { Items = [new TransformationMatrix { Id = 0, Rows = 3, Cols = 4, Data = AffineTransform.Identity.ToRows() }] },
            PrimaryDescriptor = GeometryKind.MeshList,
            SegmentList = new SegmentList { Items = segments },
        };
        var frame = new XmlFrame(stream => segmentation.Save(stream), output);
        foreach (var mesh in meshes)
        {
            frame.Insert("vertices", "data", () => output.InBase64(() => output.Bytes(mesh.Vertices)));
            frame.Insert("normals", "data", () => output.InBase64(() => output.Bytes(mesh.Normals)));
            frame.Insert("triangles", "data", () => output.InBase64(() => output.Bytes(mesh.Triangles)));
        }
        frame.Finish();
    }

    private static Segment SegmentOf(long id, long parentId, BiologicalAnnotation? annotation, Rgba colour, IEnumerable<Surface> surfaces, List<SurfaceMesh> meshes)
    {
        var skins = surfaces.Select(surface => surface.Mesh.Skin).ToList();
        meshes.AddRange(skins);
        return new Segment
        {
            Id = id,
            ParentId = parentId,
            BiologicalAnnotation = annotation,
            Colour = new Colour { Red = colour.R, Green = colour.G, Blue = colour.B, Alpha = colour.A },
            MeshList = skins.Count == 0 ? null : new MeshList
            {
                Items = [.. skins.Select((mesh, index) => new Mesh
                {
                    Id = index,
                    Vertices = new Vertices { Count = mesh.Vertices.Length, Mode = NumberMode.Float32, Endianness = Endianness.Little },
                    Normals = new Normals { Count = mesh.Vertices.Length, Mode = NumberMode.Float32, Endianness = Endianness.Little },
                    Triangles = new Triangles { Count = mesh.TriangleCount, Mode = NumberMode.UInt32, Endianness = Endianness.Little },
                    TransformId = 0,
                })],
            },
        };
    }

    // A copy of what is valid, since the source was loaded tolerantly.
    private static BiologicalAnnotation? AnnotationOf(BiologicalAnnotation? source) => source is null ? null : new BiologicalAnnotation
    {
        Name = Writable(source.Name),
        Description = Writable(source.Description),
        NumberOfInstances = source.NumberOfInstances > 0 ? source.NumberOfInstances : null,
        ExternalReferences = source.ExternalReferences is not { } references ? null : new ReferenceList
        {
            Items = [.. references.Items.Where(reference => reference is { Resource: not null, Url: not null, Accession: not null }).Select((reference, index) => new ExternalReference
            {
                Id = index,
                Resource = XmlFrame.Writable(reference.Resource),
                Url = XmlFrame.Writable(reference.Url),
                Accession = XmlFrame.Writable(reference.Accession),
                Label = Writable(reference.Label),
                Description = Writable(reference.Description),
            })],
        },
    };

    private static string? Writable(string? text) => text is null ? null : XmlFrame.Writable(text);
}
