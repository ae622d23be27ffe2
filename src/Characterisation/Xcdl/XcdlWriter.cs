using System.Globalization;
using System.Text;
using System.Xml;

namespace Assay.Characterisation.Xcdl;

/// <summary>Writes XCDL as a stream, since content can be far larger than memory.</summary>
internal sealed class XcdlWriter(ExtractedFile extraction, XmlWriter xml, bool withContent)
{
    private const string Namespace = "http://www.planets-project.eu/xcl/schemas/xcl";
    private const int BytesInLine = 32;

    public static void Write(ExtractedFile extraction, Stream output, bool withContent)
    {
        var settings = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize };
        using (var xml = XmlWriter.Create(output, settings))
            new XcdlWriter(withContent ? extraction.Verified() : extraction, xml, withContent).Document();
        output.WriteByte((byte)'\n');
    }

    /// <summary>Swaps what XML cannot hold, one character for one, so that positions stay right. A control becomes its picture, such as ␀.</summary>
    public static string Representable(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF') ? text : string.Create(text.Length, text, static (output, input) =>
    {
        int at = 0;
        foreach (var rune in input.EnumerateRunes())
        {
            var shown = rune.Value switch { < ' ' and not ('\t' or '\n' or '\r') => new Rune(0x2400 + rune.Value), 0xFFFE or 0xFFFF => Rune.ReplacementChar, _ => rune };
            at += shown.EncodeToUtf16(output[at..]);
        }
    });

    public static string NameOf(ValueKind kind) => kind switch { ValueKind.Integer => "int", ValueKind.Rational => "rational", ValueKind.Label => "XCLLabel", _ => "string" };

    private static string Number(long number) => number.ToString(CultureInfo.InvariantCulture);

    private void Document()
    {
        xml.WriteStartDocument();
        Start("xcdl", ("id", "0"));
        for (int i = 0; i < Math.Max(1, extraction.Objects.Count); i++)
        {
            Start("object", ("id", $"o{i + 1}"));
            if (i < extraction.Objects.Count)
                Object(extraction.Objects[i], i + 1);
            xml.WriteEndElement();
        }
        xml.WriteEndDocument();
    }

    private void Object(ExtractedObject item, int number)
    {
        // XCDL has no place for the form of the content but its id.
        var content = withContent && item.Content is { IsSound: true } ? item.Content : null;
        string contentId = content?.Bytes.Layout is { } layout ? $"nd{number}-{layout.Form}" : $"nd{number}";
        if (content is not null)
            NormData(content, contentId, item.Type);

        var setIds = item.Sets.Index().ToDictionary(set => set.Item, set => $"s{number}_{set.Index + 1}");
        var valueIds = item.Properties.SelectMany(property => property.Entries).Index().ToDictionary(value => value.Item, value => $"v{number}_{value.Index + 1}");
        foreach (var (index, property) in item.Properties.Index())
        {
            Start("property", ("id", $"p{number}_{index + 1}"), ("source", "raw"), ("cat", "descr"));
            Start("name", ("id", property.Id));
            xml.WriteString(Representable(property.Name));
            xml.WriteEndElement();
            property.Entries.ForEach(value => ValueSet(value, valueIds[value], setIds));
            xml.WriteEndElement();
        }

        foreach (var (set, id) in setIds)
        {
            Start("propertySet", ("id", id));
            Start("valueSetRelations");
            set.Members.ForEach(member => Empty("ref", ("valueSetId", valueIds[member]), ("name", Representable(member.Property.Name))));
            xml.WriteEndElement();
            if (content is not null && set.Ranges.Count > 0)
            {
                Start("dataRef");
                foreach (var (begin, end) in set.Ranges)
                    Empty("ref", ("begin", Number(begin)), ("end", Number(end)), ("id", contentId));
                xml.WriteEndElement();
            }
            xml.WriteEndElement();
        }
    }

    private void ValueSet(PropertyValue value, string id, Dictionary<RelatedValues, string> setIds)
    {
        Start("valueSet", ("id", id));
        Start("labValue");
        xml.WriteElementString("val", Namespace, value.Text);
        xml.WriteElementString("type", Namespace, NameOf(value.Kind));
        xml.WriteEndElement();
        value.Sets.ForEach(set => Empty("dataRef", ("ind", set.Ranges.Count > 0 ? "normSpecific" : "none"), ("propertySetId", setIds[set])));
        xml.WriteEndElement();
    }

    private void NormData(Content content, string id, string type)
    {
        Start("normData", ("type", type), ("id", id));
        xml.WriteString(content.Text ?? "");
        using var bytes = new ChunkStream(content.Text is null ? extraction.Read(content) : []);
        byte[] block = new byte[256 * BytesInLine];
        char[] digits = new char[3 * block.Length];
        for (int count, skipped = 1; (count = bytes.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)) > 0; skipped = 0)
        {
            for (int i = 0; i < count; i++)
                (digits[3 * i], digits[(3 * i) + 1], digits[(3 * i) + 2]) = (i % BytesInLine == 0 ? '\n' : ' ', "0123456789abcdef"[block[i] >> 4], "0123456789abcdef"[block[i] & 15]);
            xml.WriteRaw(digits, skipped, (3 * count) - skipped);
        }
        xml.WriteFullEndElement();
    }

    private void Start(string name, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        xml.WriteStartElement(name, Namespace);
        foreach (var attribute in attributes)
            xml.WriteAttributeString(attribute.Name, attribute.Value);
    }

    private void Empty(string name, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        Start(name, attributes);
        xml.WriteEndElement();
    }
}
