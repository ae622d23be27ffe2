using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>XSD's built-in simple types, each made when it is first asked for.</summary>
internal static class Builtins
{
    private static readonly Dictionary<string, SimpleType> Known = [];
    private static readonly Lock Gate = new();

    public static SimpleType AnySimpleType { get; } = Find("anySimpleType")!;

    public static SimpleType Token { get; } = Find("token")!;

    public static SimpleType? Find(string name)
    {
        lock (Gate)
        {
            if (!Known.TryGetValue(name, out var type) && (type = Make(name)) is not null)
            {
                type.Name = new QualifiedName(Namespaces.Xsd, name);
                Known[name] = type;
            }
            return type;
        }
    }

    private static SimpleType? Make(string name) => name switch
    {
        "anySimpleType" => new(null),
        "string" => new(Find("anySimpleType")) { Primitive = Primitive.String },
        "boolean" => Basic(Primitive.Boolean, "true or false"),
        "decimal" => Basic(Primitive.Decimal, "a decimal number"),
        "float" => Basic(Primitive.Float, "a number"),
        "double" => Basic(Primitive.Double, "a number"),
        "duration" => Basic(Primitive.Duration, "a duration such as P1Y2M3DT4H"),
        "dateTime" => Basic(Primitive.DateTime, "a date and time (YYYY-MM-DDThh:mm:ss)"),
        "time" => Basic(Primitive.Time, "a time (hh:mm:ss)"),
        "date" => Basic(Primitive.Date, "a date (YYYY-MM-DD)"),
        "gYearMonth" => Basic(Primitive.GYearMonth, "a year and month (YYYY-MM)"),
        "gYear" => Basic(Primitive.GYear, "a year (YYYY)"),
        "gMonthDay" => Basic(Primitive.GMonthDay, "a month and day (--MM-DD)"),
        "gDay" => Basic(Primitive.GDay, "a day (---DD)"),
        "gMonth" => Basic(Primitive.GMonth, "a month (--MM)"),
        "hexBinary" => Basic(Primitive.HexBinary, "pairs of hexadecimal digits"),
        "base64Binary" => Basic(Primitive.Base64Binary, "base64"),
        "anyURI" => Basic(Primitive.AnyUri, "a URI"),
        "QName" => Basic(Primitive.QName, "a qualified name"),
        "NOTATION" => Basic(Primitive.Notation, "the name of a notation"),

        "normalizedString" => new(Find("string")) { WhiteSpace = WhiteSpace.Replace },
        "token" => new(Find("normalizedString")) { WhiteSpace = WhiteSpace.Collapse },
        "language" => new(Find("token")) { Form = Form.Language, Description = "a language tag such as en-GB" },
        "NMTOKEN" => new(Find("token")) { Form = Form.NameToken, Description = "a valid name" },
        "Name" => new(Find("token")) { Form = Form.Name, Description = "a valid name" },
        "NCName" => new(Find("Name")) { Form = Form.NcName },
        "ID" => new(Find("NCName")) { IdRole = IdRole.Id },
        "IDREF" => new(Find("NCName")) { IdRole = IdRole.Reference },
        "ENTITY" => new(Find("NCName")),
        "NMTOKENS" => ListOf("NMTOKEN"),
        "IDREFS" => ListOf("IDREF"),
        "ENTITIES" => ListOf("ENTITY"),

        "integer" => new(Find("decimal")) { Form = Form.Integer, Description = "an integer" },
        "nonPositiveInteger" => Integer("integer", null, "0"),
        "negativeInteger" => Integer("nonPositiveInteger", null, "-1"),
        "long" => Integer("integer", "-9223372036854775808", "9223372036854775807"),
        "int" => Integer("long", "-2147483648", "2147483647"),
        "short" => Integer("int", "-32768", "32767"),
        "byte" => Integer("short", "-128", "127"),
        "nonNegativeInteger" => Integer("integer", "0", null),
        "positiveInteger" => Integer("nonNegativeInteger", "1", null),
        "unsignedLong" => Integer("nonNegativeInteger", "0", "18446744073709551615"),
        "unsignedInt" => Integer("unsignedLong", "0", "4294967295"),
        "unsignedShort" => Integer("unsignedInt", "0", "65535"),
        "unsignedByte" => Integer("unsignedShort", "0", "255"),
        _ => null,
    };

    private static SimpleType Basic(Primitive primitive, string description) =>
        new(Find("anySimpleType")) { Primitive = primitive, WhiteSpace = WhiteSpace.Collapse, Description = description };

    private static SimpleType Integer(string baseName, string? min, string? max) =>
        new(Find(baseName)) { Facets = new Facets { Min = min is null ? null : new Bound(min, true), Max = max is null ? null : new Bound(max, true) } };

    private static SimpleType ListOf(string item) =>
        new(Find("anySimpleType")) { Item = Find(item), IdRole = Find(item)!.IdRole, WhiteSpace = WhiteSpace.Collapse, Facets = new Facets { MinLength = 1 } };
}
