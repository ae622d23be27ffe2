using System.Globalization;
using System.Numerics;

namespace Assay.XPath;

/// <summary>A value of <c>xs:untypedAtomic</c>: a node's text, which takes the type of what it meets.</summary>
internal sealed record Untyped(string Text);

/// <summary>A value of <c>xs:hexBinary</c> or <c>xs:base64Binary</c>.</summary>
internal sealed record Binary(string Hex, bool IsBase64);

/// <summary>
/// Atomic values: <see cref="string"/>, <see cref="bool"/>, <see cref="BigInteger"/>, <see cref="decimal"/>, <see cref="float"/>, <see cref="double"/>,
/// <see cref="Untyped"/>, <see cref="DateValue"/>, <see cref="Duration"/>, <see cref="Binary"/> and <see cref="NodeName"/>.
/// </summary>
internal static class Atoms
{
    private static readonly object s_true = true, s_false = false;
    private static readonly object?[] s_small = new object?[256];

    public static object Box(bool truth) => truth ? s_true : s_false;

    public static object Box(int number) => (uint)number < s_small.Length ? s_small[number] ??= new BigInteger(number) : new BigInteger(number);

    /// <summary>Atomizes an item.</summary>
    public static object Of(object item) => item is not Node node ? item : node.Kind >= NodeType.Comment ? node.Value : new Untyped(node.Value);

    /// <summary>The text of a node, a string or an untyped value; null for all other items.</summary>
    public static string? AsText(object item) => item as string ?? (item as Node)?.Value ?? (item as Untyped)?.Text;

    /// <summary>What <c>string()</c> gives.</summary>
    public static string Text(object item, bool isXPath1 = false) => AsText(item) ?? item switch
    {
        bool truth => truth ? "true" : "false",
        BigInteger whole => whole.ToString(CultureInfo.InvariantCulture),
        decimal number => Numeric.Format(number),
        double number => Numeric.Format(number, number.ToString("R", CultureInfo.InvariantCulture), isXPath1),
        float number => Numeric.Format(number, number.ToString("R", CultureInfo.InvariantCulture), isXPath1),
        Binary binary => binary.IsBase64 ? Convert.ToBase64String(Convert.FromHexString(binary.Hex)) : binary.Hex,
        NodeName name => name.Text,
        _ => item.ToString()!,
    };

    public static string TypeOf(object atom) => atom switch
    {
        string => "string",
        Untyped => "untypedAtomic",
        bool => "boolean",
        BigInteger => "integer",
        decimal => "decimal",
        double => "double",
        float => "float",
        DateValue date => date.Type,
        Duration duration => duration.Type,
        Binary binary => binary.IsBase64 ? "base64Binary" : "hexBinary",
        _ => "QName",
    };

    /// <summary>"the xs:integer `3`", for messages.</summary>
    public static string Describe(object item) => item switch
    {
        Node { Name.Text.Length: > 0 } node => $"the node {Wording.Quote(node.Name.Text)}",
        Node => "a node",
        Untyped untyped => untyped.Text.Length == 0 ? "empty text" : $"the text {Wording.Quote(untyped.Text)}",
        "" => "the empty string",
        _ => $"the xs:{TypeOf(item)} {Wording.Quote(Text(item))}",
    };
}
