using Assay.Validation;

namespace Assay.Semantics.X3D;

/// <summary>Geometry that is given by its dimensions: height grids, extrusions and NURBS.</summary>
internal sealed class Grids(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule Heights => field ??= Error("X3D207", "grid-size",
        "An elevation grid has fewer heights than its dimensions call for.",
        """
        `height` needs `xDimension` × `zDimension` values, row by row.
        """);

    private static Rule Sweep => field ??= Error("X3D208", "extrusion-size",
        "An extrusion has too few spine points, scales or orientations.",
        """
        The spine needs at least two points. `scale` and `orientation` each have one value, which holds for the whole spine,
        or at least one for each of its points.
        """);

    private static Rule Controls => field ??= Error("X3D209", "nurbs-control-points",
        "A NURBS curve or surface has the wrong number of control points.",
        """
        A curve needs at least as many control points as its `order`. A surface needs that in each direction, and `uDimension` × `vDimension` points in all.
        """);

    private static Rule Knots => field ??= Warning("X3D210", "nurbs-knots",
        "A NURBS node has the wrong number of knots or weights.",
        """
        A knot vector has as many values as control points plus the order, and there is one weight for each control point.
        Otherwise viewers ignore the list, and draw a uniform, unweighted shape in place of the intended one.
        """);

    private static Rule Surplus => field ??= Warning("X3D211", "unused-heights",
        "An elevation grid has more heights than its dimensions call for.",
        """
        Only the first `xDimension` × `zDimension` heights are drawn. If a dimension is too small, the rows are also cut at the wrong places.
        """);

    public static IEnumerable<Rule> Rules => [Heights, Sweep, Controls, Knots, Surplus];

    public override bool Wants(NodeFacts type) => type.Name is "ElevationGrid" or "GeoElevationGrid" or "Extrusion" || type.Fields.ContainsKey("knot") || type.Fields.ContainsKey("uKnot");

    public override void Visit(SceneItem item)
    {
        if (Scene.IsHandedOut(item))
            return;
        if (item.Name == "Extrusion")
            CheckExtrusion(item);
        else if (item.Facts!.Fields.ContainsKey("height"))
            CheckHeights(item);
        else
            CheckNurbs(item);
    }

    private int? Count(SceneItem item, string field) => item.IsStatic(field) ? Tags.Count(item, field) : null;

    private long? Number(SceneItem item, string field) => item.IsStatic(field) ? (long)Tags.Number(item, field) : null;

    private void CheckHeights(SceneItem item)
    {
        if (Number(item, "xDimension") is not { } columns || Number(item, "zDimension") is not { } rows)
            return;
        if (Count(item, "height") is { } heights && heights != columns * rows && (Tags.Has(item, "height") || heights < columns * rows))
            Report(heights < columns * rows ? Heights : Surplus, At(item, "height"), $"`height` has {Wording.Count(heights, "value")}, but a grid of {columns} × {rows} has {columns * rows} points");
        foreach (string field in (string[])["color", "normal", "texCoord", "fogCoord", "attrib"])
        {
            bool perVertex = Tags.Text(item, field + "PerVertex") != "false";
            if (item.IsStatic(field + "PerVertex") && columns > 0 && rows > 0)
                VertexCounts.Need(item, field, perVertex ? columns * rows : (columns - 1) * (rows - 1), perVertex ? "one for each point of the grid" : "one for each square of the grid", Scene, Context);
        }
    }

    private void CheckExtrusion(SceneItem item)
    {
        if (Count(item, "spine") is not { } spine)
            return;
        if (spine == 1)
            Report(Sweep, At(item, "spine"), "`spine` has 1 point, but needs at least 2");
        foreach (string field in (string[])["scale", "orientation"])
        {
            if (Count(item, field) is > 1 and var count && count < spine)
                Report(Sweep, At(item, field), $"`{field}` has {count} values for the {spine} points of `spine`", "give one value, or one for each point");
        }
    }

    private void CheckNurbs(SceneItem item)
    {
        long? points = item.Facts!.Fields["controlPoint"].HoldsNodes ? VertexArray.In(item, "controlPoint", Scene) is [var array] ? array.Count : null : Count(item, "controlPoint");
        if (points is null or 0)
            return;
        if (item.Facts.Fields.ContainsKey("knot"))
        {
            CheckDirection(item, points, "order", "knot");
        }
        else if (Number(item, "uDimension") is { } across && Number(item, "vDimension") is { } along)
        {
            if (across * along != points)
            {
                Report(Controls, At(item, "uDimension"), $"{item.Quoted} has {Wording.Count(points.Value, "control point")}, but {across} × {along} makes {across * along}");
                return;
            }
            CheckDirection(item, across, "uOrder", "uKnot");
            CheckDirection(item, along, "vOrder", "vKnot");
        }
        if (Count(item, "weight") is > 0 and var weights && weights != points)
            Report(Knots, At(item, "weight"), $"`weight` has {Wording.Count(weights, "value")} for {Wording.Count(points.Value, "control point")}");
    }

    private void CheckDirection(SceneItem item, long? points, string orderField, string knotField)
    {
        if (Number(item, orderField) is not { } order)
            return;
        if (points < order)
            Report(Controls, At(item, orderField), $"`{orderField}` is {order}, but there are only {points} control points", "the order cannot exceed their number");
        else if (Count(item, knotField) is > 0 and var knots && knots != points + order)
            Report(Knots, At(item, knotField), $"`{knotField}` has {Wording.Count(knots, "value")}, but needs {points + order}", $"that is {points} control points plus the order, {order}");
    }
}
