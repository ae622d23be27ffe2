using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>
/// Passes the plain values of an atomic type in one scan: numbers inside their bounds, dates, and unconstrained text.
/// It never refuses a value. Whatever it is not sure of takes the general path.
/// </summary>
internal sealed class Shortcut
{
    private readonly Kind _kind;
    private readonly bool _isSingle;

    public Shortcut(SimpleType type)
    {
        var facets = type.Facets;
        if (facets is not { Patterns.Length: 0, Enumeration: null, LimitsLength: false, LimitsDigits: false } || type is not { Item: null, Members: null, Syntax: null })
            return;
        _kind = type.Primitive switch
        {
            Primitive.String or Primitive.AnySimpleType when type.Form == Form.Any => Kind.Text,
            Primitive.Decimal => type.Form == Form.Integer ? Kind.Integer : Kind.Decimal,
            Primitive.Float or Primitive.Double => Kind.Real,
            Primitive.DateTime when facets is { Min: null, Max: null } => Kind.DateTime,
            _ => Kind.None,
        };
        _isSingle = type.Primitive == Primitive.Float;
        (Low, High) = _kind is Kind.Integer or Kind.Decimal or Kind.Real ? (Inner(facets.Min, 1), Inner(facets.Max, -1)) : (0, 0);
    }

    private enum Kind
    {
        None,
        Text,
        Integer,
        Decimal,
        Real,
        DateTime,
    }

    public bool TakesIntegers => _kind == Kind.Integer;

    /// <summary>Every number from this to <see cref="High"/> is in range. For an integer type, both are whole.</summary>
    public double Low { get; }

    public double High { get; }

    public bool Admits(ReadOnlySpan<byte> text, ValueContext context)
    {
        switch (_kind)
        {
            case Kind.Text:
                return true;
            case Kind.Integer or Kind.Decimal:
                text = XmlText.Trim(text);
                if (!Numbers.TryParseShortDecimal(text, out long digits, out int scale, out double number) || !(number >= Low && number <= High) || (_kind == Kind.Integer && (scale > 0 || text[^1] == '.')))
                    return false;
                (context.Digits, context.Scale) = (digits, scale);
                return true;
            case Kind.Real:
                return Numbers.TryParseReal(XmlText.Trim(text), _isSingle, out double real) && real >= Low && real <= High;
            case Kind.DateTime:
                return context.HasMoment = Moment.TryParsePlain(text, out context.Moment) || Moment.TryParse(XmlText.Trim(text), Primitive.DateTime, out context.Moment);
            default:
                return false;
        }
    }

    // Doubles tell decimals of 15 digits apart. A longer bound may have been rounded outward, so it counts as exclusive.
    private double Inner(Bound? bound, int inward)
    {
        if (bound is null)
            return inward * double.NegativeInfinity;
        double value = Lexical.ToReal(_isSingle ? Primitive.Float : Primitive.Double, bound.Utf8);
        if (!bound.IsInclusive || (_kind != Kind.Real && bound.Utf8.Length > 15))
            value = inward > 0 ? Math.BitIncrement(value) : Math.BitDecrement(value);
        return _kind != Kind.Integer ? value : inward > 0 ? Math.Ceiling(value) : Math.Floor(value);
    }
}
