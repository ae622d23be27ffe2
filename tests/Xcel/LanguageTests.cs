using System.IO.Compression;
using System.Xml.Linq;
using Assay.Characterisation;
using static Assay.Tests.Xcel.Xcl;

namespace Assay.Tests.Xcel;

public class LanguageTests
{
    private const string Rest = "<text name='rest'/>";

    public static TheoryData<string, string, string> Cases => new()
    {
        // The faults of the original engine.
        { "<group><text value='x' optional='true'/><text value='a' name='v'/></group>", "a", "v=a" },
        { "<symbol name='v' interpretation='uint32' length='4'><validValues><startRange>5</startRange><endRange>4294967295</endRange></validValues></symbol>", "\u0004\0\0\0", "BIN003" },
        { "<symbol name='v' interpretation='uint32' length='4'><validValues><startRange>5</startRange><endRange>4294967295</endRange></validValues></symbol>", "ÿÿÿÿ", "v=4294967295" },
        { "<symbol name='v' interpretation='uint32Rational' length='8'/>", "\u0005\0\0\0\u0002\0\0\0", "v=2.5" },
        { "<symbol name='v' interpretation='int16' length='4'/>", "þÿ\u0002\0", "v=-2 2" },
        { "<text name='v'/>", "a\0\"<b", "v=a␀\"<b" },
        { "<group optional='true'><text value='a'/><text length='4'/></group>", "abc", "BIN002" },
        { "<text identifier='n' length='1'/>" + Push("v", "setLength", "@n") + "<text identifier='v'/>", "xa", "BIN003" },
        { "<text value='a'/>", "abc", "BIN201" },

        // Methods.
        { Push("root", "setByteOrder", "bigEndian") + "<group><symbol name='v' interpretation='uint32' length='2'/></group>", "\u0001\u0002", "v=258" },
        { Push("v", "setLength", "2", "uint16") + Push("v", "setInterpretation", "uint16") + "<symbol identifier='v' name='v'/>" + Rest, "\u0001\0\u0002\0z", "v=1 2 rest=z" },
        { Push("v", "setOptional", "true") + "<text identifier='v' value='x'/>" + Rest, "z", "rest=z" },
        { Push("v", "setMultiple", "true") + "<text identifier='v' value='x'/>" + Rest, "xxz", "rest=z" },
        { "<text identifier='v' length='0'/>" + Push("v", "setValue", "set") + Push("v", "setName", "late") + Rest, "z", "late=set rest=z" },
        { "<text identifier='n' length='1' multiple='true'/><text identifier='v' name='v' length='0'/>" + Push("v", "setValue", "@n", " "), "123", "v=1 2 3" },
        { Push("v", "setIdentifier", "w") + "<text identifier='v' length='1'/><symbol name='copy' compute='w'/>", "a", "copy=a" },
        { "<text identifier='all' length='2'/>" + Push("g", "setInternalSource", "all") + "<group identifier='g'><text length='1'/><text name='v' length='1'/></group>" + Rest, "abz", "v=b rest=z" },
        { "<text identifier='k' length='1'/><group order='choice'><group>" + Configure("isEqual", "@k", "a") + "<text name='a'/></group><group>" + Configure("isNotEqual", "@k", "a") + "<text name='b'/></group></group>", "bz", "b=z" },
        { "<group multiple='true'><text identifier='k' length='1'/>" + Configure("valueIsNotInIndex", "k", "@k") + "</group>" + Rest, "abca!", "rest=a!" },
        { "<text identifier='h' name='normData' length='2' multiple='true'/>" + Push("h", "interpretAsNumber", "16"), "4869", "[Hi]" },
        { "<text identifier='at' length='1'/><text identifier='at2' length='0'/><group multiple='true'>" + Push("v", "setStartPosition", "*at") + "<text identifier='v' name='v' length='1'/></group>", "2ab", "v=b" },
        { Configure("setSymbolDoesNotMatchHandle", "skipWhiteSpace") + "<join name='v'><text value='a' multiple='true'/></join>" + Rest, " \n\taa a", "v=aa rest= a" },
        { Configure("setAddressingScheme", "separator", "10") + Configure("goToLastAddress") + "<group multiple='true'>" + Configure("goToPreviousAddress") + "<text name='v' length='1'/></group>", "a\nb\nc\n", "v=b|a" },
        { Configure("setAddressingScheme", "separator", "44") + Configure("goToNextAddress") + Configure("goToNextAddress") + "<text name='v' length='2'/>" + Configure("goToFirstAddress") + "<text name='w' length='1'/>", "a,b,c,d,e", "v=c,d w=a" },
        { Push("v", "addFilter", "regExp", @"(\d)x") + "<text identifier='v' name='v'/>", "1x2y3x", "v=13" },

        // Symbols and items.
        { "<text name='v' encoding='utf-8' length='2'/>" + Rest, "Ã¼Ã¶z", "v=üö rest=z" },
        { "<symbol name='v' interpretation='cp1252'/>", "\u0080", "v=€" },
        { "<text name='v' matchingBehaviour='regexp' value='[a-c]+'/>" + Rest, "abcz", "v=abc rest=z" },
        { "<symbol name='v' length='2'><valueInterpretation><valueLabel>intel</valueLabel><value>73 73</value></valueInterpretation></symbol>", "II", "v=intel" },
        { "<group length='2'><text name='v' length='1' multiple='true'/></group>" + Rest, "abz", "v=a|b rest=z" },
        { "<group order='choice'><group><text name='dropped' length='1'/><text value='!'/></group><text name='v'/></group>", "ab", "v=ab" },
        { "<group multiple='true'><group newObject='true'><text identifier='k' value='k' optional='true'/><text value=';'/><symbol name='has' compute='count(k)'/></group></group>", "k;;", "has=1 has=0" },

        // Extensions.
        { "<text identifier='n' length='1'/>" + Configure("check", "=n lt 5", "invalid-field", "{n} is too large") + Rest, "7z", "rest=z BIN101" },
        { "<group length='2'>" + Configure("commit", "the pair") + "<text name='v' length='1'/><text value='!'/></group>" + Rest, "abz", "v=a rest=z BIN003" },
    };

