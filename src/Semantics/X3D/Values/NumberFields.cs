using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>What the standard says of numbers beyond their type.</summary>
internal sealed class NumberFields(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private bool? _hasAngleUnit;

    private static Rule OutOfBounds => field ??= Error("X3D004", "out-of-bounds",
        "A number in a vector or a list is outside the range of its field.",
        """
        The standard gives a range for each number of fields such as `size`, `attenuation` and `skyAngle`, which an XSD cannot check.
        Viewers need not handle other values. Angles are in radians unless a `unit` statement says otherwise.
        """);

    private static Rule ZeroAxis => field ??= Error("X3D005", "zero-axis",
        "A rotation turns about an axis of no length.",
        """
        A rotation is an axis and then an angle: `0 1 0 1.57` is a quarter turn about y. About the axis `0 0 0`, the turn is undefined.
        """);

    private static Rule ZeroVector => field ??= Warning("X3D006", "zero-vector",
        "A direction has no length.",
        """
        A light or a sound with the direction `0 0 0` points nowhere. The rotation `0 0 0 0` is harmless in most viewers, since it turns by no angle,
        but others divide by its length; the standard's way to write it is `0 0 1 0`.
        """);

    private static Rule Decreasing => field ??= Error("X3D007", "decreasing-values",
        "Keys, knots, ranges or angles are not in rising order.",
        """
        Each value of `key`, a knot vector, an LOD's `range`, `skyAngle` and `groundAngle` must be at least the one before it.
        Viewers search these lists by halves, and give other results for each other order. Equal neighbours are allowed, and make a jump.
        """);

    private static Rule LongNormal => field ??= Warning("X3D008", "normal-length",
        "A normal does not have length 1.",
        """
        Normals must be unit vectors. Viewers that do not normalise them draw the surface too bright or too dark, and a zero normal is black.
        Lengths within 2% of 1 pass.
        """);

    public static IEnumerable<Rule> Rules => [OutOfBounds, ZeroAxis, ZeroVector, Decreasing, LongNormal];

    public override bool Wants(NodeFacts type)
    {
        foreach (var field in type.Fields.Values)
        {
            if (IsChecked(field))
                return true;
        }
        return type.Name == "Normal";
    }

    public override void Visit(SceneItem item)
    {
        if (item.Name == "Normal")
        {
            CheckNormals(item);
            return;
        }
        foreach (var attribute in Tags.Attributes(item))
        {
            if (item.Facts!.Fields.TryGetValue(attribute.Spelling.Text, out var field) && IsChecked(field) && item.Element.IsSound(field.Name) && !Context.WasRefused(attribute.Start))
                Check(item, field, StartTags.Numbers(Tags.Value(attribute)));
        }
    }

    // Indices have rules of their own, and are too long to be read twice.
    private static bool IsChecked(FieldFacts field) => field.HasValue
        && ((field.Bounds is not null && !field.Name.EndsWith("ndex", StringComparison.Ordinal)) || field.Type is "SFRotation" or "MFRotation" || IsDirection(field) || Rises(field));

    private static bool IsDirection(FieldFacts field) => field is { Name: "direction" or "upVector" or "contactNormal", Type: "SFVec3f" };

    private static bool Rises(FieldFacts field) =>
        field is { Name: "key" or "knot" or "uKnot" or "vKnot" or "range" or "skyAngle" or "groundAngle" or "colorKey" or "texCoordKey", Type: "MFFloat" or "MFDouble" };

    private void Check(SceneItem item, FieldFacts field, double[] numbers)
    {
        if (field.Bounds is { } bounds && !(bounds.IsAngle && HasAngleUnit()) && !CheckBounds(item, field, bounds, numbers))
            return;
        for (int i = 0; field.Type is "SFRotation" or "MFRotation" && i + 3 < numbers.Length; i += 4)
        {
            if (numbers.AsSpan(i) is not [0, 0, 0, var angle, ..])
                continue;
            var place = Place.Between(At(item, field.Name, i).Offset, At(item, field.Name, i + 2).End);
            Report(angle == 0 ? ZeroVector : ZeroAxis, place, $"the axis of `{field.Name}` has no length", angle == 0 ? "write no rotation as `0 0 1 0`" : "the first three numbers are the axis, and the fourth is the angle");
            break;
        }

        // For an emitter, it means any direction; for the wind, none.
        if (IsDirection(field) && numbers is [0, 0, 0] && item.Facts!.Component != "ParticleSystems" && item.IsStatic(field.Name))
            Report(ZeroVector, At(item, field.Name), $"`{field.Name}` has no length");
        for (int i = 1; Rises(field) && i < numbers.Length; i++)
        {
            if (numbers[i] >= numbers[i - 1])
                continue;
            Report(Decreasing, At(item, field.Name, i), $"{Wording.Number(numbers[i])} in `{field.Name}` is less than the {Wording.Number(numbers[i - 1])} before it", "the values must be in rising order");
            break;
        }
    }

    private bool CheckBounds(SceneItem item, FieldFacts field, Bounds bounds, double[] numbers)
    {
        int first = 0;
        while (first < numbers.Length && bounds.Contains(numbers[first]))
            first++;
        if (first == numbers.Length)
            return true;
        Report(OutOfBounds, At(item, field.Name, first), $"{Wording.Number(numbers[first])} in `{field.Name}` of {item.Quoted} is out of range", $"each number must be {bounds}");
        return false;
    }

    private bool HasAngleUnit() => _hasAngleUnit ??= Scene.Document.Head?.Children.Exists(child => child is Unit { Category: UnitCategory.Angle }) == true;

    private void CheckNormals(SceneItem item)
    {
        var vectors = ((Normal)item.Element).Vector ?? [];
        int first = -1, count = 0;
        for (int i = vectors.Length - 1; i >= 0; i--)
        {
            if (vectors[i].LengthSquared() is < 0.9604f or > 1.0404f)
                (first, count) = (i, count + 1);
        }
        if (count > 0)
            Report(LongNormal, At(item, "vector", 3 * first), "a normal does not have length 1", $"this one has length {Wording.Number(Math.Round(vectors[first].Length(), 3))}", count);
    }
}
