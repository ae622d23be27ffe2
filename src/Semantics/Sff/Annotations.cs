using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>What an archive likes to know of each segment.</summary>
internal static class Annotations
{
    private static Rule NoColour { get; } = new("SFF601", "no-colour", Layer.Semantic, Severity.Warning,
        "A segment has no colour.",
        """
        Viewers then choose one, or none, and the official library cannot read such a segment from JSON. Add a `colour`.
        """);

    private static Rule NoName { get; } = new("SFF602", "unnamed-segment", Layer.Semantic, Severity.Info,
        "A segment has no name.",
        """
        Without `biological_annotation/name`, a segment is listed by its number alone. Say what it is.
        """);

    private static Rule NoReferences { get; } = new("SFF603", "unreferenced-segment", Layer.Semantic, Severity.Info,
        "A segment has no external reference.",
        """
        Searches find a segment through its references: a Gene Ontology term, or an entry of UniProt or the PDB.
        Add one to `biological_annotation/external_references`. Only segments at the top of the hierarchy are reported.
        """);

    public static IEnumerable<Rule> Rules => [NoColour, NoName, NoReferences];

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        var (colour, name, references) = (new Tally(NoColour, context), new Tally(NoName, context), new Tally(NoReferences, context));
        foreach (var segment in segmentation.Segments())
        {
            var (place, annotation) = (context.Locate.Element(segment), segment.BiologicalAnnotation);
            if (segment.Colour is null)
                colour.Report(place, $"{segment.Called()} has no colour");
            if (string.IsNullOrWhiteSpace(annotation?.Name) && annotation?.IsSound("name") != false)
                name.Report(place, $"{segment.Called()} has no name");
            if (segment.ParentId == 0 && annotation?.ExternalReferences?.Items.Count is not > 0)
                references.Report(place, $"{segment.Called()} has no external reference");
        }
    }
}