    [Theory, MemberData(nameof(Cases))]
    public void A_description_gives_what_the_language_says(string body, string input, string expected) => Assert.Equal(expected, Summary(Run(Document(body), input)));

    [Theory]
    [InlineData("1 + 2 * 3 - -1", "8"), InlineData("(1 + 2) * 3 % 4", "1"), InlineData("ceil(7 / 2) + floor(7 / 2)", "7"), InlineData("bits(178, 4, 3)", "3")]
    [InlineData("hex(crc32(all), 8)", "cbf43926"), InlineData("if(all = 'x' or size(all) ge 9, 'yes', 'no')", "yes"), InlineData("default(1 / 0, pad(7, 3))", "007")]
    [InlineData("in(2, 1, 2) and not(allBetween(all, 50, 57))", "1"), InlineData("default(if(0, 1) and 1, 'unknown')", "unknown")]
    public void Expressions_are_evaluated(string expression, string expected) =>
        Assert.Equal("v=" + expected, Summary(Run(Document($"<text identifier='all'/><symbol name='v' compute=\"{expression}\"/>"), "123456789")));

    [Fact]
    public void Templates_recurse_up_to_the_depth_limit()
    {
        string document = Document(Pull("list"), $"<group identifier='list' optional='true'><text value='('/>{Pull("list")}<text value=')' name='closed'/></group>");
        Assert.Equal("closed=)", Summary(Run(document, "((()))")));
        Assert.Equal("INP005", Summary(Run(document, new string('(', 5000))));
        Assert.Equal("INP005", Summary(Run(document, new string('(', 1_000_000), new Limits { MaxDepth = int.MaxValue })));
    }

    [Fact]
    public void Backtracking_that_explodes_runs_out_of_steps()
    {
        string branch = $"<group><text value='a'/>{Pull("t")}<text value='!'/></group>";
        Assert.Equal("INP005", Summary(Run(Document(Pull("t"), $"<group identifier='t' order='choice'>{branch}{branch}</group>"), new string('a', 60))));
    }

    [Fact]
    public void Pieces_of_content_are_joined_without_a_gap_and_filtered_afterwards()
    {
        string after = $"<group><processing type='pushBinary' xcelNameRef='normData'>{Method("addFilter", "compression", "zlibDeflateInflate")}</processing></group>";
        var description = Compile(Document("<symbol name='normData' length='3'/><symbol name='normData'/>", after: after));
        Assert.Equal(new byte[2000], Bytes(Run(description, Check.Zlib(new byte[2000])).Objects[0]));
        Assert.Equal("INP005", Summary(Run(description, Check.Zlib(new byte[2000]), new Limits { MaxInflatedSize = 1999 })));
    }

