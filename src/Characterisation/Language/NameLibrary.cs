using Assay.Input;
using Assay.Xml;

namespace Assay.Characterisation.Language;

/// <summary>The names that are written as properties, with their ids. A library is an XSD that enumerates them.</summary>
internal sealed class NameLibrary
{
    private readonly Dictionary<string, string?> _ids = [];

    /// <summary>The names of XCL 2009, which the official XCDL schema accepts.</summary>
    public static NameLibrary Standard => field ??= FromResources("standard.xsd");

    public static NameLibrary BuiltIn => field ??= FromResources("standard.xsd", "extended.xsd");

    /// <summary>Admits every name.</summary>
    public static NameLibrary Open { get; } = new();

    /// <summary>Reads a library and what it includes. If they enumerate no names, it admits all.</summary>
    /// <exception cref="IOException">A file cannot be read, or is not XML.</exception>
    public static NameLibrary Load(string path)
    {
        var library = new NameLibrary();
        HashSet<string> seen = [];
        var waiting = new Queue<string>([Path.GetFullPath(path)]);
        while (waiting.TryDequeue(out string? file))
        {
            if (!seen.Add(file))
                continue;
            try
            {
                var text = Transcoder.ToUtf8(File.ReadAllBytes(file), new FindingSink(Limits.Default));
                foreach (string included in library.Read(text).Select(location => Path.GetFullPath(location, Path.GetDirectoryName(file)!)).Where(File.Exists))
                    waiting.Enqueue(included);
            }
            catch (FatalFault e)
            {
                throw new IOException($"the name library {file} is not well-formed: {e.Message}");
            }
        }
        return library;
    }

    public bool Admits(string name) => _ids.Count == 0 || _ids.ContainsKey(name);

    public string IdOf(string name) => _ids.GetValueOrDefault(name) ?? BuiltIn._ids.GetValueOrDefault(name) ?? "id0";

    private static NameLibrary FromResources(params string[] names)
    {
        var library = new NameLibrary();
        foreach (string name in names)
        {
            using var input = typeof(NameLibrary).Assembly.GetManifestResourceStream(name)!;
            byte[] bytes = new byte[input.Length];
            input.ReadExactly(bytes);
            library.Read(bytes);
        }
        return library;
    }

    // By our own tokeniser, since loading System.Xml takes longer than extracting most files.
    private List<string> Read(ReadOnlyMemory<byte> text)
    {
        List<string> includes = [];
        var xml = new XmlTokenizer(text);
        string? type = null;
        for (Token token; (token = xml.Read(skipsBlanks: true)) != Token.EndOfDocument;)
        {
            string? element = token == Token.StartTag ? xml.Name.LocalName : null;
            if (element == "include" && Attribute("schemaLocation") is { } location)
                includes.Add(location);
            else if (element == "simpleType")
                type = Attribute("name");
            else if (element == "enumeration" && !IsOfTheLanguage(type) && Attribute("value") is { } name)
                _ids.TryAdd(name, Attribute("id"));
        }
        return includes;

        string? Attribute(string name)
        {
            foreach (ref readonly var attribute in xml.Attributes)
            {
                if (attribute.Name.LocalName == name)
                    return xml.ValueOf(attribute);
            }
            return null;
        }
    }

    // A description's schema includes XCEL's own enumerations beside its names; these are they, in the official schema and in ours.
    private static bool IsOfTheLanguage(string? type) => type is "matchingType" or "orderType" or "processingTypeType" or "valueTypeType" or "basicMethodType"
        or "xclDataTypes" or "xclCharacterEncodingTypes" or "content_order" or "matching" or "processing_kind" or "parameter_kind" or "data_type";
}
