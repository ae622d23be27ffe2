using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Fields;

/// <summary>A scanner that a schema names with <c>assay:syntax</c>, for values that a pattern describes badly.</summary>
internal abstract class FieldSyntax
{
    public virtual bool IgnoresLineBreaks => true;

    /// <summary>Checks a value, and leaves what it has parsed in the context. Null if it is valid.</summary>
    public abstract ValueFault? Check(ReadOnlySpan<byte> text, ValueContext context);

    protected static Place ItemAt(ReadOnlySpan<byte> text, int at) => Place.Between(at, Math.Max(at + 1, XmlText.SkipItem(text, at, commasSeparate: true)));

    /// <summary>Skips white space with at most one comma in it.</summary>
    protected static int SkipSeparator(ReadOnlySpan<byte> text, int at)
    {
        at = XmlText.SkipSpace(text, at);
        return at < text.Length && text[at] == ',' ? XmlText.SkipSpace(text, at + 1) : at;
    }

    protected static ValueFault StrayComma(int at, string help) => new(SchemaRules.InvalidValue, "is out of place", help) { Part = new Place(at, 1) };
}

/// <summary>Base64 that is left as it is. Whether it decodes is for the rule that knows what it should hold.</summary>
internal sealed class Base64Syntax : FieldSyntax
{
    public override ValueFault? Check(ReadOnlySpan<byte> text, ValueContext context) => null;
}

internal sealed class BooleansSyntax : FieldSyntax
{
    public override ValueFault? Check(ReadOnlySpan<byte> text, ValueContext context)
    {
        bool[] values = new bool[ValueContext.CountItems(text)];
        for (int at = XmlText.SkipSpace(text, 0), count = 0; at < text.Length; count++)
        {
            if (text[at] == ',')
                return StrayComma(at, "one comma may follow each value");
            var place = ItemAt(text, at);
            var item = text[at..place.End];
            if (!(values[count] = item.SequenceEqual("true"u8)) && !item.SequenceEqual("false"u8))
                return ValueFault.Invalid("true or false", Hints.For(Primitive.Boolean, Form.Any, item)) with { Part = place };
            at = SkipSeparator(text, place.End);
        }
        context.Parsed = values;
        return null;
    }
}