    [Fact]
    public void A_mark_ties_properties_to_the_text_up_to_the_next()
    {
        var extraction = Run(Document($"<group multiple='true'><join><text length='0' name='fontChange' normDataRelation='true'/><text name='fontName' length='1'/></join><join name='normData'>{Until(";")}</join><text value=';'/></group>"), "Aone;Bthree;Aup;");
        var output = new MemoryStream();
        extraction.WriteXcdl(output);
        Assert.Empty(Check.Report(output.ToArray()).Findings);
        Assert.Equal(["A 0-2 8-9", "B 3-7"], extraction.Objects[0].Find("fontName").Entries.Select(value => $"{value.Text} {string.Join(' ', value.Sets.SelectMany(set => set.Ranges).Select(range => $"{range.Begin}-{range.End}"))}"));
    }

    [Fact]
    public void XCDL_is_well_formed_whatever_a_field_holds()
    {
        var output = new MemoryStream();
        Run(Compile(Document("<symbol name='a' interpretation='Latin1' length='256'/><symbol name='b' interpretation='utf-16' length='4'/><symbol name='normData' interpretation='utf-8'/>")),
            [.. Enumerable.Range(0, 256).Select(code => (byte)code), 0x00, 0xD8, 0xFF, 0xFF, .. "]]>\r\0"u8, 0xC3]).WriteXcdl(output);
        output.Position = 0;
        var root = XElement.Load(output);
        Assert.Equal([256, 2], root.Descendants(XName.Get("val", Namespace)).Select(value => value.Value.Length));
        Assert.Equal("]]>\r␀\uFFFD", root.Descendants(XName.Get("normData", Namespace)).Single().Value);
    }

    [Theory]
    [InlineData("inside.txt", "[fine]"), InlineData("sub/../inside.txt", "[fine]"), InlineData("../outside.txt", "BIN301"), InlineData("link/outside.txt", "BIN301"), InlineData("absent.txt", "BIN301"), InlineData(null, "BIN301")]
    public void External_sources_stay_inside_the_folder(string path, string expected)
    {
        using var folder = new TempFolder();
        string outside = folder.Write("outside.txt", "private");
        folder.Write("in/inside.txt", "fine");
        Directory.CreateSymbolicLink(folder["in/link"], folder.Path);
        var description = Compile(Document("<text identifier='path'/>" + Push("other", "setExternalSource", "@path") + "<text identifier='other' name='normData'/>"));
        using var extraction = new Extractor { Description = description }.Extract(folder.Write("in/main", path ?? outside));
        Assert.Equal(expected, Summary(extraction));
    }

    [Theory]
    [InlineData("b.txt", 0, "[hello]"), InlineData("../b.txt", 0, "BIN301"), InlineData("b.txt", 10, "BIN003")]
    public void Archive_members_are_read_in_memory(string second, int cut, string expected)
    {
        var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            foreach (string name in new[] { "a.txt", second })
            {
                using var member = archive.CreateEntry(name).Open();
                member.Write("hello"u8);
            }
        }
        Assert.Equal(expected, Summary(Run(Compile(Document(Configure("unzip", "unused") + "<text externalSource='a.txt' name='normData'/>")), zip.ToArray()[..^cut])));
    }

    [Theory]
    [InlineData("gradient.png", "png", 2, ""), InlineData("tiny.pic", "tiny.xcel", 2, ""), InlineData("tiny.pic", "../tiny.xcel", 1, "BIN301")]
    public void Extract_adds_the_objects_of_another_file(string file, string description, int objects, string rules)
    {
        using var folder = new TempFolder();
        Array.ForEach(["gradient.png", "tiny.pic", "tiny.xcel"], name => File.Copy(Places.Sample(name), folder[name]));
        var outer = Description.Load(folder.Write("outer.xcel", Document("<text identifier='file' name='normData'/>" + Configure("extract", "@file", description))));
        using var extraction = new Extractor { Description = outer }.Extract(folder.Write("main", file));
        Assert.Equal((objects, rules), (extraction.Objects.Count, Check.Rules(extraction.Findings)));
    }

    [Fact]
    public void A_name_library_picks_the_properties_and_gives_their_ids()
    {
        using var folder = new TempFolder();
        folder.Write("names.xsd", "<schema xmlns='http://www.w3.org/2001/XMLSchema'><simpleType name='mine'><restriction base='string'><enumeration value='kept' id='id900'/></restriction></simpleType></schema>");
        string document = Document("<text name='kept' length='1'/><text name='left' length='1'/>").Replace("<XCELDocument", $"<XCELDocument xsi:schemaLocation='{Namespace} names.xsd'");
        var property = Assert.Single(Run(Description.Load(folder.Write("d.xcel", document)), [65, 66]).Objects[0].Properties);
        Assert.Equal(("kept", "id900"), (property.Name, property.Id));
    }
}
