using Assay.Characterisation.Xcdl;
using Assay.Validation;
using Assay.Xcl.Xcdl;

namespace Assay.Semantics.Xcl;

/// <summary>What an XCDL object's ids and content must agree on. The schema only knows that an id exists somewhere.</summary>
internal static class XcdlContent
{
    private static Rule WrongReference { get; } = new("XCL201", "wrong-reference", Layer.Semantic, Severity.Error,
        "A reference in XCDL leads to the wrong kind of element, or to another object.",
        """
        `valueSetId` must name a `valueSet`, `propertySetId` a `propertySet`, and a range's `id` a `normData`, all in the same object.
        """);

    private static Rule BadRange { get; } = new("XCL202", "range-outside-content", Layer.Semantic, Severity.Error,
        "A property set applies to a range that the content does not have.",
        """
        `begin` and `end` count the characters or bytes of the `normData` from 0, and both are included.
        """);

    private static Rule BadContent { get; } = new("XCL203", "content-size", Layer.Semantic, Severity.Error,
        "Normalised content does not fit the form that its id states.",
        """
        An id such as `nd1-rgba-4-uint16` says how the bytes are laid out. They must be written in hexadecimal, and for a picture
        there must be as many as `imageWidth` and `imageHeight` call for. Extract the file again.
        """);

    public static IEnumerable<Rule> Rules => [WrongReference, BadRange, BadContent];

    public static void Check(DescribedObject item, CheckContext context)
    {
        Dictionary<string, int> lengths = [];
        foreach (var data in item.NormData.Where(data => data is { Id: not null, Value: not null }))
        {
            byte[]? bytes = data.Kind == "text" ? null : XcdlReader.ParseHex(data.Value);
            lengths[data.Id] = bytes?.Length ?? data.Value.Length;
            if (data.Kind != "text" && XcdlReader.Refuse(bytes, XcdlReader.LayoutOf(item, data)) is { } reason)
                context.Report(BadContent, context.Locate.Element(data), reason);
        }

        var valueSets = item.Properties.SelectMany(property => property.ValueSets).ToList();
        HashSet<string?> valueIds = [.. valueSets.Select(set => set.Id)], setIds = [.. item.PropertySets.Select(set => set.Id)];
        foreach (var reference in valueSets.SelectMany(set => set.DataRefs).Where(reference => !setIds.Contains(reference.PropertySetId)))
            Refuse(reference, "propertySetId", reference.PropertySetId, "propertySet");
        foreach (var member in item.PropertySets.SelectMany(set => set.ValueSetRelations?.Members ?? []).Where(member => !valueIds.Contains(member.ValueSetId)))
            Refuse(member, "valueSetId", member.ValueSetId, "valueSet");
        foreach (var extent in item.PropertySets.SelectMany(set => set.DataRef?.Extents ?? []).Where(extent => extent.Id is not null))
        {
            if (!lengths.TryGetValue(extent.Id, out int length))
                Refuse(extent, "id", extent.Id, "normData");
            else if (extent.IsSound("begin") && extent.IsSound("end") && (extent.Begin < 0 || extent.Begin > extent.End || extent.End >= length))
                context.Report(BadRange, context.Locate.Attribute(extent, "end"), $"{extent.Begin} to {extent.End} is not a range of the content", Wording.IndexRange(length));
        }

        void Refuse(Xml.XmlObject element, string attribute, string? id, string kind)
        {
            if (id is not null && element.IsSound(attribute))
                context.Report(WrongReference, context.Locate.Attribute(element, attribute), $"this object has no `{kind}` with the id {Wording.Quote(id)}");
        }
    }
}
