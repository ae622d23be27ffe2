using System.Numerics;
using System.Runtime.InteropServices;

namespace Assay.XPath;

/// <summary>
/// A value is one item, or a <c>List&lt;object&gt;</c> of none or several, which is never changed once it is a value.
/// An item is a <see cref="Node"/> or one of the kinds that <see cref="Atoms"/> lists.
/// </summary>
internal static class Sequence
{
    public static object Empty { get; } = new List<object>();

    public static object Of(List<object>? items) => items is null || items.Count == 0 ? Empty : items.Count == 1 ? items[0] : items;

    public static ReadOnlySpan<object> Items(in object value) => value is List<object> items ? CollectionsMarshal.AsSpan(items) : new ReadOnlySpan<object>(in value);

    public static int Count(object value) => value is List<object> items ? items.Count : 1;

    public static object? First(object value) => value is List<object> items ? items.Count > 0 ? items[0] : null : value;

    public static void Append(ref List<object>? items, object value)
    {
        if (value is not List<object> several)
            (items ??= []).Add(value);
        else if (several.Count > 0)
            (items ??= []).AddRange(several);
        if (items?.Count > Budget.Items)
            throw TooLong();
    }

    public static XPathException TooLong() => XPathException.Runaway($"a sequence has more than {Budget.Items / 1_000_000} million items");

    /// <summary>The one atomized item of an operand, or null for none. XPath 1.0 takes the first of several.</summary>
    public static object? Single(object value, string role, bool takesFirst = false) =>
        value is not List<object> items ? Atoms.Of(value)
        : items.Count == 0 ? null
        : takesFirst ? Atoms.Of(items[0]) : throw Several(role, items.Count);

    public static XPathException Several(string role, int count) => new($"{role} must be one item, but is a sequence of {count}");

    /// <summary>The effective boolean value.</summary>
    public static bool IsTrue(object value) => value switch
    {
        bool truth => truth,
        Node => true,
        List<object> items => items.Count > 0 && (items[0] is Node ? true : throw new XPathException($"a sequence of {items.Count} values is neither true nor false")),
        string text => text.Length > 0,
        Untyped untyped => untyped.Text.Length > 0,
        BigInteger whole => !whole.IsZero,
        decimal number => number != 0,
        double or float => Numeric.ToDouble(value) is not (0 or double.NaN),
        _ => throw new XPathException($"{Atoms.Describe(value)} is neither true nor false"),
    };

    /// <summary>Sorts nodes into document order, in place, and drops the repeated ones.</summary>
    public static object InOrder(List<object>? nodes)
    {
        int sorted = 1;
        while (sorted < nodes?.Count && Node.Compare((Node)nodes[sorted - 1], (Node)nodes[sorted]) < 0)
            sorted++;
        if (nodes is null || sorted >= nodes.Count)
            return Of(nodes);

        nodes.Sort(static (a, b) => Node.Compare((Node)a, (Node)b));
        int kept = 1;
        for (int i = 1; i < nodes.Count; i++)
        {
            if (Node.Compare((Node)nodes[kept - 1], (Node)nodes[i]) != 0)
                nodes[kept++] = nodes[i];
        }
        nodes.RemoveRange(kept, nodes.Count - kept);
        return Of(nodes);
    }

    public static string Join(object value, string separator, bool isXPath1 = false)
    {
        if (value is not List<object> items)
            return Atoms.Text(value, isXPath1);
        var texts = items.ConvertAll(item => Atoms.Text(item, isXPath1));
        Strings.CheckLength(texts.Sum(text => (long)text.Length + separator.Length));
        return string.Join(separator, texts);
    }
}
