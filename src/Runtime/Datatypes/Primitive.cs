namespace Assay.Datatypes;

/// <summary>XSD's primitive types. Values of different primitives are never equal.</summary>
internal enum Primitive : byte
{
    AnySimpleType,
    String,
    Boolean,
    Decimal,
    Float,
    Double,
    Duration,
    DateTime,
    Time,
    Date,
    GYearMonth,
    GYear,
    GMonthDay,
    GDay,
    GMonth,
    HexBinary,
    Base64Binary,
    AnyUri,
    QName,
    Notation,
}

/// <summary>The lexical constraints of the built-in derived types, which are checked in code and not by their patterns.</summary>
internal enum Form : byte
{
    Any,
    Integer,
    Language,
    NameToken,
    Name,
    NcName,
}

internal enum WhiteSpace : byte
{
    Preserve,
    Replace,
    Collapse,
}

[Flags]
internal enum IdRole : byte
{
    None = 0,
    Id = 1,
    Reference = 2,
}

/// <summary>What is wrong with a value.</summary>
/// <param name="Rule">The rule it breaks.</param>
/// <param name="Complaint">Reads on from the quoted value: "is not an integer".</param>
/// <param name="Help">How to mend it.</param>
internal sealed record ValueFault(Rule Rule, string Complaint, string? Help = null)
{
    /// <summary>The part of the value that is wrong; null for all of it.</summary>
    public Place? Part { get; init; }

    /// <summary>How many items of a list are wrong.</summary>
    public long Count { get; init; } = 1;

    /// <summary>Whether the value has a plain meaning all the same, and is loaded.</summary>
    public bool IsUnderstood { get; init; }

    public static ValueFault Invalid(string expected, string? help = null) => new(SchemaRules.InvalidValue, $"is not {expected}", help);
}
