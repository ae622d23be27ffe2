namespace Assay.Validation;

/// <summary>What a page shows of a segmentation.</summary>
/// <param name="Segments">Parents before their children.</param>
/// <param name="Slices">Empty if nothing could be drawn.</param>
/// <param name="Model">Null if it has no surfaces.</param>
/// <param name="Remark">What could not be shown, and why.</param>
internal sealed record Pictures(List<PicturedSegment> Segments, List<Slice> Slices, PicturedModel? Model, string? Remark);

/// <summary>One row of the segment tree. The colour is 0xRRGGBB.</summary>
internal sealed record PicturedSegment(long Id, string Name, int Colour, int Depth, string Content);

/// <summary>A cut through a segmentation. The aspect is its true width over its height, which voxels need not keep.</summary>
internal sealed record Slice(string Caption, byte[] Png, double Aspect);

/// <summary>Surfaces that are coarse enough for a page.</summary>
/// <param name="Points">x, y and z of each, scaled so that all fit in a ball of radius 32767.</param>
/// <param name="Triangles">Three indices each.</param>
/// <param name="Parts">For each run of triangles: its colour, then how many it has.</param>
internal sealed record PicturedModel(short[] Points, ushort[] Triangles, List<(int Colour, int Triangles)> Parts);
