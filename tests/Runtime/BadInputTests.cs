using System.Text;

namespace Assay.Tests.Runtime;

public class BadInputTests
{
    private static readonly string Faulty = "<?xml version='1.0' encoding='UTF-8'?>\n" + Check.Scene("\n<WorldInfo title='Café €' info='\"a\"\n b'/>\n<WorldInfo title='é' tilte='x'/>\n<Group USE='Né'/>");

    [Theory]
    [InlineData("", "INP003", 1, 1, "empty")]
    [InlineData(" \n", "INP003", 1, 1, "white space")]
    [InlineData("#X3D V3.0 utf8", "INP001", 1, 1, "Classic VRML")]
    [InlineData("\n<html/>", "INP001", 2, 2, "`html`")]
    [InlineData("\u0002\u0000\u0001", "INP001", 1, 1, "binary")]
    [InlineData("<!-- only -->", "XML002", 1, 14, "before its root")]
    [InlineData("<X3D profile='Full' version='4.0'>\n<Scene>\n", "XML002", 2, 8, "`Scene`, opened on line 2")]
    [InlineData("<X3D profile='Full' version='4.0'>\n<Scene></X3D>", "XML001", 2, 10, "does not match")]
    [InlineData("<X3D profile=Full>", "XML001", 1, 14, "a quote")]
    [InlineData("<X3D profile='Full' version='4.0'><Scene/></X3D><X3D/>", "XML001", 1, 50, "second root")]
    [InlineData("\n<?xml version='1.0'?><X3D profile='Full' version='4.0'><Scene/></X3D>", "XML001", 2, 1, "very start")]
    [InlineData("<?xml version='1.0' encoding='klingon'?><X3D profile='Full' version='4.0'><Scene/></X3D>", "XML003", 1, 31, "unknown encoding")]
    [InlineData("<?xml version='1.0' encoding='UTF-16'?><X3D profile='Full' version='4.0'><Scene/></X3D>", "XML003", 1, 31, "not saved in")]
    [InlineData("<X3D profile='Full' version='4.0'><Scene><!--\u001B--></Scene></X3D>", "XML004", 1, 46, "U+001B")]
    [InlineData("<X3D profile='Full' version='4.0'><Scene><WorldInfo title='a&b'/></Scene></X3D>", "XML005", 1, 61, "`&`")]
    [InlineData("<X3D profile='Full' version='4.0' x:y='1'><Scene/></X3D>", "XML007", 1, 35, "`x`")]
    public void A_bad_file_gets_one_finding_with_the_cause_and_the_place(string text, string rule, int line, int column, string cause)
    {
        var finding = Check.Only(text);
        Assert.Equal((rule, line, column), (finding.Rule.Id, finding.Location.Line, finding.Location.Column));
        Assert.Contains(cause, finding.Message);
    }

    [Fact]
    public void A_file_cut_anywhere_is_called_truncated()
    {
        string whole = Check.Edited("spinning-pyramid.x3d").TrimEnd();
        Assert.All(Enumerable.Range(1, whole.Length - 1), length => Assert.Equal("XML002", Check.Rules(whole[..length])));
    }

    [Fact]
    public void Gzip_cut_anywhere_or_corrupt_is_refused()
    {
        byte[] packed = Check.Gzip(Encoding.UTF8.GetBytes(Check.Scene("")));
        Assert.All(Enumerable.Range(2, packed.Length - 2), length => Assert.Equal("INP004", Check.Rules(Check.Report(packed[..length]).Findings)));
        packed[^6] ^= 1;
        Assert.Equal("INP004", Check.Rules(Check.Report(packed).Findings));
    }

