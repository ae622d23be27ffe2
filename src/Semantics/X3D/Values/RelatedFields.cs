using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>Fields of one node that must agree with each other.</summary>
internal sealed class RelatedFields(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule KeyCount => field ??= Error("X3D011", "key-count",
        "An interpolator or a sequencer does not have a value for each key.",
        """
        `keyValue` needs exactly one value for each `key`. A CoordinateInterpolator or a NormalInterpolator needs the same number of values for each key,
        so their count must be a multiple of the keys'. Fields that a ROUTE or `IS` sets are not checked.
        """);

    private static Rule ListLength => field ??= Error("X3D012", "list-count",
        "A list does not have the length that the node's other fields call for.",
        """
        A background has one more colour than angles, a joint has a weight for each skin index, a displacer has a displacement for each index,
        and a 3D image has a pixel for each of width × height × depth. The message says which length was expected.
        """);

    private static Rule Inverted => field ??= Error("X3D013", "inverted-range",
        "A lower limit is greater than its upper limit.",
        """
        Pairs such as a Sound's `minFront` and `maxFront`, or a Disk2D's `innerRadius` and `outerRadius`, must be in order.
        A field that is left out counts with its default.
        """);

    private static Rule LevelCount => field ??= Warning("X3D014", "lod-range-count",
        "An LOD does not have one child more than it has ranges.",
        """
        With n values in `range`, an LOD chooses among n + 1 children. Further children are never shown; with fewer, the last one is repeated.
        An empty `range` leaves the choice to the viewer.
        """);

    public static IEnumerable<Rule> Rules => [KeyCount, ListLength, Inverted, LevelCount];

    public override bool Wants(NodeFacts type) => type.Fields.ContainsKey("key") || type.Is("X3DBackgroundNode") || LimitsOf(type).Length > 0
        || type.Name is "HAnimJoint" or "HAnimDisplacer" or "HAnimSegment" or "PixelTexture3D" or "FloatVertexAttribute" or "OrthoViewpoint" or "Viewport" or "LOD";

    public override void Visit(SceneItem item)
    {
        if (item.Facts!.Fields.ContainsKey("key"))
            CheckKeys(item);
        foreach (string[] pair in LimitsOf(item.Facts).Chunk(2))
            CheckOrder(item, pair[0], pair[1]);
        switch (item.Name)
        {
            case "Background" or "TextureBackground":
                CheckColours(item, "sky");
                CheckColours(item, "ground");
                break;
            case "HAnimJoint":
                Expect(item, "skinCoordWeight", Count(item, "skinCoordIndex"), "one for each of `skinCoordIndex`");
                ExpectIfAny(item, 3, "one for each axis", "llimit", "ulimit", "stiffness");
                break;
            case "HAnimDisplacer":
                Expect(item, "displacements", Count(item, "coordIndex") - (Tags.Value(item, "coordIndex").TrimEnd(" ,"u8).EndsWith("-1"u8) ? 1 : 0), "one for each of `coordIndex`");
                break;
            case "HAnimSegment":
                ExpectIfAny(item, 9, "a 3 × 3 matrix", "momentsOfInertia");
                break;
            case "OrthoViewpoint":
                ExpectIfAny(item, 4, "the least x and y, then the greatest", "fieldOfView");
                if (item.IsStatic("fieldOfView") && Tags.Numbers(item, "fieldOfView") is [var left, var bottom, var right, var top] && (left >= right || bottom >= top))
                    Report(Inverted, At(item, "fieldOfView"), "`fieldOfView` encloses nothing", "it is the least x and y, then the greatest");
                break;
            case "Viewport":
                ExpectIfAny(item, 4, "left, right, bottom and top", "clipBoundary");
                break;
            case "PixelTexture3D" when item.IsStatic("image") && Tags.Numbers(item, "image") is { Length: > 0 } image:
                Expect(item, "image", image is [_, var width, var height, var depth, ..] ? 4 + (long)Math.Clamp(width * height * depth, 0, 1e18) : 4, "components, width, height and depth, then each pixel");
                break;
            case "FloatVertexAttribute" when Count(item, "value") is { } values && item.IsStatic("numComponents") && (int)Tags.Number(item, "numComponents") is var each && values % each != 0:
                Report(ListLength, At(item, "value"), $"`value` has {Wording.Count(values, "number")}, which is no multiple of `numComponents`, {each}");
                break;
            case "LOD" when Count(item, "range") is > 0 and var ranges && item.IsStatic("children") && Levels(item) is > 0 and var levels && levels != ranges + 1:
                Report(LevelCount, At(item, "range"), $"the `LOD` has {Wording.Count(levels, "child", "children")} for {Wording.Count(ranges, "range")}", "it needs one child more than ranges");
                break;
        }
    }

    private static string[] LimitsOf(NodeFacts type) => type.Name switch
    {
        "Sound" => ["minBack", "maxBack", "minFront", "maxFront"],
        "Disk2D" => ["innerRadius", "outerRadius"],
        "PointProperties" => ["pointSizeMinValue", "pointSizeMaxValue"],
        "Analyser" => ["minDecibels", "maxDecibels"],
        _ => type.Fields.ContainsKey("nearDistance") ? ["nearDistance", "farDistance"] : [],
    };

    private int Levels(SceneItem lod) => Scene.ChildrenOf(lod).Count(child => child.Element is UnknownElement || (child.Element is X3DNode && !child.Is("X3DMetadataObject")));

    private int? Count(SceneItem item, string field) => item.IsStatic(field) ? Tags.Count(item, field) : null;

    private void CheckKeys(SceneItem item)
    {
        string field = item.Name == "EaseInEaseOut" ? "easeInEaseOut" : "keyValue";

        // A script may fill an empty list of a node that it is given.
        if (Count(item, "key") is not { } keys || Count(item, field) is not { } values || keys == values || (keys * (long)values == 0 && Scene.IsHandedOut(item)))
            return;
        bool isMany = item.Name is "CoordinateInterpolator" or "CoordinateInterpolator2D" or "NormalInterpolator";
        if (!isMany || keys == 0 || values == 0 || values % keys != 0)
            Report(KeyCount, At(item, field), $"{item.Quoted} has {Wording.Count(keys, "key")}, but {Wording.Count(values, "value")} in `{field}`", isMany ? "each key needs the same number of values" : "each key needs one value");
    }

    private void CheckOrder(SceneItem item, string low, string high)
    {
        // A distance of -1 means that there is no limit.
        if (item.IsStatic(low) && item.IsStatic(high) && (Tags.Number(item, low), Tags.Number(item, high)) is var (least, most) && least > most && !(high == "farDistance" && most <= 0))
            Report(Inverted, At(item, Tags.Has(item, low) ? low : high), $"`{low}`, {Wording.Number(least)}, is greater than `{high}`, {Wording.Number(most)}");
    }

    private void CheckColours(SceneItem item, string half)
    {
        if (Count(item, half + "Angle") is { } angles && (angles > 0 || Count(item, half + "Color") > 1))
            Expect(item, half + "Color", angles + 1, $"one more than `{half}Angle`");
    }

    private void ExpectIfAny(SceneItem item, int expected, string reason, params string[] fields)
    {
        foreach (string field in fields.Where(field => Count(item, field) > 0))
            Expect(item, field, expected, reason);
    }

    private void Expect(SceneItem item, string field, long? expected, string reason)
    {
        if (expected is not null && Count(item, field) is { } count && count != expected)
            Report(ListLength, At(item, field), $"`{field}` has {Wording.Count(count, "value")}, but needs {expected}", $"it takes {reason}");
    }
}
