using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Assay.Datatypes;
using Assay.Values;

namespace Assay.Xml;

// The value in hand is valid for its type, so these only convert. A value too large for its C# type is noted as a fault.
public sealed partial class ObjectReader
{
    private readonly SharedStrings _strings = new();

    // The item of a list that is being read; null for the whole value.
    private Place? _item;
    private ValueFault? _fault;

    internal SimpleType Type { get; private set; } = null!;

    internal bool HasFault => _fault is not null;

    private ReadOnlySpan<byte> Text => _item is { } item ? _value.Span.Slice(item.Offset, item.Length) : _value.Span;

    private ReadOnlySpan<byte> Trimmed => XmlText.Trim(Text);

    /// <summary>The value, with white space as its type prescribes.</summary>
    public string String() => (_item is null ? _context.Word : null) ?? _strings.Get((Type.Members is null ? Type : Type.MemberFor(Text, _context)!).Normalise(Text));

    /// <summary>An <c>xs:boolean</c>.</summary>
    public bool Boolean() => Lexical.ToBoolean(Trimmed);

    /// <summary>An integer.</summary>
    public int Int32() => TryInteger(out long value) && value == (int)value ? (int)value : Integer<int>();

    /// <summary>An integer.</summary>
    public long Int64() => TryInteger(out long value) ? value : Integer<long>();

    /// <summary>An integer of any width.</summary>
    public T Integer<T>()
        where T : IBinaryInteger<T> => T.TryParse(Encoding.UTF8.GetString(Trimmed), NumberStyles.Integer | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value) ? value : TooLarge<T>();

    /// <summary>An <c>xs:decimal</c>.</summary>
    public decimal Decimal() => _item is null && _context.Scale >= 0 && Math.Abs(_context.Digits) is var digits
        ? new decimal((int)digits, (int)(digits >> 32), 0, _context.Digits < 0, (byte)_context.Scale)
        : LongDecimal();

    /// <summary>An <c>xs:float</c>.</summary>
    public float Single() => (float)Lexical.ToReal(Primitive.Float, Trimmed);

    /// <summary>An <c>xs:double</c>.</summary>
    public double Double() => Lexical.ToReal(Primitive.Double, Trimmed);

    /// <summary>An <c>xs:dateTime</c>.</summary>
    public XsdDateTime DateTime() => new(_item is null && _context.HasMoment ? _context.Moment : Lexical.ToMoment(Primitive.DateTime, Trimmed));

    /// <summary>An <c>xs:date</c>.</summary>
    public XsdDate Date() => new(Lexical.ToMoment(Primitive.Date, Trimmed));

    /// <summary>An <c>xs:time</c>.</summary>
    public XsdTime Time() => new(Lexical.ToMoment(Primitive.Time, Trimmed));

    /// <summary>An <c>xs:gYear</c> or one of its kin.</summary>
    public XsdPartialDate PartialDate() => XsdPartialDate.Parse(String());

    /// <summary>An <c>xs:duration</c>.</summary>
    public XsdDuration Duration() => new(Lexical.ToPeriod(Trimmed));

    /// <summary>An <c>xs:QName</c>.</summary>
    public QualifiedName QualifiedName() => Lexical.ToName(Trimmed, _context.Scope) ?? Fail<QualifiedName>("has a prefix that is not declared");

    /// <summary>An <c>xs:hexBinary</c>.</summary>
    public byte[] HexBinary() => Convert.FromHexString(Trimmed);

    /// <summary>An <c>xs:base64Binary</c>.</summary>
    public byte[] Base64Binary() => new Base64Text(Text.ToArray()).ToBytes();

    /// <summary>Base64 that is not decoded yet.</summary>
    public Base64Text Base64Text() => new(_value.IsCopy || _detach || _item is not null ? Text.ToArray() : _value.Text);

    /// <summary>The value of a field syntax that makes its own: strings, booleans or images.</summary>
    public T Field<T>() => (T)_context.Parsed!;

    /// <summary>One tuple of the <c>numbers</c> syntax.</summary>
    public T Tuple<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(_context.Numbers);

    /// <summary>All tuples of the <c>numbers</c> syntax.</summary>
    public T[] Tuples<T>()
        where T : unmanaged
    {
        if (_context.Parsed is T[] whole)
            return whole;
        var tuples = MemoryMarshal.Cast<byte, T>(_context.Numbers);
        var copy = LargeArray.Allocate<T>(tuples.Length);
        tuples.CopyTo(copy);
        return copy;
    }

    /// <summary>A list of integers.</summary>
    public int[] Int32List() => _context.NumberBytes > 0 ? Tuples<int>() : List(static item => item.Int32());

    /// <summary>A list, each item of which <paramref name="read"/> converts.</summary>
    public T[] List<T>(Func<ObjectReader, T> read)
    {
        var type = Type;
        int count = 0;
        foreach (var _ in new ListItems(_value.Span))
            count++;

        var items = new T[count];
        (count, Type) = (0, type.Item ?? type);
        foreach (var item in new ListItems(_value.Span))
        {
            _item = item;
            items[count++] = read(this);
        }
        (Type, _item) = (type, null);
        return items;
    }

    /// <summary>A union.</summary>
    /// <param name="line">The union's line in the model. The value may have been checked against a narrower type.</param>
    /// <param name="read">Is told which member the value is of, counting the members of members in their place.</param>
    public T Union<T>(int line, Func<int, ObjectReader, T> read)
    {
        var actual = Type;
        int index = 0;
        Type = _schema.Get<SimpleType>(line).MemberFor(Text, _context, ref index) ?? actual;
        var value = read(index, this);
        Type = actual;
        return value;
    }

    /// <summary>A value of a type that the user has chosen.</summary>
    public T Parse<T>()
        where T : IParsable<T> => T.TryParse(String(), CultureInfo.InvariantCulture, out var value) ? value : TooLarge<T>();

    /// <summary>Notes that the value is not among the members of its enum.</summary>
    public T NoMember<T>() => Fail<T>($"is not a member of {typeof(T).Name}");

    internal void BeginValue(SimpleType type) => Type = type;

    internal ValueFault? TakeFault()
    {
        var fault = _fault;
        _fault = null;
        return fault;
    }

    private decimal LongDecimal()
    {
        var text = Trimmed;
        bool parsed = decimal.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal value);
        return parsed && (text.Length <= 28 || new DecimalText(text).CompareTo(new DecimalText(Encoding.UTF8.GetBytes(value.ToString(CultureInfo.InvariantCulture)))) == 0)
            ? value
            : TooLarge<decimal>();
    }

    private bool TryInteger(out long value)
    {
        value = _context.Digits;
        if (_item is null && _context.Scale == 0)
            return true;
        var text = Trimmed;
        return !text.IsEmpty && Numbers.ScanInteger(text, 0, out value) == text.Length;
    }

    private T TooLarge<T>() => Fail<T>($"does not fit {typeof(T).Name}");

    private T Fail<T>(string complaint)
    {
        _fault = new ValueFault(SchemaRules.Unrepresentable, complaint);
        return default!;
    }
}
