using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Assay.Datatypes;
using Assay.Values;

namespace Assay.Tests.Runtime;

public class DatatypeTests
{
    // Most of these are cases in which System.Xml.Schema departs from the standard.
    [Theory]
    [InlineData("string", "pattern [a-z]+", "abc\n", false)]
    [InlineData("string", "pattern ^a$", "a", false)]
    [InlineData("string", "pattern a$b", "a$b", true)]
    [InlineData("string", "pattern .", "𝄞", true)]
    [InlineData("string", "pattern ..", "𝄞", false)]
    [InlineData("string", @"pattern \p{L}", "𐐀", true)]
    [InlineData("string", @"pattern \s", "\u00A0", false)]
    [InlineData("string", @"pattern \p{IsGothic}[𐐀-𐐅]", "𐌰𐐁", true)]
    [InlineData("string", @"pattern [\i-[:]][\c-[:]]*", "a:b", false)]
    [InlineData("string", "length 1", "𝄞", true)]
    [InlineData("string", "minLength 2", "𝄞", false)]
    [InlineData("token", "length 3", " a \n b ", true)]
    [InlineData("time", "", "24:00:00", true)]
    [InlineData("time", "", "24:00:01", false)]
    [InlineData("date", "", "-0044-03-15", true)]
    [InlineData("date", "", "12345-01-01", true)]
    [InlineData("date", "", "0000-01-01", false)]
    [InlineData("date", "", "1900-02-29", false)]
    [InlineData("date", "", "2000-01-01+14:01", false)]
    [InlineData("date", "", "2000-01-01z", false)]
    [InlineData("date", "minInclusive -0044-03-15", "-0044-03-14", false)]
    [InlineData("gMonth", "", "--05--", false)]
    [InlineData("dateTime", "", "9999-12-31T23:59:59.99999999", true)]
    [InlineData("dateTime", "maxInclusive 2000-01-01T00:00:00Z", "2000-01-01T00:00:00.00000001Z", false)]
    [InlineData("dateTime", "maxInclusive 2000-01-01T12:00:00Z", "2000-01-01T11:00:00", false)]
    [InlineData("dateTime", "maxInclusive 2000-01-01T12:00:00Z", "1999-12-31T21:00:00", true)]
    [InlineData("dateTime", "enumeration 2000-01-02T00:00:00Z", "2000-01-01T24:00:00+00:00", true)]
    [InlineData("duration", "", "P30000Y", true)]
    [InlineData("duration", "", "PT1.S", false)]
    [InlineData("duration", "", "P1YT", false)]
    [InlineData("duration", "maxInclusive P1M", "P30D", false)]
    [InlineData("duration", "maxInclusive P1M", "P27D", true)]
    [InlineData("duration", "enumeration P1D", "PT24H", true)]
    [InlineData("integer", "", "1234567890123456789012345678901234567890", true)]
    [InlineData("integer", "maxExclusive 1000000000000000000000000000000000", "1000000000000000000000000000000000", false)]
    [InlineData("unsignedLong", "", "18446744073709551616", false)]
    [InlineData("decimal", "maxInclusive 1", "1.0000000000000000000000000000001", false)]
    [InlineData("decimal", "fractionDigits 2", "1.2500000000000000000000000000000", true)]
    [InlineData("decimal", "enumeration 1.0", "+01", true)]
    [InlineData("double", "", "Infinity", false)]
    [InlineData("double", "maxInclusive 1", "NaN", false)]
    [InlineData("double", "enumeration NaN", "NaN", true)]
    [InlineData("anyURI", "", "http://a..b:99999/", true)]
    [InlineData("anyURI", "", "a#b#c", false)]
    [InlineData("anyURI", "", "%zz", false)]
    [InlineData("base64Binary", "", "QR==", false)]
    [InlineData("base64Binary", "length 1", "Q Q = =", true)]
    [InlineData("hexBinary", "", "0A 0B", false)]
    [InlineData("NMTOKENS", "", "", false)]
    public void Values_are_judged_in_their_true_value_space(string type, string facet, string value, bool isValid)
    {
        string restriction = facet.Split(' ') is [var kind, var limit] ? $"<xs:{kind} value='{limit}'/>" : "";
        var schema = Compiling.Schema($"<xs:element name='v'><xs:simpleType><xs:restriction base='xs:{type}'>{restriction}</xs:restriction></xs:simpleType></xs:element>");
        Assert.Equal(isValid, schema.Validate(new XElement("v", value).ToString()).Count == 0);
    }

    [Theory]
    [InlineData("(?:a)"), InlineData("a+?"), InlineData(@"\b"), InlineData(@"(a)\1"), InlineData("[b-a]"), InlineData("a{2,1}"), InlineData("(a"), InlineData("[]"), InlineData(@"\p{Xx}")]
    public void Other_dialects_are_not_patterns(string pattern) => Assert.Throws<FormatException>(() => new Pattern([pattern]).Compile());

