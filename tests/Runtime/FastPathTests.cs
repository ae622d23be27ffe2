using System.Globalization;
using System.Text;
using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Tests.Runtime;

/// <summary>Holds each shortcut to the general path that it stands for.</summary>
public class FastPathTests
{
    private const string Declarations = """
        <xs:element name='r'><xs:complexType><xs:sequence><xs:element name='p' maxOccurs='unbounded'><xs:complexType><xs:sequence>
          <xs:element name='n' type='xs:integer' minOccurs='0'/>
          <xs:element name='d' type='xs:decimal'/>
          <xs:element name='a_name_longer_than_a_block' type='xs:string' minOccurs='0' maxOccurs='2'/>
          <xs:element name='t' type='xs:dateTime' minOccurs='0'/>
          <xs:element name='f' type='xs:int' fixed='7' minOccurs='0'/>
          <xs:element name='i' type='xs:ID' minOccurs='0'/>
          <xs:element name='l' minOccurs='0' maxOccurs='unbounded'><xs:simpleType><xs:list itemType='xs:byte'/></xs:simpleType></xs:element>
        </xs:sequence></xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>
        """;

    private static readonly (string Name, string Value)[] Leaves =
        [("n", "-12"), ("d", "0.50"), ("a_name_longer_than_a_block", "text of more than sixteen bytes"), ("t", "2024-02-29T06:00:00Z"), ("f", "7"), ("l", "1 2"), ("l", "3")];

    private static readonly string[] OddValues = ["", " 1 ", "x", "99999999999999999999", "&#49;", "1\r\n2", "]]>", "a]", "<![CDATA[1]]>", "1<!-- c -->2", "<n>1</n>", "é", "&"];

    [Fact]
    public void Runs_of_leaves_give_the_findings_and_the_objects_that_tokens_give()
    {
        using var folder = new TempFolder();
        var schema = Compiling.SchemaOf(Compiling.Build(Compiling.Generate(folder.Write("test.xsd", Compiling.Xsd(Declarations)))));
        var random = new Random(5);
        HashSet<string> rules = [];
        for (int round = 0; round < 1500; round++)
        {
            // A space inside its end tag keeps an element from being a leaf.
            string document = RandomDocument(random);
            Assert.Equal(Outcome(document.Replace("|", " >")), Outcome(document.Replace("|", "> ")));
        }
        Assert.True(rules.Count >= 7, string.Join(' ', rules));

        string Outcome(string text)
        {
            var result = schema.Load<XmlObject>(Check.Stream(text));
            rules.UnionWith(result.Findings.Select(finding => finding.Rule.Id));
            var saved = new MemoryStream();
            if (result.IsValid)
                schema.Save(result.Document, saved);
            return string.Join('\n', result.Findings.Concat(schema.Validate(text))) + Encoding.UTF8.GetString(saved.ToArray());
        }
    }

    [Fact]
    public void A_leaf_counts_towards_the_depth()
    {
        var schema = Compiling.Schema("<xs:element name='r' type='t'/><xs:complexType name='t'><xs:choice maxOccurs='unbounded'><xs:element name='v' type='xs:int'/><xs:element name='g' type='t'/></xs:choice></xs:complexType>");
        string document = $"<r><g><v>1</v></g><g><v>1</v></g><g><g><v>1</v></g></g>{new string(' ', 40)}</r>";
        Assert.Equal("", Check.Rules(schema.Validate(Check.Stream(document), new Limits { MaxDepth = 4 })));
        Assert.Equal("INP005", Check.Rules(schema.Validate(Check.Stream(document), new Limits { MaxDepth = 3 })));
    }

    [Fact]
    public void A_plain_date_and_time_is_read_as_any_other()
    {
        var random = new Random(6);
        int plain = 0;
        for (int round = 0; round < 50_000; round++)
        {
            byte[] text = Encoding.ASCII.GetBytes(round % 2 == 0 ? "2000-02-29T20:50:50Z" : "0100-12-30T04:00:00");
            for (int edits = random.Next(3); edits >= 0; edits--)
                text[random.Next(text.Length)] = "0123456789-:TZ+ /"u8[random.Next(17)];
            if (!Moment.TryParsePlain(text, out var quick))
                continue;
            plain++;
            Assert.True(Moment.TryParse(text, Primitive.DateTime, out var general) && general == quick, Encoding.ASCII.GetString(text));
        }
        Assert.InRange(plain, 2000, 48_000);
    }

    [Fact]
    public void Shared_strings_are_the_strings_asked_for()
    {
        var strings = new SharedStrings();
        string[] words = [.. Enumerable.Range(0, 20_000).Select(i => i % 7 == 0 ? $"é{i}" : new string('w', i % 40) + i), ""];
        Assert.All(words.Concat(words), word => Assert.Equal(word, strings.Get(Encoding.UTF8.GetBytes(word))));
        Assert.Same(strings.Get("metre"u8), strings.Get("metre"u8));
    }

    private static string RandomDocument(Random random)
    {
        var text = new StringBuilder("<r>");
        for (int point = 0; point < 5; point++)
        {
            text.Append(random.Next(40) switch { 0 => "\n<p xmlns='urn:other'>", 1 => "\n<p/>\n<p>", _ => "\n<p>" });
            foreach (var usual in Leaves)
            {
                int odd = point < 2 ? -1 : random.Next(90);
                var (name, value) = odd switch { 0 => Leaves[random.Next(Leaves.Length)], 1 => ("i", "same"), 2 or 3 => (usual.Name, OddValues[random.Next(OddValues.Length)]), _ => usual };
                if (odd != 4)
                    text.Append(CultureInfo.InvariantCulture, $"\n  <{name}{(odd == 5 ? " xmlns='urn:other'" : "")}>{value}</{name}{(odd == 6 ? "x" : "")}|{(odd == 7 ? "\nstray" : "")}");
            }
            text.Append("\n</p>");
        }
        return text.Append("</r>").ToString();
    }
}
