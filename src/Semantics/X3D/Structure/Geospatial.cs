using System.Globalization;
using Assay.Validation;

namespace Assay.Semantics.X3D;

/// <summary>Geospatial nodes: their reference systems, coordinates and nesting.</summary>
internal sealed class Geospatial(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private const string Ellipsoids = "AA AM AN BN BR CC CD EA EB EC ED EE EF FA HE HO ID IN KA RF SA WD WE WGS84";

    private SceneItem? _location;

    private static Rule BadSystem => field ??= Error("X3D901", "geo-system",
        "A `geoSystem` is not one that the standard defines.",
        """
        It starts with `GD` (latitude and longitude), `UTM` or `GC` (from the earth's centre). `GD` and `UTM` may add an ellipsoid such as `WE`, and `WGS84` for heights
        above the geoid. `GD` may add `latitude_first` or `longitude_first`. `UTM` needs a zone from `Z1` to `Z60`, and may add `S` or `N`, and `northing_first` or `easting_first`.
        """);

    private static Rule OffEarth => field ??= Warning("X3D902", "geo-latitude",
        "A latitude is beyond a pole.",
        """
        In the `GD` system, coordinates are latitude, longitude and height, in that order unless `geoSystem` says `longitude_first`. A latitude beyond ±90 degrees
        usually means that the two are swapped, or that the numbers are metres of another system.
        """);

    private static Rule Twice => field ??= Warning("X3D903", "geo-nesting",
        "A geospatial node is inside a GeoLocation.",
        """
        A `GeoLocation` puts ordinary nodes on the earth. A node that has geographic coordinates of its own is then moved twice. To move such nodes, use a `GeoTransform`.
        """);

    public static IEnumerable<Rule> Rules => [BadSystem, OffEarth, Twice];

    public override bool Wants(NodeFacts type) => type.Fields.ContainsKey("geoSystem");

    public override void Visit(SceneItem item)
    {
        if (_location?.Contains(item) == true && item.Scope == _location.Scope)
        {
            if (item.Name is "GeoLocation" or "GeoCoordinate" or "GeoElevationGrid" or "GeoLOD" or "GeoTransform" or "GeoViewpoint")
                Report(Twice, At(item), $"{item.Quoted} is inside a `GeoLocation`", $"that begins on {Line(_location)}");
        }
        else if (item.Name == "GeoLocation")
        {
            _location = item;
        }

        if (!item.IsStatic("geoSystem") || !Tags.Value(item, "geoSystem").Contains((byte)'"') || Tags.Strings(item, "geoSystem") is not [var frame, .. var options])
            return;
        if (frame is not ("GD" or "GDC" or "UTM" or "GC" or "GCC"))
            Report(BadSystem, At(item, "geoSystem"), $"{Wording.Quote(frame)} is no spatial reference frame", "expected `GD`, `UTM` or `GC`");
        else if (Array.Find(options, option => !IsOption(frame, option)) is { } stray)
            Report(BadSystem, At(item, "geoSystem"), $"{Wording.Quote(stray)} is no option of `{frame}`");
        else if (frame == "UTM" && !Array.Exists(options, IsZone))
            Report(BadSystem, At(item, "geoSystem"), "`UTM` has no zone", "add one, from `\"Z1\"` to `\"Z60\"`");
        else if (frame is "GD" or "GDC")
            CheckLatitudes(item, options.Contains("longitude_first") ? 1 : 0);
    }

    private static bool IsZone(string option) => option is ['Z', .. var digits] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int zone) && zone is >= 1 and <= 60;

    private static bool IsOption(string frame, string option) => option.Length == 0 || Ellipsoids.Split(' ').Contains(option)
        || (frame == "UTM" ? IsZone(option) || option is "S" or "N" or "northing_first" or "easting_first" : frame is "GD" or "GDC" && option is "latitude_first" or "longitude_first");

    private void CheckLatitudes(SceneItem item, int first)
    {
        foreach (var field in item.Facts!.Fields.Values.Where(field => field is { Type: "SFVec3d" or "MFVec3d", HasValue: true, Name: not "centerOfRotation" } && item.IsStatic(field.Name)))
        {
            double[] numbers = Tags.Numbers(item, field.Name);
            int at = first;
            while (at < numbers.Length && Math.Abs(numbers[at]) <= 90)
                at += 3;
            if (at < numbers.Length)
                Report(OffEarth, At(item, field.Name, at), $"the latitude {Wording.Number(numbers[at])} in `{field.Name}` is beyond a pole", first == 0 ? "the order is latitude, longitude, height" : null);
        }
    }
}
