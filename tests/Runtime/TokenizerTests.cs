using System.Text;
using System.Xml;
using Assay.Input;
using Assay.Xml;
using CsCheck;
using Check = Assay.Tests.Support.Check;

namespace Assay.Tests.Runtime;

/// <summary>Holds the tokeniser to System.Xml's answers, on documents and on random damage to them.</summary>
public class TokenizerTests
{
    private const string Document = """
        <?xml version="1.0" encoding="UTF-8" standalone="no"?>
        <!-- before --><?target data?>
        <!DOCTYPE r PUBLIC "a b" 'c.dtd'>
        <r xmlns="urn:a" xmlns:p='urn:b' a="1 &amp;
         &#x41;	2" p:a='"'>é<![CDATA[<&]]]]>&lt;&#233;
          <p:e/><e xmlns="" b = "" ></e ><!-- - -->] 𝄞 >
        </r>
        <!-- after -->
        """;

    private static readonly string[] Pieces = ["<", ">", "&", ";", "\"", "'", "/", "=", " ", "\r", "\r\n", "]]>", "--", "?", "!", ":", "#", "x", "1", "p:", "\u0001", "&#0;", "&#13;", "<e>", "</e>", " a='2'", "é", "\uFFFE"];

    [Fact]
    public void A_document_gives_the_same_tokens() => Assert.Equal(Theirs(Document) ?? "refused", Ours(Document));

    [Fact]
    public void Damage_gives_the_same_verdict_and_the_same_tokens()
    {
        var random = new Random(1);
        int declaration = Document.IndexOf("?>", StringComparison.Ordinal) + 2, accepted = 0;
        for (int round = 0; round < 10_000; round++)
        {
            // System.Xml is the stricter on the declaration's version and on "#" in a system identifier, so those stay whole.
            var text = new StringBuilder(Document.Replace("𝄞", "").Replace(" PUBLIC \"a b\" 'c.dtd'", ""));
            for (int edits = random.Next(1, 3); edits > 0; edits--)
            {
                int at = random.Next(declaration, text.Length - 3);
                text.Remove(at, random.Next(3)).Insert(at, random.Next(4) == 0 ? "" : Pieces[random.Next(Pieces.Length)]);
            }

            // It is the laxer on colons in the DOCTYPE's name, and the stricter on some.
            if (!text.ToString().Contains("<!DOCTYPE r>"))
                continue;
            string expected = Theirs(text.ToString());
            Assert.True(expected == Ours(text.ToString()), $"{text}\n{expected}\n{Ours(text.ToString())}");
            accepted += expected is null ? 0 : 1;
        }
        Assert.InRange(accepted, 1000, 8000);
    }

    [Fact]
    public void Random_bytes_in_a_sample_give_findings_and_never_an_exception()
    {
        var random = new Random(2);
        foreach (byte[] sample in Directory.GetFiles(Places.Sample("")).Where(path => Path.GetExtension(path) is ".sff" or ".x3d" or ".xit").Order().Select(File.ReadAllBytes))
        {
            int refused = 0;
            for (int round = 0; round < 1500; round++)
            {
                var bytes = sample.ToList();
                for (int edits = random.Next(1, 4); edits > 0; edits--)
                {
                    int at = random.Next(bytes.Count), from = random.Next(sample.Length - 40);
                    bytes.RemoveRange(at, Math.Min(random.Next(4), bytes.Count - at));
                    bytes.InsertRange(at, random.Next(3) == 0 ? [(byte)random.Next(256)] : sample[from..(from + random.Next(random.Next(2) == 0 ? 3 : 40))]);
                }
                var report = Check.Report([.. bytes]);
                new Report([report]).WriteTo(Stream.Null, ReportFormat.Pretty);
                refused += report.IsValid ? 0 : 1;
            }
            Assert.InRange(refused, 750, 1499);
        }
    }

    [Fact]
    public void The_vector_count_of_items_is_the_scalar_one() => Gen.OneOfConst<byte>(9, 10, 32, 44, 45, 48, 200).Array[0, 70]
        .Sample(text => Datatypes.ValueContext.CountItems(text) == Datatypes.ValueContext.CountItemsScalar(text), seed: "0000000000001", iter: 2000, threads: 1);

    private static string Ours(string document)
    {
        var sink = new FindingSink(Limits.Default);
        if (!SourceLoader.TryLoad(Check.Stream(document), Limits.Default, sink, out var source))
            return null;
        var (tokenizer, trace) = (new XmlTokenizer(source.Parsed, sink), new StringBuilder());
        try
        {
            for (Token token; (token = tokenizer.Read()) != Token.EndOfDocument;)
            {
                trace.Append(token switch
                {
                    Token.StartTag => $"«{tokenizer.Name}",
                    Token.EndTag => "»",
                    _ => References.ToString(source.Parsed.Span.Slice(tokenizer.Text.Offset, tokenizer.Text.Length), tokenizer.TextKind),
                });
                foreach (var attribute in token == Token.StartTag ? tokenizer.Attributes : [])
                    trace.Append('|').Append(attribute.Name).Append('=').Append(tokenizer.ValueOf(attribute));
            }
        }
        catch (FatalFault)
        {
            return null;
        }
        return sink.HasErrors ? null : trace.ToString();
    }

    private static string Theirs(string document)
    {
        using var reader = XmlReader.Create(new StringReader(document), new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse, XmlResolver = null });
        var trace = new StringBuilder();
        try
        {
            while (reader.Read())
            {
                bool ends = reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement;
                if (reader.NodeType == XmlNodeType.Element)
                {
                    trace.Append('«').Append(new QualifiedName(reader.NamespaceURI, reader.LocalName));
                    while (reader.MoveToNextAttribute())
                        trace.Append('|').Append(new QualifiedName(reader.NamespaceURI, reader.LocalName)).Append('=').Append(reader.Value);
                }
                else if (reader.Depth > 0 && reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace)
                {
                    trace.Append(reader.Value);
                }
                trace.Append(ends ? "»" : "");
            }
        }
        catch (XmlException)
        {
            return null;
        }
        return trace.ToString();
    }
}
