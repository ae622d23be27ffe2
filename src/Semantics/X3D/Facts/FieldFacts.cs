using System.Globalization;

namespace Assay.Semantics.X3D;

/// <summary>What can be done with a field.</summary>
[Flags]
internal enum Access
{
    Initialize = 1,
    Input = 2,
    Output = 4,
    All = Initialize | Input | Output,
}

/// <summary>A field of a built-in node, a prototype, a script or a shader.</summary>
/// <param name="Name">As it is declared.</param>
/// <param name="Type">Such as <c>SFVec3f</c>; null if its declaration is faulty.</param>
/// <param name="Access">Everything, if its declaration is faulty.</param>
internal sealed record FieldFacts(string Name, string? Type, Access Access)
{
    public int Versions { get; init; } = -1;

    /// <summary>The node types that it takes; empty for any.</summary>
    public string[] Accepts { get; init; } = [];

    public Bounds? Bounds { get; init; }

    public bool HoldsNodes => Type is "SFNode" or "MFNode";

    public bool HasValue => (Access & Access.Initialize) != 0;

    /// <summary>How many numbers make one value.</summary>
    public int Width { get; } = Type is not { Length: > 2 } ? 1 : Type[2..] switch
    {
        "Vec2f" or "Vec2d" => 2,
        "Vec3f" or "Vec3d" or "Color" => 3,
        "Vec4f" or "Vec4d" or "ColorRGBA" or "Rotation" or "Quaternion" => 4,
        "Matrix3f" or "Matrix3d" => 9,
        "Matrix4f" or "Matrix4d" => 16,
        _ => 1,
    };

    public string AccessName => Access switch { Access.Initialize => "initializeOnly", Access.Input => "inputOnly", Access.Output => "outputOnly", _ => "inputOutput" };

    public static FieldFacts Parse(string cell)
    {
        string[] parts = cell.Split(':');
        return new FieldFacts(parts[0], parts[1], parts[2] switch { "initializeOnly" => Access.Initialize, "inputOnly" => Access.Input, "outputOnly" => Access.Output, _ => Access.All })
        {
            Versions = int.Parse(parts[3], CultureInfo.InvariantCulture),
            Accepts = parts[4].Split(',', StringSplitOptions.RemoveEmptyEntries),
            Bounds = parts[5].Length == 0 ? null : new Bounds(parts[5]),
        };
    }
}

/// <summary>The range of each number of a field, written like <c>[0,1]</c> or <c>(0,)</c>.</summary>
internal sealed class Bounds(string text)
{
    private string[] Ends => field ??= text[1..^1].Split(',');

    private double[] Limits => field ??= [Number(Ends[0], double.NegativeInfinity), Number(Ends[1], double.PositiveInfinity)];

    /// <summary>Whether it is in radians, and so means nothing under another unit.</summary>
    public bool IsAngle => Ends[1] is "1.5708" or "3.1416";

    // Writers round a quarter and a half turn up in the third decimal place.
    public bool Contains(double value) => (text[0] == '[' ? value >= Limits[0] : value > Limits[0]) && value <= Limits[1] + (IsAngle ? 0.001 : 0);

    public override string ToString() => $"{(text[0] == '[' ? "at least" : "above")} {Ends[0]}{(Ends[1].Length == 0 ? "" : $" and at most {Ends[1]}")}";

    private static double Number(string end, double open) => end.Length == 0 ? open : double.Parse(end, CultureInfo.InvariantCulture);
}
