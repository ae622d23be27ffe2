using System.Globalization;
using System.Numerics;
using System.Text;
using Assay.Datatypes;
using Assay.Xml;

namespace Assay.XPath;

/// <summary>A built-in atomic type. A value does not remember a derived type such as <c>xs:int</c>; it is of any whose limits it keeps.</summary>
internal sealed class AtomicType
{
    // What Atoms.TypeOf says of its values.
    private readonly string _family;
    private readonly SimpleType? _restriction;
    private readonly Primitive _moment;

    private AtomicType(string name, string family, SimpleType? restriction = null, Primitive moment = default) =>
        (Name, _family, _restriction, _moment) = (name, family, restriction, moment);

    public static AtomicType Double { get; } = Find("double")!;

    public string Name { get; }

    public bool IsAbstract => _family == "anyAtomicType";

    public static AtomicType? Find(string name)
    {
        if (name is "anyAtomicType" or "untypedAtomic" or "string" or "boolean" or "integer" or "decimal" or "double" or "float" or "QName" or "duration" or Duration.DayTime or Duration.YearMonth)
            return new AtomicType(name, name);
        return Builtins.Find(name) is not { Item: null } type ? null : type.Primitive switch
        {
            Primitive.String or Primitive.AnyUri => new AtomicType(name, "string", type),
            Primitive.Decimal => new AtomicType(name, "integer", type),
            Primitive.HexBinary or Primitive.Base64Binary => new AtomicType(name, name, type),
            >= Primitive.DateTime and <= Primitive.GMonth => new AtomicType(name, name, moment: type.Primitive),
            _ => null,
        };
    }

    public bool Has(object atom) => _family switch
    {
        "anyAtomicType" => true,
        "decimal" => atom is decimal or BigInteger,
        "duration" => atom is Duration,
        _ => Atoms.TypeOf(atom) == _family && (_restriction is null || Restricted(Atoms.Text(atom)) == Atoms.Text(atom)),
    };

    public object Cast(object atom) => TryCast(atom) ?? throw new XPathException($"{Atoms.Describe(atom)} is not a valid xs:{Name}");

    /// <summary>Fits a function's argument or result to this type, without the casts that must be asked for.</summary>
    public object? Promote(object atom) =>
        Has(atom) ? atom : atom is Untyped || (Numeric.Is(atom) && (_family == "double" || (_family == "float" && atom is not double))) ? Cast(atom) : null;

    public object? TryCast(object atom)
    {
        if (_family is "string" or "untypedAtomic")
            return _family == "string" ? Restricted(Atoms.Text(atom)) : new Untyped(Atoms.Text(atom));
        object? value = Atoms.AsText(atom) is { } text ? Parse(Strings.Trim(text)) : Convert(atom is bool truth ? Atoms.Box(truth ? 1 : 0) : atom);
        return value is BigInteger && _restriction is not null && Restricted(Atoms.Text(value)) is null ? null : value;
    }

    private string? Restricted(string text)
    {
        if (_restriction is null)
            return text;
        var normal = _restriction.Normalise(Encoding.UTF8.GetBytes(text));
        return _restriction.Check(normal, new ValueContext(new NamespaceScope())) is null ? Encoding.UTF8.GetString(normal) : null;
    }

    private object? Parse(string text) => _family switch
    {
        "boolean" => text is "true" or "1" ? Atoms.Box(true) : text is "false" or "0" ? Atoms.Box(false) : null,
        "integer" => Numeric.ParseInteger(text),
        "decimal" => (object?)Numeric.ParseDecimal(text) ?? Numeric.ParseInteger(text),
        "double" => Numeric.ParseDouble(text),
        "float" => Numeric.ParseDouble(text) is { } number ? double.IsFinite(number) ? float.Parse(text, CultureInfo.InvariantCulture) : (float)number : null,
        "QName" => NodeName.Parse(text, _ => null),
        "hexBinary" => Restricted(text) is null ? null : new Binary(text.ToUpperInvariant(), IsBase64: false),
        "base64Binary" => Restricted(text) is null ? null : new Binary(System.Convert.ToHexString(System.Convert.FromBase64String(text)), IsBase64: true),
        "duration" or Duration.DayTime or Duration.YearMonth => ParseDuration(text),
        _ => Moment.TryParse(Encoding.UTF8.GetBytes(text), _moment, out var moment) ? new DateValue(_moment, moment) : null,
    };

    private Duration? ParseDuration(string text)
    {
        var beforeTime = text.AsSpan(0, text.IndexOf('T') is >= 0 and var time ? time : text.Length);
        if (!Period.TryParse(Encoding.UTF8.GetBytes(text), out var period) || period.Months > long.MaxValue
            || (_family == Duration.DayTime && beforeTime.ContainsAny('Y', 'M')) || (_family == Duration.YearMonth && text.AsSpan().ContainsAny('D', 'T')))
            return null;
        int sign = period.IsNegative ? -1 : 1;
        return new Duration(_family, sign * (long)period.Months, sign * ((decimal)period.Seconds + DateValue.ValueOf(period.Fraction)));
    }

    private object? Convert(object atom) => atom switch
    {
        BigInteger or decimal or double or float => _family switch
        {
            "boolean" => Atoms.Box(Sequence.IsTrue(atom)),
            "double" => Numeric.ToDouble(atom),
            "float" => (float)Numeric.ToDouble(atom),
            "integer" => atom is BigInteger ? atom : atom is decimal exact ? new BigInteger(exact) : Numeric.ToDouble(atom) is var real && double.IsFinite(real) ? new BigInteger(real) : null,
            "decimal" => atom is decimal ? atom : Math.Abs(Numeric.ToDouble(atom)) < 7.9e28 ? Numeric.ToDecimal(atom) : Find("integer")!.Convert(atom),
            _ => null,
        },
        DateValue date when _moment != default && (date.Kind == _moment || date.Kind == Primitive.DateTime || (date.Kind == Primitive.Date && _moment != Primitive.Time)) => DateValue.Only(_moment, date.Moment),
        Duration duration when _family is "duration" or Duration.DayTime or Duration.YearMonth =>
            new Duration(_family, _family == Duration.DayTime ? 0 : duration.Months, _family == Duration.YearMonth ? 0 : duration.Seconds),
        Binary binary when _family is "hexBinary" or "base64Binary" => binary with { IsBase64 = _family == "base64Binary" },
        NodeName when _family == "QName" => atom,
        _ => null,
    };
}
