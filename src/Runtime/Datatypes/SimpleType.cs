using System.Text;
using Assay.Fields;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>An XSD simple type: atomic, a list if it has an <see cref="Item"/>, or a union if it has <see cref="Members"/>.</summary>
internal sealed partial class SimpleType : SchemaType
{
    /// <summary>Starts a type that has everything of its base; an initialiser then narrows it.</summary>
    public SimpleType(SimpleType? baseType)
    {
        Base = baseType;
        if (baseType is null)
            return;
        (Primitive, Form, WhiteSpace, IdRole) = (baseType.Primitive, baseType.Form, baseType.WhiteSpace, baseType.IdRole);
        (Item, Members, Syntax, Facets, Description) = (baseType.Item, baseType.Members, baseType.Syntax, baseType.Facets, baseType.Description);
        Expected = baseType.Expected;
    }

    public Primitive Primitive { get; init; }

    public Form Form { get; init; }

    public WhiteSpace WhiteSpace { get; init; }

    /// <summary>Whether values of the type, or of its items or members, can be IDs or references to them.</summary>
    public IdRole IdRole { get; init; }

    public SimpleType? Item { get; init; }

    public SimpleType[]? Members { get; init; }

    public FieldSyntax? Syntax { get; init; }

    public Facets Facets { get; init; } = Facets.None;

    /// <summary>The built-in type in words: "an integer".</summary>
    public string Description { get; init; } = "text";

    /// <summary>The schema's own words for the type, if it has any.</summary>
    public string? Expected { get; init; }

    /// <summary>Whether a tab or a line break in the source means the same as the space it stands for, so that none need be replaced.</summary>
    public bool IgnoresLineBreaks => WhiteSpace == WhiteSpace.Collapse || Syntax is { IgnoresLineBreaks: true };

    private Shortcut Shortcut => field ??= new Shortcut(this);

    private int FlatCount => Members?.Sum(member => member.FlatCount) ?? 1;

    /// <summary>Null if the value is valid.</summary>
    public ValueFault? Check(ReadOnlySpan<byte> text, ValueContext context)
    {
        if (Syntax is not null)
            return CheckField(text, context);
        if (Item is not null)
            return CheckList(text, context) ?? CheckPatternsAndEnumeration(text, context);
        if (Members is not null)
            return MemberFor(text, context) is { } member ? CheckPatternsAndEnumeration(member.Normalise(text), context) : RefuseUnion(text, context);

        if (Shortcut.Admits(text, context))
            return null;

        text = Normalise(text);
        if (!Lexical.IsValid(Primitive, Form, text, context.Scope))
            return ValueFault.Invalid(Expected ?? Description, Hints.For(Primitive, Form, text));
        return CheckAtomicFacets(text) ?? CheckPatternsAndEnumeration(text, context);
    }

    /// <summary>The first member of a union that takes the value. For a member that is a union, its own such member.</summary>
    public SimpleType? MemberFor(ReadOnlySpan<byte> text, ValueContext context)
    {
        int ignored = 0;
        return MemberFor(text, context, ref ignored);
    }

    /// <summary>The same, adding to <paramref name="passed"/> the members before it, with nested unions flattened.</summary>
    public SimpleType? MemberFor(ReadOnlySpan<byte> text, ValueContext context, ref int passed)
    {
        foreach (var member in Members ?? [])
        {
            context.Reset();
            if (member.Check(text, context) is null)
                return member.Members is null ? member : member.MemberFor(text, context, ref passed);
            passed += member.FlatCount;
        }
        return null;
    }

    /// <summary>A string that is the same for two valid texts exactly if their values are equal.</summary>
    public string Key(ReadOnlySpan<byte> text, ValueContext context)
    {
        if (Syntax is StringsSyntax)
            return StringsSyntax.Key(text);
        if (Members is not null)
            return MemberFor(text, context)?.Key(text, context) ?? "\u0001?";
        if (Item is null)
            return Lexical.Key(Primitive, Normalise(text), context.Scope);

        var key = new StringBuilder("\u0001[");
        foreach (var item in new ListItems(text))
            key.Append(Item.Key(text.Slice(item.Offset, item.Length), context)).Append('\u0002');
        return key.ToString();
    }

