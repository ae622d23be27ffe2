namespace Assay.Tests.Cli;

public sealed class UserSchemaTests : IDisposable
{
    private const string Xsi = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";
    private const string Url = "https://schemas.invalid/v1/units.xsd";

    private readonly TempFolder _folder = new();

    public UserSchemaTests()
    {
        _folder.Write("r.xsd", Compiling.Xsd($"<xs:import namespace='urn:u' schemaLocation='{Url}'/>\n<xs:element name='r' type='u:metres'/>", "xmlns:u='urn:u'"));
        _folder.Write("copies/units.xsd", Compiling.Xsd("<xs:simpleType name='metres'><xs:restriction base='xs:int'/></xs:simpleType>", "targetNamespace='urn:u'"));
        _folder.Write("plain.xsd", Compiling.Xsd("<xs:element name='r' type='xs:int'/>"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_import_that_cannot_be_found_is_named_with_how_to_map_it()
    {
        var outcome = Programs.Assay("validate", "--schema", _folder["r.xsd"], _folder.Write("a.xml", "<r>1</r>"));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"r.xsd:2:2: cannot find the schema `{Url}`", outcome.Error);
        Assert.Contains($"<uri name=\"{Url}\"", outcome.Error);
    }

    [Theory]
    [InlineData($"<uri name='{Url}' uri='copies/units.xsd'/>")]
    [InlineData("<uri name='urn:u' uri='copies/units.xsd'/>")]
    [InlineData($"<group xml:base='copies/'><system systemId='{Url}' uri='units.xsd'/></group>")]
    [InlineData("<rewriteURI uriStartString='https://schemas.invalid/' rewritePrefix='wrong/'/><rewriteURI uriStartString='https://schemas.invalid/v1/' rewritePrefix='copies/'/>")]
    [InlineData("<nextCatalog catalog='copies/next.xml'/>")]
    public void A_catalog_maps_it(string entries)
    {
        _folder.Write("copies/next.xml", Catalog("<systemSuffix systemIdSuffix='/units.xsd' uri='units.xsd'/>"));
        var outcome = Programs.Assay("validate", "--schema", _folder["r.xsd"], "--catalog", _folder.Write("catalog.xml", Catalog(entries)), _folder.Write("a.xml", "<r>x</r>"));
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Error));
        Assert.Contains("is not an integer", outcome.Output);
    }

    [Theory]
    [InlineData("<xs:element name='r' type='absent'/>", "absent")]
    [InlineData("<xs:element name='r'></xs:elem>", "not well-formed")]
    [InlineData("<xs:simpleType name='t'><xs:restriction base='xs:string'><xs:pattern value='a+?'/></xs:restriction></xs:simpleType>", "nothing to repeat")]
    [InlineData("<xs:simpleType name='t'><xs:restriction base='xs:int'><xs:enumeration value='x'/></xs:restriction></xs:simpleType>", "not an integer")]
    [InlineData("<xs:element name='r' type='xs:int' default='x'/>", "the default `x`")]
    [InlineData("<xs:group name='g'><xs:sequence><xs:group ref='g'/></xs:sequence></xs:group>", "Circular")]
    public void A_broken_schema_gives_its_file_and_line(string declaration, string cause)
    {
        string schema = _folder.Write("broken.xsd", Compiling.Xsd(declaration));
        Assert.All([Programs.Assay("validate", "--schema", schema, _folder.Path), Programs.Assay("generate", schema, "--namespace", "N", "-o", _folder["out"])], outcome =>
        {
            Assert.Equal(2, outcome.ExitCode);
            Assert.Contains("broken.xsd:2:", outcome.Error);
        });
        Assert.Contains(cause, Programs.Assay("validate", "--schema", schema, _folder.Path).Error);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    [Fact]
    public void In_a_folder_the_schemas_documents_are_checked_and_others_are_skipped()
    {
        _folder.Write("a.xml", "<r>1</r>");
        _folder.Write("damaged.xml", "<r");
        _folder.Write("other.xml", "<project/>");
        Assert.EndsWith("Checked 2 files: 1 error in 1 file.\n", Programs.Assay("validate", "--schema", _folder["plain.xsd"], _folder.Path, "--format", "concise").Output);
    }

    [Fact]
    public void A_schema_location_is_followed_to_a_local_file_but_not_from_a_stream()
    {
        string text = $"<r {Xsi} xsi:noNamespaceSchemaLocation='{_folder["plain.xsd"]}'>x</r>";
        Assert.Equal("XSD006", Check.Rules(Validator.Default.Validate(_folder.Write("a.xml", text)).Findings));
        Assert.Equal("INP001", Check.Rules(text));
        Assert.Equal("INP001", Check.Rules(Validator.Default.Validate(_folder.Write("b.xml", $"<r {Xsi} xsi:noNamespaceSchemaLocation='{Url}'/>")).Findings));

        var outcome = Programs.Assay("validate", _folder.Write("c.xml", $"<r {Xsi} xsi:noNamespaceSchemaLocation='r.xsd'>1</r>"));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("r.xsd:2:2", outcome.Output);
    }

    [Fact]
    public void Generate_writes_files_that_compile()
    {
        Assert.Equal(0, Programs.Assay("generate", _folder["plain.xsd"], "--namespace", "My.Types", "--rename", "R=Reading", "--type", "xs:int=long", "-o", _folder["out"]).ExitCode);
        var assembly = Compiling.Build(Directory.GetFiles(_folder["out"]).Select(path => new Assay.Generator.GeneratedFile(path, File.ReadAllText(path))));
        Assert.Equal(typeof(long), assembly.GetType("My.Types.Reading").GetProperty("Value").PropertyType);
        Assert.Contains("not a C# namespace", Programs.Assay("generate", _folder["plain.xsd"], "--namespace", "a; class X {}", "-o", _folder["out"]).Error);
    }

    private static string Catalog(string entries) => $"<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>";
}
