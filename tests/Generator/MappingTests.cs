using Assay.Generator;
using Assay.Xml;
using Snapshooter.Xunit3;

namespace Assay.Tests.Generator;

public class MappingTests
{
    private const string Document =
        "<library xmlns='urn:library' xmlns:x='urn:x' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' version='1.0' x:a='1'><opened>2024-05-17T09:30:00-03:30</opened><street>High</street><floor>2</floor>" +
        "<book access='open' pages='1 2'><title>A <em>b</em> c</title></book><gap>7</gap><map access='on-request'><title /></map><gap xsi:nil='true' /><gap>open</gap><x:note x:b='2'>kept <x:too /></x:note></library>";

    private static string LibraryPath => Path.Combine(Places.Root, "tests/Generator/library.xsd");

    private static string Library => File.ReadAllText(LibraryPath);

    [Fact]
    public void Generated_code_matches_its_snapshot() =>
        Snapshot.Match(string.Concat(Compiling.Generate(LibraryPath).Select(file => $"// ===== {file.Name}\n{file.Text}\n")), "library");

    [Fact]
    public void A_document_survives_a_load_and_a_save_to_the_letter() => Assert.Equal(Document, Compiling.RunAgainst(Library, $"return Out(Library.Load(In(\"{Document}\")).EnsureValid());"));

    [Fact]
    public void Choices_unions_lists_dates_and_substitution_groups_are_typed() => Assert.Equal("High 2|-03:30:00|Open|book 3|int 7|map OnRequest|nil|other|kept ", Compiling.RunAgainst(Library, $$"""
        var library = Library.Load(In("{{Document}}")).EnsureValid();
        var address = (Library.UrlOrStreetChoice.StreetAndFloor)library.UrlOrStreet;
        var items = library.Items.Select(item => item switch
        {
            Library.Item.Work { Value: Book book } => $"book {book.Pages!.Sum()}",
            Library.Item.Work { Value: Map map } => $"map {map.Access}",
            Library.Item.Gap { Value.IsNil: true } => "nil",
            Library.Item.Gap { Value.Value: Size.Int number } => $"int {number.Value}",
            _ => "other",
        });
        return $"{address.Street} {address.Floor}|{library.Opened.Offset}|{library.Access}|{string.Join('|', items)}|{library.Any[0].Value}";
        """));

    [Fact]
    public void Fixed_values_are_always_written_and_constraints_are_checked_on_save() => Assert.Equal(
        "<library xmlns='urn:library' version='1.0'><opened>2024-01-01T00:00:00Z</opened><url>a</url></library> XSD008 XSD007", Compiling.RunAgainst(Library, """
        var library = new Library { Opened = XsdDateTime.Parse("2024-01-01T00:00:00Z"), UrlOrStreet = new Library.UrlOrStreetChoice.Url("a") };
        string valid = Out(library);
        library.Items = [new Library.Item.Work(new Book { Access = Access.Open, Title = new(), Pages = [0] }), new Library.Item.Work(new Map { Access = default, Title = new() })];
        try { return Out(library); } catch (InvalidDocumentException e) { return $"{valid} {string.Join(' ', e.Findings.Select(finding => finding.Rule.Id))}"; }
        """));

    [Theory]
    [InlineData("<xs:element name='r'><xs:complexType><xs:all><xs:element name='a' type='xs:int'/><xs:element name='b' type='xs:int'/></xs:all></xs:complexType></xs:element>", "<r><b>1</b><a>2</a></r>")]
    [InlineData("<xs:element name='r'><xs:complexType><xs:sequence><xs:element name='a' type='xs:int'/><xs:element name='b'/><xs:element name='a' type='xs:int'/></xs:sequence></xs:complexType></xs:element>", "<r><a>1</a><b c='d'>e</b><a>2</a></r>")]
    [InlineData("<xs:element name='r'><xs:complexType><xs:sequence maxOccurs='9'><xs:element name='k' type='xs:QName'/><xs:element name='v' type='xs:hexBinary'/></xs:sequence></xs:complexType></xs:element>", "<r xmlns:p='urn:p'><k>p:a</k><v>0A</v><k>b</k><v /></r>")]
    [InlineData("<xs:element name='r'><xs:complexType><xs:sequence><xs:element ref='any' maxOccurs='9'/></xs:sequence></xs:complexType></xs:element><xs:element name='any'/><xs:element name='n' type='xs:int' substitutionGroup='any'/>", "<r><n>1</n><any x='1'>t<u /></any></r>")]
    [InlineData("<xs:element name='r' type='t'/><xs:complexType name='t'><xs:sequence><xs:element name='c' type='t' minOccurs='0'/></xs:sequence></xs:complexType><xs:complexType name='u'><xs:complexContent><xs:extension base='t'><xs:sequence><xs:element name='d' type='xs:gYear'/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>",
        "<r xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'><c xsi:type='u'><c /><d>1999</d></c></r>")]
    [InlineData("<xs:element name='r'><xs:simpleType><xs:restriction base='xs:integer'><xs:totalDigits value='25'/></xs:restriction></xs:simpleType></xs:element>", "<r>1234567890123456789012345</r>")]
    public void Other_constructs_survive_too(string declarations, string document) =>
        Assert.Equal(document, Compiling.RunAgainst(Compiling.Xsd(declarations), $"return Out(R.Load(In(\"{document}\")).EnsureValid());"));

