using System.Buffers.Binary;
using System.IO.Hashing;
using System.Security.Cryptography;
using System.Text;
using Assay.Characterisation;
using Assay.Characterisation.Matching;

namespace Assay.Tests.Xcel;

/// <summary>Short ways to write descriptions and small files, and to run the one over the other.</summary>
internal static class Xcl
{
    public const string Namespace = "http://www.planets-project.eu/xcl/schemas/xcl";

    public static string Shared(string path) => Places.Corpus("xcel/" + path);

    /// <summary>In the body, <c>group</c> is a structuring item, and <c>join</c> a definition item. <c>text</c> is an ASCII symbol.</summary>
    public static string Document(string body, string templates = "", string after = "") =>
        $"<XCELDocument xmlns='{Namespace}' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'><formatDescription><group identifier='root'>{body}</group></formatDescription><templates>{templates}</templates><postProcessing>{after}</postProcessing></XCELDocument>"
            .Replace("<group", "<item xsi:type='structuringItem'").Replace("<join", "<item xsi:type='definitionItem'").Replace("</group>", "</item>").Replace("</join>", "</item>")
            .Replace("<text", "<symbol interpretation='ASCII'").Replace("</text>", "</symbol>");

    /// <summary>A parameter that starts with <c>@</c> is a reference, with <c>*</c> a list, and with <c>=</c> an expression.</summary>
    public static string Method(string name, params string[] parameters) => $"<processingMethod name='{name}'>" + string.Concat(parameters.Select(text => text switch
    {
        ['@', .. var identifier] => $"<param valueRef='{identifier}'/>",
        ['*', .. var identifier] => $"<param listRef='{identifier}'/>",
        ['=', .. var expression] => $"<param value=\"{expression}\" valueType='mathEx'/>",
        _ => $"<param value=\"{text}\"/>",
    })) + "</processingMethod>";

    public static string Push(string target, string method, params string[] parameters) => $"<processing type='pushXCEL' xcelRef='{target}'>{Method(method, parameters)}</processing>";

    public static string Pull(string target, string methods = "") => $"<processing type='pullXCEL' xcelRef='{target}'>{methods}</processing>";

    public static string Configure(string method, params string[] parameters) => $"<processing type='configureParser'>{Method(method, parameters)}</processing>";

    public static string Until(string character) => $"<text length='1' multiple='true'><nonValidValues><value>{character}</value></nonValidValues></text>";

    public static Description Compile(string document)
    {
        using var folder = new TempFolder();
        return Description.Load(folder.Write("test.xcel", document));
    }

    public static ExtractedFile Run(Description description, byte[] input, Limits limits = null) =>
        new Harvest(description, limits ?? Limits.Default).Run(new MemoryStream(input), "test", null, default).Verified();

    public static ExtractedFile Run(string document, string input, Limits limits = null) => Run(Compile(document), Encoding.Latin1.GetBytes(input), limits);

    /// <summary>Such as <c>day=04 word=a|b</c>, with any text content and then the findings' rules.</summary>
    public static string Summary(ExtractedFile extraction) => string.Join(' ', extraction.Objects
        .SelectMany(item => item.Properties.Select(property => $"{property.Name}={string.Join('|', property.Values)}").Append(item.Content?.Text is { } text ? $"[{text}]" : null))
        .Concat(extraction.Findings.Select(finding => finding.Rule.Id)).OfType<string>());

    public static byte[] Bytes(ExtractedObject item) => item.Content.Bytes.ToArray(int.MaxValue);

    public static string Hash(ExtractedObject item) => Convert.ToHexStringLower(SHA256.HashData(Bytes(item)));

    public static Comparison Compare(string source, string target)
    {
        using ExtractedFile a = Extractor.Default.Extract(source), b = Extractor.Default.Extract(target);
        return Comparison.Of(a, b);
    }

    public static byte[] Chunk(string type, params byte[] data)
    {
        byte[] chunk = [0, 0, 0, 0, .. Encoding.Latin1.GetBytes(type), .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        return chunk;
    }

    public static byte[] Png(params byte[][] chunks) => [0x89, .. "PNG\r\n\x1A\n"u8, .. chunks.SelectMany(chunk => chunk)];
}
