using Assay.Xcl.Xcdl;

namespace Assay.Characterisation.Xcdl;

/// <summary>Reads XCDL back, ours or another extractor's, so that it can be compared.</summary>
internal static class XcdlReader
{
    public static ExtractedFile Read(Stream input, string path, Limits limits)
    {
        var loaded = XcdlDocument.Load(input, limits);
        List<Finding> findings = [.. loaded.Findings];
        return new ExtractedFile(path, "xcdl", loaded.IsValid ? loaded.Document!.Objects.ConvertAll(item => ObjectOf(item, findings)) : [], [], limits) { OtherFindings = findings };
    }

    /// <summary>Null if the text is not pairs of hexadecimal digits.</summary>
    public static byte[]? ParseHex(string text)
    {
        byte[] bytes = new byte[text.Count(char.IsAsciiHexDigit) / 2];
        for (int at = 0, count = 0; at < text.Length; at++)
        {
            if (char.IsWhiteSpace(text[at]))
                continue;
            if (at + 1 == text.Length || !char.IsAsciiHexDigit(text[at]) || !char.IsAsciiHexDigit(text[at + 1]))
                return null;
            bytes[count++] = (byte)((Digit(text[at]) << 4) | Digit(text[++at]));
        }
        return bytes;

        static int Digit(char c) => c <= '9' ? c - '0' : (c | 32) - 'a' + 10;
    }

    /// <summary>The form that Assay puts in a <c>normData</c>'s id, with the size that the object's properties give.</summary>
    public static Layout? LayoutOf(DescribedObject item, NormalisedData data)
    {
        var layout = data.Id?.Split('-', 2) is [_, var form] ? Layout.Parse(form) : null;
        return layout is null or { Model: Layout.Pcm } || layout == Layout.Stored ? layout : layout with { Width = Size("imageWidth"), Height = Size("imageHeight") };

        long Size(string name) => item.Properties.Find(property => property.Name?.Value == name)?.ValueSets is [{ LabValue.Values: [{ Value: { } text }] }, ..] ? Value.Of(text).ToOffset() ?? 0 : 0;
    }

    /// <summary>Why the content is not what it claims to be; null if it is.</summary>
    public static string? Refuse(byte[]? bytes, Layout? layout) => layout is null ? null
        : bytes is null ? "the content is not pairs of hexadecimal digits"
        : layout.Width > 0 && layout.Height > 0 && (Int128)layout.Width * layout.Height * layout.PixelSize != bytes.Length ? $"the content has {Wording.Count(bytes.Length, "byte")}, which is not {layout.Width} × {layout.Height} pixels of {layout.PixelSize}"
        : bytes.Length % (int)layout.Sample != 0 ? "the content ends in the middle of a sample" : null;

    private static ExtractedObject ObjectOf(DescribedObject item, List<Finding> findings)
    {
        OrderedDictionary<string, ExtractedProperty> properties = [];
        Dictionary<string, PropertyValue> values = [];
        foreach (var written in item.Properties)
        {
            string name = written.Name.Value.Trim();
            if (!properties.TryGetValue(name, out var property))
                properties[name] = property = new ExtractedProperty(name, written.Name.Id);
            foreach (var set in written.ValueSets)
            {
                var kind = set.LabValue?.Types[0].Value switch { "int" => ValueKind.Integer, "rational" => ValueKind.Rational, "XCLLabel" => ValueKind.Label, _ => ValueKind.Text };
                string text = set.LabValue is { } labelled ? string.Join(' ', labelled.Values.Select(value => value.Value)) : set.RawValue ?? set.ObjectRef ?? "";
                property.Entries.Add(values[set.Id] = new PropertyValue(property, kind == ValueKind.Text ? text : text.Trim(), kind));
            }
        }

        var sets = item.PropertySets.ConvertAll(set => new RelatedValues(
            set.ValueSetRelations.Members.Select(member => values.GetValueOrDefault(member.ValueSetId)).OfType<PropertyValue>(),
            set.DataRef?.Extents.ConvertAll(extent => ((long)extent.Begin, (long)extent.End)) ?? []));
        return new ExtractedObject(item.NormData.FirstOrDefault()?.Kind ?? "other", [.. properties.Values], ContentOf(item, findings), sets);
    }

    private static Content? ContentOf(DescribedObject item, List<Finding> findings)
    {
        if (item.NormData is not [var first, ..])
            return null;
        string text = string.Join(first.Kind == "text" ? "" : " ", item.NormData.Select(data => data.Value));
        var (bytes, layout) = first.Kind == "text" ? (null, null) : (ParseHex(text), LayoutOf(item, first));
        if (Refuse(bytes, layout) is { } reason)
            findings.Add(new Finding(BinaryRules.DamagedContent, reason, null, new Location(first.SourcePosition?.Line ?? 1, first.SourcePosition?.Column ?? 1, "/xcdl/object/normData")));
        return bytes is null ? Content.Of(text) : new Content(new DecodedBlob(() => [bytes], bytes.Length, layout: layout), 0) { IsSound = true };
    }
}
