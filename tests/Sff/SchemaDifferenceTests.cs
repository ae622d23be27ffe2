using System.Xml.Linq;
using System.Xml.Schema;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Sff;

/// <summary>Our schemas against the official ones, which System.Xml runs.</summary>
public class SchemaDifferenceTests
{
    private static readonly string[] Values = ["", "-1", "0", "1.5", "x"];

    [Theory]
    [InlineData("XSD011", "<mesh_list>", "<shape_primitive_list><shape_primitive><anything/></shape_primitive></shape_primitive_list><mesh_list>")]
    [InlineData("XSD006", "<data>2.5 0", "<data>2.5, 0")]
    [InlineData("XSD016", "<software id=\"0\"", "<software id=\"9223372036854775808\"")]
    public void A_listed_difference_is_refused_by_us_alone(string rule, string before, string after)
    {
        Assert.True(IsValid(XDocument.Parse(Edited(before, after)), Official("0.8.0.dev1")));
        Assert.Equal(rule, Check.Rules(Edited(before, after)));
    }

    [Fact]
    public void Only_a_segmentation_is_a_root()
    {
        const string Cone = "<cone><height>1</height><bottom_radius>1</bottom_radius><transform_id>0</transform_id></cone>";
        Assert.True(IsValid(XDocument.Parse(Cone), Official("0.8.0.dev1")));
        Assert.Equal("INP001", Check.Rules(Cone));
    }

    [Theory]
    [InlineData(Sample, "0.8.0.dev1"), InlineData(OldSample, "0.7.0.dev0")]
    public void Every_other_small_change_gets_the_official_verdict(string sample, string version)
    {
        var (official, original) = (Official(version), XDocument.Parse(Check.Edited(sample)));
        var elements = original.Descendants().Select((element, index) => (Element: element, Index: index)).Skip(2).DistinctBy(entry => (entry.Element.Name, entry.Element.Parent.Name));
        Assert.All(elements.SelectMany(entry => Changes(entry.Element).Select(change => (entry.Index, Change: change))), entry =>
        {
            var document = new XDocument(original);
            entry.Change(document.Descendants().ElementAt(entry.Index));
            Assert.True(IsValid(document, official) == Check.Report(document.ToString()).Findings.All(finding => finding.Rule.Layer == Layer.Semantic), document.ToString());
        });
    }

    private static List<Action<XElement>> Changes(XElement element) =>
    [
        other => other.Remove(),
        other => other.AddAfterSelf(new XElement(other)),
        .. (element.HasElements || element.Name == "data" ? [] : Values).Select<string, Action<XElement>>(value => other => other.Value = value),
        .. element.Attributes().SelectMany(attribute => Values.Append(null).Select<string, Action<XElement>>(value => other => other.SetAttributeValue(attribute.Name, value))),
    ];

    private static XmlSchemaSet Official(string version)
    {
        var schemas = new XmlSchemaSet();
        using var reader = System.Xml.XmlReader.Create(Places.Corpus($"sff/schemas/segmentation_da_v{version}.xsd"));
        schemas.Add(null, reader);
        return schemas;
    }

    private static bool IsValid(XDocument document, XmlSchemaSet schemas)
    {
        bool isValid = true;
        document.Validate(schemas, (_, _) => isValid = false);
        return isValid;
    }
}
