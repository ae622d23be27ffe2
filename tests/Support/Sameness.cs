using System.Collections;
using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Assay.Values;
using Assay.Xml;

namespace Assay.Tests.Support;

/// <summary>Compares objects by reflection, and documents through System.Xml: neither shares code with what it judges.</summary>
internal static class Sameness
{
    public static void AssertSameObjects(object expected, object actual, string path = "")
    {
        Assert.True(expected?.GetType() == actual?.GetType(), $"{path}: {expected?.GetType().Name} became {actual?.GetType().Name}");
        switch (expected)
        {
            case XmlObject or XmlChoice or PixelImage:
                foreach (var property in expected.GetType().GetProperties().Where(property => property.Name is not ("SourcePosition" or "Head" or "Scene")))
                    AssertSameObjects(property.GetValue(expected), property.GetValue(actual), $"{path}/{property.Name}");
                break;
            case Base64Text:
                Assert.Equal(expected.ToString(), actual.ToString());
                break;
            case IDictionary<QualifiedName, string> attributes:
                Assert.Equal(Stated(attributes), Stated((IDictionary<QualifiedName, string>)actual));
                break;
            case IList items:
                Assert.True(items.Count == ((IList)actual).Count, $"{path}: the length differs");
                for (int i = 0; i < items.Count; i++)
                {
                    if (!Equals(items[i], ((IList)actual)[i]))
                        AssertSameObjects(items[i], ((IList)actual)[i], $"{path}[{i}]");
                }
                break;
            default:
                Assert.True(Equals(expected, actual), $"{path}: {expected} became {actual}");
                break;
        }
    }

    public static XElement ReadXml(byte[] bytes)
    {
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        Stream input = bytes is [0x1F, 0x8B, ..] ? new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress) : new MemoryStream(bytes);
        using var reader = XmlReader.Create(input, new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse, XmlResolver = null, IgnoreComments = true, IgnoreProcessingInstructions = true });
        return XElement.Load(reader, LoadOptions.PreserveWhitespace);
    }

    /// <summary>The same elements in the same order, with the same attributes and text. Numbers may be spelt differently.</summary>
    /// <param name="original">The document that was loaded.</param>
    /// <param name="saved">What was saved of it.</param>
    /// <param name="mayAdd">Whether the saved document may have more attributes and fill empty elements, as fixed and default values make it.</param>
    public static void AssertSameContent(XElement original, XElement saved, bool mayAdd = false)
    {
        Assert.Equal(original.Name, saved.Name);
        var attributes = original.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration).ToList();
        foreach (var attribute in attributes.Where(attribute => attribute.Name.NamespaceName != Namespaces.Xsi || saved.Attribute(attribute.Name) is not null))
            AssertSameValue(attribute.Value, saved.Attribute(attribute.Name)?.Value, $"{original.Name}/@{attribute.Name}");
        if (!mayAdd)
            Assert.Equal(attributes.Count, saved.Attributes().Count(attribute => !attribute.IsNamespaceDeclaration));

        Assert.Equal(original.Elements().Select(child => child.Name), saved.Elements().Select(child => child.Name));
        foreach (var (before, after) in TextRuns(original).Zip(TextRuns(saved)).Where(pair => !mayAdd || pair.First.Length > 0))
            AssertSameValue(before, after, original.Name.ToString());
        foreach (var (before, after) in original.Elements().Zip(saved.Elements()))
            AssertSameContent(before, after, mayAdd);
    }

    private static IEnumerable<string> Stated(IDictionary<QualifiedName, string> attributes) =>
        attributes.Where(pair => pair.Key.Namespace != Namespaces.Xmlns).Select(pair => $"{pair.Key}={pair.Value}").Order();

    private static List<string> TextRuns(XElement element)
    {
        var runs = new List<string> { "" };
        foreach (var node in element.Nodes())
        {
            if (node is XText text)
                runs[^1] += text.Value;
            else
                runs.Add("");
        }
        return runs;
    }

    private static void AssertSameValue(string expected, string actual, string place)
    {
        Assert.True(actual is not null, $"{place} is lost");
        if (expected == actual)
            return;
        string[] before = Words(expected), after = Words(actual);
        bool same = string.Concat(before) == string.Concat(after) || (before.Length == after.Length && before.Zip(after).All(pair => SameWord(pair.First, pair.Second)));
        Assert.True(same, $"{place}: {Wording.Quote(expected)} became {Wording.Quote(actual)}");
    }

    private static string[] Words(string text) => text.Split([' ', '\t', '\n', '\r', ',', '"', '\\'], StringSplitOptions.RemoveEmptyEntries);

    private static bool SameWord(string a, string b) =>
        a == b || (Number(a) is { } x && Number(b) is { } y && (x == y || (float)x == (float)y))
        || (a.Length > 10 && DateTimeOffset.TryParse(a, CultureInfo.InvariantCulture, out var p) && DateTimeOffset.TryParse(b, CultureInfo.InvariantCulture, out var q) && p.EqualsExact(q))
        || (a.StartsWith('P') && XmlConvert.ToTimeSpan(a) == XmlConvert.ToTimeSpan(b))
        || (a.All(char.IsAsciiHexDigit) && a.Equals(b, StringComparison.OrdinalIgnoreCase))
        || (a.Split(':') is [_, var local] && b.EndsWith(':' + local, StringComparison.Ordinal));

    private static double? Number(string word) =>
        word is "true" or "false" ? word == "true" ? 1 : 0
        : word.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? Convert.ToInt64(word, 16)
        : double.TryParse(word, CultureInfo.InvariantCulture, out double value) ? value : null;
}