    [Theory]
    [InlineData("(a*)*b", 100_000, false), InlineData("(a|aa)+", 100_000, true), InlineData("(a{1,100}){1,100}", 10_000, true)]
    [InlineData("(a{1,100}){1,100}", 10_001, false), InlineData("a{1,1000000000}", 250_000, true)]
    public void Patterns_that_make_others_backtrack_or_unroll_are_matched(string pattern, int length, bool matches) =>
        Assert.Equal(matches, new Pattern([pattern]).IsMatch(Encoding.ASCII.GetBytes(new string('a', length))));

    [Fact]
    public void Random_patterns_match_as_the_frameworks_do()
    {
        var random = new Random(3);
        for (int round = 0; round < 400; round++)
        {
            string source = RandomPattern(random, 3);
            var (ours, theirs) = (new Pattern([source]), new Regex($"^(?:{source})\\z", RegexOptions.ExplicitCapture));
            foreach (string text in Enumerable.Range(0, 40).Select(_ => random.GetString("abc", random.Next(7))))
                Assert.True(theirs.IsMatch(text) == ours.IsMatch(Encoding.ASCII.GetBytes(text)), $"{source} on {text}");
        }
    }

    [Fact]
    public void Numbers_are_rounded_as_the_frameworks_parser_rounds_them()
    {
        var random = new Random(4);
        var texts = Enumerable.Range(0, 100_000).Select(_ => $"{random.GetString("-+0", 1)}{random.GetString("0123456789", random.Next(1, 12))}.{random.GetString("0123456789", random.Next(12))}{(random.Next(3) == 0 ? $"e{random.Next(-50, 50)}" : "")}");
        foreach (string text in texts.Concat(["16777217", "1.00000005960464478", "8.589973e9", "7.038531e-26", "-0"]))
        {
            Assert.True(Numbers.TryParseReal(Encoding.ASCII.GetBytes(text), single: true, out double single) & Numbers.TryParseReal(Encoding.ASCII.GetBytes(text), single: false, out double wide));
            Assert.Equal((float.Parse(text, CultureInfo.InvariantCulture), double.Parse(text, CultureInfo.InvariantCulture)), ((float)single, wide));
        }
    }

    [Fact]
    public void Integers_of_every_length_are_scanned_whatever_follows_them()
    {
        var random = new Random(5);
        for (int round = 0; round < 20_000; round++)
        {
            string number = random.GetString("-+", random.Next(2)) + random.GetString("0123456789", random.Next(1, 19));
            byte[] text = Encoding.UTF8.GetBytes(number + random.GetString(" /:,é\n", 1) + random.GetString(" 09/:é", random.Next(9)));
            Assert.Equal((number.Length, long.Parse(number, CultureInfo.InvariantCulture)), (Numbers.ScanInteger(text, 0, out long value), value));
        }
    }

    [Fact]
    public void Dates_and_durations_keep_what_they_were_written_with()
    {
        Assert.All(["-0044-03-15T24:00:00", "2024-05-17T09:30:00.123456789012-03:30", "0001-01-01T00:00:00"], text => Assert.Equal(text, XsdDateTime.Parse(text).ToString()));
        Assert.Equal(new DateTimeOffset(2024, 5, 17, 9, 30, 0, TimeSpan.FromHours(2)), XsdDateTime.Parse("2024-05-17T09:30:00+02:00").ToDateTimeOffset());
        Assert.Equal((new DateOnly(2024, 5, 17), TimeSpan.Zero), (XsdDate.Parse("2024-05-17Z").ToDateOnly(), XsdDate.Parse("2024-05-17Z").Offset));
        Assert.Equal(("09:30:00.5", null), (new XsdTime(new TimeOnly(9, 30, 0, 500)).ToString(), XsdTime.Parse("09:30:00").Offset));
        Assert.Equal((null, 5, 17), (XsdPartialDate.Parse("--05-17").Year, XsdPartialDate.Parse("--05-17").Month, XsdPartialDate.Parse("--05-17").Day));
        Assert.Equal((-14L, TimeSpan.FromHours(-36), "PT0S"), (XsdDuration.Parse("-P1Y2MT36H").Months, XsdDuration.Parse("-P1Y2MT36H").Time, default(XsdDuration).ToString()));
    }

    private static string RandomPattern(Random random, int depth) => random.Next(depth == 0 ? 2 : 6) switch
    {
        0 => random.GetString("abc", 1),
        1 => random.GetItems(["[ab]", "[^a]", ".", "[a-c-[b]]"], 1)[0],
        2 => RandomPattern(random, depth - 1) + RandomPattern(random, depth - 1),
        3 => $"({RandomPattern(random, depth - 1)}|{RandomPattern(random, depth - 1)})",
        _ => $"({RandomPattern(random, depth - 1)}){random.GetItems(["?", "*", "+", "{2}", "{0,2}", "{2,3}", "{2,}"], 1)[0]}",
    };
}
