using Assay.Surfaces;
using Assay.Values;
using Assay.Volumes;
using Assay.X3D;

namespace Assay.MeshFiles;

internal static class X3DWriter
{
    public static void Write(SurfaceSet set, MeshOutput output)
    {
        var meshes = new List<SurfaceMesh>();
        var head = new Head
        {
            Children =
            [
                new Meta { Name = "title", Content = XmlFrame.Writable(set.Name) },
                new Meta { Name = "description", Content = "Coordinates are in ångströms." },
                new Meta { Name = "generator", Content = "Assay" },
            ],
        };
        var document = new X3DDocument { Version = X3DVersion.V3_3, Profile = Profile.Interchange, Children = [head, new Scene { Children = [Overview(set), .. Contents(SceneNode.Of(set), meshes)] }] };

        var frame = new XmlFrame(stream => document.Save(stream), output);
        foreach (var mesh in meshes)
        {
            frame.Insert("IndexedTriangleSet", "index", () => WriteAll(mesh.Triangles, output.Number));
            frame.Insert("Coordinate", "point", () => WriteAll(mesh.Vertices, output.Point));
            frame.Insert("Normal", "vector", () => WriteAll(mesh.Normals, output.Direction));
        }
        frame.Finish();
    }

    private static void WriteAll<T>(ReadOnlySpan<T> items, Action<T, char> write)
    {
        foreach (var item in items)
            write(item, ' ');
    }

    // Far enough back for the default field of view, 45°, to hold everything.
    private static Viewpoint Overview(SurfaceSet set)
    {
        var (min, max) = SceneNode.BoundsOf(set);
        var middle = min / 2 + max / 2;
        double distance = Math.Max(1, 1.4 * (max.ToDouble() - min.ToDouble()).Length);
        return new Viewpoint { Description = "Everything", CenterOfRotation = middle, Position = middle with { Z = (float)Math.Min(middle.Z + distance, float.MaxValue) } };
    }

    private static List<X3DElement> Contents(SceneNode node, List<SurfaceMesh> meshes)
    {
        var contents = new List<X3DElement>();
        foreach (var surface in node.Surfaces)
        {
            var mesh = surface.Mesh.Skin;
            var (red, green, blue, alpha) = surface.Colour;
            meshes.Add(mesh);
            contents.Add(new Shape
            {
                Children =
                [
                    Named(surface.Source),
                    new Appearance { Children = [new Material { DiffuseColor = new Rgb(red, green, blue), Transparency = 1 - alpha }] },
                    new IndexedTriangleSet { Solid = mesh.IsClosed, Children = [new Coordinate(), new Normal()] },
                ],
            });
        }
        foreach (var child in node.Children)
            contents.Add(new Group { Def = $"segment_{child.Segment!.Id}", Children = [Named(child.Segment.Name), .. Contents(child, meshes)] });
        return contents;
    }

    private static MetadataString Named(string name) => new() { Name = "name", Value = [XmlFrame.Writable(name)], ContainerField = "metadata" };
}