    /// <summary>Applies the white-space facet. It allocates only if there is something to change inside the value.</summary>
    public ReadOnlySpan<byte> Normalise(ReadOnlySpan<byte> text)
    {
        if (WhiteSpace == WhiteSpace.Preserve)
            return text;
        bool collapse = WhiteSpace == WhiteSpace.Collapse;
        text = collapse ? XmlText.Trim(text) : text;
        if (!text.ContainsAnyInRange((byte)0, (byte)' ') || (!text.ContainsAnyInRange((byte)0, (byte)(' ' - 1)) && (!collapse || text.IndexOf("  "u8) < 0)))
            return text;

        byte[] normal = new byte[text.Length];
        int length = 0;
        foreach (byte b in text)
        {
            if (!XmlText.IsSpace(b))
                normal[length++] = b;
            else if (!collapse || normal[length - 1] != ' ')
                normal[length++] = (byte)' ';
        }
        return normal.AsSpan(0, length);
    }

    private ValueFault? CheckField(ReadOnlySpan<byte> text, ValueContext context)
    {
        var fault = Syntax!.Check(text, context);
        if (fault is { IsUnderstood: true } && Facets.Enumeration is not null)
            return fault with { Rule = SchemaRules.InvalidValue };
        return fault ?? (Primitive == Primitive.String ? null : CheckAtomicFacets(XmlText.Trim(text))) ?? CheckPatternsAndEnumeration(text, context);
    }

    private ValueFault? CheckAtomicFacets(ReadOnlySpan<byte> text)
    {
        var facets = Facets;
        if (facets.LimitsLength && facets.CheckLength(Lexical.Length(Primitive, text), Primitive is Primitive.HexBinary or Primitive.Base64Binary ? "byte" : "character") is { } length)
            return length;
        if (facets.LimitsDigits && facets.CheckDigits(new DecimalText(text)) is { } digits)
            return digits;
        return facets.Min is null && facets.Max is null ? null : facets.CheckRange(Primitive, text);
    }

    private ValueFault? CheckPatternsAndEnumeration(ReadOnlySpan<byte> text, ValueContext context)
    {
        if (Facets.Enumeration is { } listed)
        {
            bool isPlainString = Primitive == Primitive.String && Syntax is null;
            if (isPlainString ? (context.Word = listed.Find(text)) is null : !listed.Contains(Key(text, context)))
                return listed.Refuse(text, context);
        }
        foreach (var pattern in Facets.Patterns)
        {
            if (!pattern.IsMatch(Item is null && Syntax is null ? text : Builtins.Token.Normalise(text)))
            {
                return Expected is not null
                    ? ValueFault.Invalid(Expected)
                    : new ValueFault(SchemaRules.InvalidValue, "does not match the pattern of its type", $"the pattern is {Wording.List([.. pattern.Sources.Select(source => $"`{Wording.Clip(source, 200)}`")], "or")}");
            }
        }
        return null;
    }

    private ValueFault RefuseUnion(ReadOnlySpan<byte> text, ValueContext context)
    {
        var wishes = new List<string>();
        foreach (var member in Members!)
            wishes.Add(member.Facets.Enumeration is { } listed ? Wording.AnyOf(listed.Spellings) : $"it {member.Check(text, context)!.Complaint}");
        return Expected is not null
            ? ValueFault.Invalid(Expected)
            : new ValueFault(SchemaRules.InvalidValue, "fits none of the types allowed here", string.Join("; ", wishes.Distinct().Select(wish => wish.StartsWith('`') ? $"it is not {wish}" : wish)));
    }
}
