namespace Assay.Tests.Runtime;

public class StructureTests
{
    private static readonly Xml.CompiledSchema Ordered = Compiling.Schema("""
        <xs:element name='r'><xs:complexType><xs:sequence>
          <xs:element name='first' type='xs:int'/><xs:element name='second' type='xs:int'/><xs:element name='note' type='xs:int' minOccurs='0' maxOccurs='2'/>
          <xs:choice><xs:element name='left' type='xs:int'/><xs:element name='right' type='xs:int'/></xs:choice><xs:element name='last' type='xs:int' minOccurs='0'/>
        </xs:sequence></xs:complexType></xs:element>
        """);

    [Theory]
    [InlineData("first second left", "")]
    [InlineData("second left", "`r` lacks `first`")]
    [InlineData("first second", "`r` lacks `left` or `right`")]
    [InlineData("second last", "`r` lacks `first`|`r` lacks `left` or `right`")]
    [InlineData("second first left", "`second` is out of order in `r`")]
    [InlineData("last first second note left", "`last` is not allowed at this position in `r`")]
    [InlineData("first second note note note left", "`r` cannot have another `note` here")]
    [InlineData("first second left right", "`right` cannot follow `left` in `r`")]
    [InlineData("frist second left", "unknown element `frist`")]
    [InlineData("other second left", "unknown element `other` in `r`")]
    [InlineData("first other second", "`r` lacks `left` or `right`|unknown element `other` in `r`")]
    public void Each_fault_among_children_makes_one_finding(string children, string expected) =>
        Assert.Equal(expected, string.Join('|', Ordered.Validate($"<r>{string.Concat(children.Split(' ').Select(name => $"<{name}>1</{name}>"))}</r>").Select(finding => finding.Message)));

    [Fact]
    public void Children_after_a_fault_are_still_checked() =>
        Assert.Equal("XSD003 XSD006 XSD009 XSD004", Check.Rules(Ordered.Validate("<r><second>x</second>text<left a=''>1</left></r>")));

    [Theory]
    [InlineData(2999, false), InlineData(3000, true), InlineData(120_000, true)]
    public void Large_counts_are_counted_and_not_unrolled(int count, bool isValid)
    {
        var schema = Compiling.Schema("<xs:element name='r'><xs:complexType><xs:sequence minOccurs='3000' maxOccurs='999999999'><xs:element name='a'/></xs:sequence></xs:complexType></xs:element>");
        Assert.Equal(isValid ? "" : "XSD003", Check.Rules(schema.Validate($"<r>{string.Concat(Enumerable.Repeat("<a/>", count))}</r>")));
    }

    [Theory]
    [InlineData("", "<item id='a' n='1'/><item id='b' n='2' to='a' of='01'/>")]
    [InlineData("XSD013", "<item id='a' n='1'/><item id='a' n='2'/>")]
    [InlineData("XSD013", "<item n='1'/><item n='+1'/>")]
    [InlineData("XSD014", "<item n='1' to='z'/>")]
    [InlineData("XSD014", "<item n='1' of='2'/>")]
    [InlineData("XSD015", "<item/>")]
    [InlineData("XSD006", "<item n='x'/>")]
    [InlineData("", "<item n='1' xsi:nil='true'/>")]
    [InlineData("XSD012", "<item n='1' xsi:nil='true'>text</item>")]
    [InlineData("", "<item n='1' xsi:type='wider' more=''/>")]
    [InlineData("XSD011", "<item n='1' xsi:type='narrower'/>")]
    [InlineData("XSD011", "<item n='1' xsi:type='absent'/>")]
    [InlineData("XSD007", "<item n='1' unit='cm'/>")]
    public void Identity_types_and_nil_are_checked(string expected, string items)
    {
        var schema = Compiling.Schema("""
            <xs:element name='r'><xs:complexType><xs:sequence><xs:element name='item' type='item' nillable='true' block='restriction' maxOccurs='unbounded'/></xs:sequence></xs:complexType>
              <xs:key name='k'><xs:selector xpath='.//item'/><xs:field xpath='@n'/></xs:key>
              <xs:keyref name='f' refer='k'><xs:selector xpath='item'/><xs:field xpath='@of'/></xs:keyref></xs:element>
            <xs:complexType name='item'><xs:attribute name='id' type='xs:ID'/><xs:attribute name='to' type='xs:IDREF'/>
              <xs:attribute name='n' type='xs:int'/><xs:attribute name='of' type='xs:integer'/><xs:attribute name='unit' fixed='m'/></xs:complexType>
            <xs:complexType name='wider'><xs:complexContent><xs:extension base='item'><xs:attribute name='more'/></xs:extension></xs:complexContent></xs:complexType>
            <xs:complexType name='narrower'><xs:complexContent><xs:restriction base='item'/></xs:complexContent></xs:complexType>
            """);
        Assert.Equal(expected, Check.Rules(schema.Validate($"<r xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>{items}</r>")));
    }

    [Fact]
    public void A_wrong_namespace_on_the_root_is_one_finding() =>
        Assert.Equal(3, Check.Only("<X3D xmlns='urn:wrong' profile='Full' version='4.0'><Scene><Group/></Scene></X3D>").Count);
}