    [Theory]
    [InlineData("utf-8", true, "UTF-8"), InlineData("utf-16", true, "UTF-16"), InlineData("utf-16", true, "UTF-8"), InlineData("utf-16", false, "UTF-16")]
    [InlineData("utf-16BE", true, "UTF-16"), InlineData("utf-32", true, "UTF-32"), InlineData("windows-1252", false, "windows-1252"), InlineData("iso-8859-15", false, "ISO-8859-15")]
    public void Every_encoding_gives_the_findings_of_UTF8(string name, bool withMark, string declared)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        AssertSameFindings([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Faulty.Replace("UTF-8", declared))]);
    }

    [Theory]
    [InlineData("\r\n"), InlineData("\r")]
    public void Every_line_end_gives_the_same_findings(string end) => AssertSameFindings(Encoding.UTF8.GetBytes(Faulty.Replace("\n", end)));

    [Fact]
    public void Gzip_in_one_member_or_several_gives_the_same_findings()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Faulty);
        AssertSameFindings(Check.Gzip(bytes));
        AssertSameFindings([.. Check.Gzip(bytes[..50]), .. Check.Gzip(bytes[50..])]);
    }

    [Fact]
    public void An_undeclared_code_page_is_not_guessed_and_hides_nothing()
    {
        var findings = Check.Report(Encoding.Latin1.GetBytes(Check.Scene("<WorldInfo title='é é'/><Group USE='A'/>"))).Findings;
        Assert.Equal(("XML003 X3D102", 2L), (Check.Rules(findings), findings[0].Count));
        Assert.Contains("0xE9", findings[0].Message);
    }

    [Fact]
    public void An_internal_subset_is_applied_and_findings_keep_their_places()
    {
        var findings = Check.Report("<!DOCTYPE X3D SYSTEM 'absent.dtd' [<!ENTITY red '1 0 0'><!ATTLIST X3D profile CDATA 'Full'>]>\n<X3D version='4.0'><Scene>\n<PointLight color='&red;' radius='wide'/></Scene></X3D>").Findings;
        Assert.Equal(new Location(3, 35, "/X3D/Scene/PointLight/@radius"), Assert.Single(findings).Location);
    }

    [Fact]
    public void External_entities_and_DTDs_are_never_read()
    {
        using var folder = new TempFolder();
        string content = new Uri(folder.Write("part.xml", "<Secret/>")).AbsoluteUri, dtd = new Uri(folder.Write("a.dtd", "<!ENTITY e 'Secret'>")).AbsoluteUri;
        Assert.Equal("XML006", Check.Rules($"<!DOCTYPE X3D [<!ENTITY e SYSTEM '{content}'>]>" + Check.Scene("&e;")));
        Assert.Equal("XML005", Check.Rules($"<!DOCTYPE X3D SYSTEM '{dtd}'>" + Check.Scene("<WorldInfo title='&e;'/>")));
        Assert.Contains("undeclared entity", Check.Only($"<!DOCTYPE X3D [<!ENTITY % p SYSTEM '{dtd}'> %p;]>" + Check.Scene("<WorldInfo title='&e;'/>")).Message);
    }

    [Fact]
    public void Entity_expansion_is_limited()
    {
        string entities = "<!ENTITY e0 'ha'>" + string.Concat(Enumerable.Range(1, 12).Select(i => $"<!ENTITY e{i} '{string.Concat(Enumerable.Repeat($"&e{i - 1};", 10))}'>"));
        Assert.Equal("INP005", Check.Rules($"<!DOCTYPE X3D [{entities}]>" + Check.Scene("<WorldInfo title='&e12;'/>")));
        string modest = $"<!DOCTYPE X3D [{entities}]>" + Check.Scene("<WorldInfo title='&e3;'/>");
        Assert.Equal(("", "INP005"), (Check.Rules(modest), Check.Only(modest, new Limits { MaxEntityExpansion = 1000 }).Rule.Id));
    }

    [Fact]
    public void Depth_is_limited_and_a_raised_limit_needs_no_stack()
    {
        string deep = Check.Scene(string.Concat(Enumerable.Repeat("<Group>", 100_000)) + "<Group USE='A'/>" + string.Concat(Enumerable.Repeat("</Group>", 100_000)));
        Assert.Equal(("INP005", "X3D102"), (Check.Only(deep).Rule.Id, Check.Only(deep, new Limits { MaxDepth = int.MaxValue }).Rule.Id));
    }

    [Fact]
    public void Inflated_size_is_limited_without_being_held()
    {
        byte[] bomb = Check.Gzip(new byte[20 << 20]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal("INP005", Check.Rules(Check.Report(bomb, new Limits { MaxInflatedSize = 10 << 20 }).Findings));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 << 20);
    }

    [Fact]
    public void Repeated_findings_are_folded_with_a_count()
    {
        var same = Check.Only(Check.Scene(string.Concat(Enumerable.Repeat("\n<Group onclick=''/>", 1000))));
        Assert.Equal((1000L, 2, 3), (same.Count, same.Location.Line, same.OtherLocations[0].Line));

        var different = Check.Report(Check.Scene(string.Concat(Enumerable.Range(0, 1000).Select(i => $"<Group USE='N{i}'/>"))), new Limits { MaxFindingsPerRule = 2 }).Findings;
        Assert.Equal([1, 1, 998], different.Select(finding => finding.Count));
    }

    private static void AssertSameFindings(byte[] bytes)
    {
        var expected = Check.Report(Faulty).Findings;
        Assert.Equal("X3D001 XSD004 X3D102", Check.Rules(expected));
        Assert.Equal(expected.Select(Describe), Check.Report(bytes).Findings.Select(Describe));

        static string Describe(Finding finding) => $"{finding} {finding.Location.Pointer} {finding.Help} {finding.Excerpt}";
    }
}
