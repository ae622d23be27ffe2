using Assay.Characterisation;
using static Assay.Tests.Xcel.Xcl;

namespace Assay.Tests.Xcel;

/// <summary>The situations of the XCEL specification's introduction (1.3) and its how-tos (6.1 to 6.8). 6.9 and 6.10 are in <see cref="HistoricTests"/>.</summary>
public class HowToTests
{
    private const string Four = "<text value='4Digits'/><text length='4' name='long'/>", Two = "<text value='2Digits'/><text length='2' name='short'/>";

    [Fact]
    public void A_definition_item_joins_characters_into_a_value() => Assert.Equal("surname=Noether|Meitner", Summary(Run(
        Document($"<group multiple='true'>{Until("SP")}<symbol value='32'/><join name='surname'>{Until("CR")}</join><symbol value='13'/></group>"), "Emmy Noether\rLise Meitner\r")));

    [Theory]
    [InlineData("\u0001Hx\u0002Dab\u0001?z\u0001Dc", "head=x [abc]"), InlineData("\u0001?z\u0001?z\u0001Da\u0001Hx", "head=x [a]"), InlineData("\u0001Da", "BIN002")]
    public void Items_in_any_order_let_the_dummy_try_last(string input, string expected)
    {
        static string Part(string id, string attributes, string type, string name) =>
            $"<group {attributes}><symbol identifier='{id}Size' length='1'/><text length='1' {type}/>{Push(id, "setLength", $"@{id}Size")}<text identifier='{id}' {name}/></group>";

        string parts = Part("h", "", "value='H'", "name='head'") + Part("d", "multiple='true'", "value='D'", "name='normData'") + Part("o", "name='dummy' multiple='true' optional='true'", "", "");
        Assert.Equal(expected, Summary(Run(Document($"<group order='all'>{parts}</group>"), input)));
    }

    [Theory]
    [InlineData("21.12.2026", "day=21 month=12 year=2026"), InlineData("21.12-2026", "day=21 month=12 BIN003"), InlineData("21.12.20", "day=21 month=12 BIN002")]
    public void A_sequence_keeps_what_it_read_before_a_fault(string input, string expected) => Assert.Equal(expected, Summary(Run(
        Document("<text length='2' name='day'/><text value='.'/><text length='2' name='month'/><text value='.'/><text length='4' name='year'/>"), input)));

    [Theory]
    [InlineData("order='choice' multiple='true'", ""), InlineData("order='all'", "multiple='true'"), InlineData("multiple='true' when='remaining() gt 0'", "multiple='true' optional='true'")]
    public void Conditions_are_branches(string outer, string inner) => Assert.Equal("long=1234|9123 short=56|78", Summary(Run(
        Document($"<group {outer}><group {inner}>{Four}</group><group {inner}>{Two}</group></group>"), "4Digits12342Digits562Digits784Digits9123")));

    [Theory]
    [InlineData("", "<nonValidValues><value>,</value></nonValidValues>")]
    [InlineData("", "<validValues><range><start>0</start><end>9</end></range></validValues>")]
    [InlineData("", "<validValues><startRange>0</startRange><endRange>9</endRange></validValues>")]
    [InlineData("", "<validValues><value>1</value><value>2</value><value>3</value><value>5</value></validValues>")]
    [InlineData("matchingBehaviour='regexp'", @"<value>\d</value>")]
    public void Values_can_be_constrained(string attributes, string constraint) => Assert.Equal("number=123|5|22", Summary(Run(
        Document($"<group order='choice' multiple='true'><join name='number'><text length='1' multiple='true' {attributes}>{constraint}</text></join><text value=','/></group>"), "123,5,22")));

    [Fact]
    public void Addresses_follow_one_another_or_are_given()
    {
        Assert.Equal("word=Love|fear|read", Summary(Run(Document("<text length='4' name='word' multiple='true'/>"), "Lovefearread")));
        Assert.Equal("word=fear", Summary(Run(Document("<text start='4' length='4' name='word'/>"), "Lovefearread")));
        Assert.Equal("word=love|fear|read", Summary(Run(Document(Configure("setAddressingScheme", "separator", "58 58") + "<text length='1' name='word' multiple='true'/>"), "love::fear::read::")));
        Assert.Equal("said=Here I am next=-", Summary(Run(
            Document($"<text length='1' identifier='offset'/>{Push("there", "setStart", "@offset")}<text identifier='there' name='said'/><text length='1' name='next'/>"), "8-------Here I am")));
    }

    [Fact]
    public void An_offset_table_gives_random_access() => Assert.Equal("object=Object3", Summary(Run(Document(
        "<text value='Table: '/><group multiple='true'><text identifier='offset' length='2'/><text length='1'><validValues><value>,</value><value>SP</value></validValues></text></group><text identifier='chosen' length='0'/>"
        + Push("chosen", "getItemNumber", "offset", "2") + Push("object", "setStartPosition", "@chosen") + "<text identifier='object' name='object' length='7'/>"), "Table: 16,24,32 Object1 Object2 Object3")));

    [Fact]
    public void A_filtered_value_can_be_read_again()
    {
        var description = Compile(Document(Push("stream", "addFilter", "compression", "FlateDecode")
            + $"<text identifier='stream'/><group internalSource='stream'><text value='('/><join name='normData'>{Until(")")}</join></group>"));
        byte[] packed = Check.Zlib("(inside) Tj"u8.ToArray());
        Assert.Equal("[inside]", Summary(Run(description, packed)));
        Assert.False(Run(description, packed[..^3]).IsValid);
    }

    [Fact]
    public void Several_files_make_one_object()
    {
        using var folder = new TempFolder();
        folder.Write("world.exp", "World\n");
        string description = folder.Write("two.xcel", Document(Configure("setAddressingScheme", "separator", "10") + "<text length='1' name='normData'/><text identifier='file' length='1'/>"
            + Push("other", "setExternalSource", "@file") + "<group identifier='other'><text length='1' name='normData'/></group><text length='1' name='normData'/>"));
        using var extraction = new Extractor { Description = Description.Load(description) }.Extract(folder.Write("main.exp", "Hello \nworld.exp\n!\n"));
        Assert.Equal("[Hello World!]", Summary(extraction));
    }
}