    [Fact]
    public void A_value_that_its_type_cannot_hold_is_reported_and_never_rounded() => Assert.Equal("XSD016 XSD016", Compiling.RunAgainst(
        Compiling.Xsd("<xs:element name='r'><xs:complexType><xs:attribute name='i' type='xs:integer'/><xs:attribute name='d' type='xs:decimal'/></xs:complexType></xs:element>"),
        """return string.Join(' ', R.Load(In("<r i='99999999999999999999' d='1.00000000000000000000000000000001'/>")).Findings.Select(finding => finding.Rule.Id));"""));

    [Theory]
    [InlineData("a"), InlineData("present")]
    public void Each_of_many_optional_values_is_absent_zero_or_set_by_itself(string attribute) => Assert.Equal($"0,,5,7 <r {attribute}='false'><v1>0</v1><v31>5</v31><v39>7</v39></r>", Compiling.RunAgainst(
        Compiling.Xsd($"""
            <xs:element name='r'><xs:complexType>
              <xs:sequence>{string.Concat(Enumerable.Range(0, 40).Select(i => $"<xs:element name='v{i}' type='xs:decimal' minOccurs='0'/>"))}</xs:sequence>
              <xs:attribute name='{attribute}' type='xs:boolean'/>
            </xs:complexType></xs:element>
            """),
        $$"""
        var r = R.Load(In("<r {{attribute}}='false'><v0>0</v0><v31>5</v31><v39>7</v39></r>")).EnsureValid();
        string loaded = $"{r.V0},{r.V1},{r.V31},{r.V39}";
        (r.V0, r.V1) = (null, 0);
        return $"{loaded} {Out(r)}";
        """));

    [Fact]
    public void Colliding_names_are_made_distinct()
    {
        string[] names = ["a", "A", "a-b", "a_b", "a.b", "class", "Value", "Text", "r", "Equals", "XmlObject", "TestSchema", "Save", "Item", "Items", "writer", "System", "List", "_", "é", "field", "value"];
        string elements = string.Concat(names.Select(name => $"<xs:element name='{name}' type='{name}'/>")), attributes = string.Concat(names.Select(name => $"<xs:attribute name='{name}' type='e' default='{name}'/>"));
        string xsd = Compiling.Xsd($"""
            {string.Concat(names.Select(name => $"<xs:complexType name='{name}'>{attributes}</xs:complexType>"))}
            <xs:simpleType name='e'><xs:restriction base='xs:string'>{string.Concat(names.Concat(["", "1", "+", "-"]).Select(name => $"<xs:enumeration value='{name}'/>"))}</xs:restriction></xs:simpleType>
            <xs:element name='r'><xs:complexType><xs:sequence>{elements}<xs:choice maxOccurs='unbounded'>{elements}</xs:choice></xs:sequence>{attributes}</xs:complexType></xs:element>
            """);
        string children = string.Concat(names.Select(name => $"<{name} {name}='+' />")), document = $"<r>{children}{children}</r>";
        Assert.Equal(document, Compiling.RunAgainst(xsd, $"return Out(R.Load(In(\"{document}\")).EnsureValid());"));
    }

    [Fact]
    public void Text_from_a_schema_cannot_leave_its_comment_or_its_string()
    {
        const string Nasty = "*/ &quot;&quot;&quot; \\ {0} &lt;/summary>&#10;#error a&#x2028;#error b&#x85;#error c";
        string xsd = Compiling.Xsd($"""
            <xs:element name='r'><xs:annotation><xs:documentation>{Nasty}</xs:documentation></xs:annotation><xs:complexType>
              <xs:attribute name='a' type='xs:string' default='{Nasty}' assay:name='X; #error d'/>
              <xs:attribute name='b'><xs:simpleType><xs:restriction base='xs:string'><xs:enumeration value='{Nasty}'/></xs:restriction></xs:simpleType></xs:attribute>
            </xs:complexType></xs:element>
            """, "targetNamespace='urn:&quot;&quot;&quot;\\'");
        Assert.Equal("*/ \"\"\" \\ {0} </summary>\n#error a\u2028#error b\u0085#error c", Compiling.RunAgainst(xsd, "return new R().XErrorD;"));
    }

    [Fact]
    public void Options_set_namespaces_visibility_names_and_types()
    {
        var options = new GeneratorOptions("Test") { Visibility = "internal", NamespaceMap = "urn:library=Other.Place", Renames = "Library=Archive; Library.Opened=Since", TypeOverrides = "xs:dateTime=System.DateTimeOffset size=string" };
        var assembly = Compiling.Build(Compiling.Generate(LibraryPath, options));
        var archive = assembly.GetType("Other.Place.Archive");
        Assert.Empty(assembly.GetExportedTypes());
        Assert.Equal(DateTimeOffset.Parse("2024-05-17T09:30:00-03:30", null), archive.GetProperty("Since").GetValue(Compiling.SchemaOf(assembly).Load<XmlObject>(Check.Stream(Document)).EnsureValid()));
        Assert.Null(assembly.GetType("Other.Place.Size"));
    }
}
