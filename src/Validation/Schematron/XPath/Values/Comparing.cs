using System.Globalization;
using Assay.Datatypes;

namespace Assay.XPath;

internal enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>Equality and order of items.</summary>
internal static class Comparing
{
    /// <summary>An order of null, as NaN has, is unequal to everything.</summary>
    public static bool Holds(Relation relation, int? order) => relation switch
    {
        Relation.Equal => order == 0,
        Relation.NotEqual => order != 0,
        Relation.Less => order < 0,
        Relation.LessOrEqual => order <= 0,
        Relation.Greater => order > 0,
        _ => order >= 0,
    };

    /// <summary>As <c>eq</c> and <c>lt</c> do: text is a string.</summary>
    public static int? Order(object a, object b, bool needsOrder) =>
        TryOrder(a, b, needsOrder, out int? order) ? order : throw new XPathException($"{Atoms.Describe(Atoms.Of(a))} cannot be compared with {Atoms.Describe(Atoms.Of(b))}");

    public static bool AreEqual(object a, object b) => TryOrder(a, b, needsOrder: false, out int? order) && order == 0;

    /// <summary>As <c>=</c> and <c>&lt;</c> do in XPath 2.0: a node's text takes the type of the other side.</summary>
    public static bool General(Relation relation, object a, object b)
    {
        string? left = Atoms.AsText(a), right = Atoms.AsText(b);
        if (left is not null && right is not null)
            return relation <= Relation.NotEqual ? left == right == (relation == Relation.Equal) : Holds(relation, Strings.Compare(left, right));
        return Holds(relation, Order(left is null ? a : Like(Atoms.Of(a), b), right is null ? b : Like(Atoms.Of(b), a), relation > Relation.NotEqual));
    }

    /// <summary>As XPath 1.0 does, for items that are not booleans.</summary>
    public static bool General1(Relation relation, object a, object b) =>
        relation <= Relation.NotEqual && Atoms.AsText(a) is { } left && Atoms.AsText(b) is { } right
            ? left == right == (relation == Relation.Equal)
            : Holds(relation, Numeric.Compare(Numeric.From(a, isXPath1: true), Numeric.From(b, isXPath1: true)));

    /// <summary>A text that equal values share, NaN included.</summary>
    public static string Key(object item) => Atoms.AsText(item) ?? item switch
    {
        DateValue date => $"\0{date.Type} {Numeric.Format(date.Instant)}",
        Duration duration => $"\0duration {duration.Months} {Numeric.Format(duration.Seconds)}",
        NodeName name => $"\0name {name.Expanded}",
        System.Numerics.BigInteger whole when whole.GetBitLength() > 53 => $"\0number {whole}",
        _ when Numeric.Is(item) => "\0number " + (Numeric.ToDouble(item) is not 0 and var number ? number.ToString("R", CultureInfo.InvariantCulture) : "0"),
        _ => $"\0{Atoms.TypeOf(item)} {Atoms.Text(item)}",
    };

    public static bool AreDeepEqual(ReadOnlySpan<object> left, ReadOnlySpan<object> right, Evaluation run)
    {
        run.Enter("deep-equal");
        bool equal = left.Length == right.Length;
        for (int i = 0; equal && i < left.Length; i++)
        {
            equal = left[i] is Node a ? right[i] is Node b && AreDeepEqual(a, b, run)
                : right[i] is not Node && (AreEqual(left[i], right[i]) || (left[i] is double.NaN or float.NaN && right[i] is double.NaN or float.NaN));
        }
        run.Leave();
        return equal;
    }

    private static bool AreDeepEqual(Node a, Node b, Evaluation run)
    {
        if (a.Kind != b.Kind || !a.Name.Is(b.Name.Local, b.Name.Uri))
            return false;
        if (a.Kind > NodeType.Element)
            return a.Value == b.Value;
        foreach (var attribute in a.Attributes)
        {
            if (b.Attribute(attribute.Name.Local, attribute.Name.Uri)?.Value != attribute.Value)
                return false;
        }
        return a.Attributes.Length == b.Attributes.Length && AreDeepEqual(Content(a), Content(b), run);

        static object[] Content(Node node) => [.. node.Children().Where(child => child.Kind < NodeType.Comment)];
    }

    private static object Like(object atom, object other) =>
        atom is not Untyped ? atom : (Numeric.Is(other) ? AtomicType.Double : AtomicType.Find(Atoms.TypeOf(other))!).Cast(atom);

    private static bool TryOrder(object a, object b, bool needsOrder, out int? order)
    {
        const int Incomparable = int.MinValue;
        order = (a, b) switch
        {
            _ when Numeric.Is(a) && Numeric.Is(b) => Numeric.Compare(a, b),
            _ when Atoms.AsText(a) is { } x && Atoms.AsText(b) is { } y => Strings.Compare(x, y),
            (bool x, bool y) => x.CompareTo(y),
            (DateValue x, DateValue y) when x.Kind == y.Kind && (!needsOrder || x.Kind <= Primitive.Date) => x.Instant.CompareTo(y.Instant),
            (Duration { IsOrdered: true } x, Duration y) when x.Type == y.Type => x.Amount.CompareTo(y.Amount),
            (Duration, Duration) or (NodeName, NodeName) or (Binary, Binary) when !needsOrder => Key(a) == Key(b) ? 0 : null,
            _ => Incomparable,
        };
        return order != Incomparable;
    }
}
