using System.Text;

namespace Assay.Characterisation.Filters;

/// <summary>The filters that descriptions can add, by class and name.</summary>
internal static class FilterCatalogue
{
    // With no names, the second parameter is the filter's data.
    private static readonly (string Class, string[] Names)[] Known =
    [
        ("compression", ["zlibDeflateInflate", "FlateDecode", "gifLzw", "bmpRle"]),
        ("pngFilterMethod", ["adaptive", "packedRows"]),
        ("chunkyPalette", []),
        ("planarPalette", []),
        ("regExp", []),
        ("framing", ["lengthPrefixed"]),
        ("rowOrder", ["topDown", "bottomUp", "gifInterlace"]),
        ("tiffSegments", []),
        ("pixels", []),
        ("animation", ["canvas"]),
        ("samples", []),
        ("slice", []),
        ("undecoded", []),
    ];

    /// <summary>Why there is no such filter; null if there is. The name is null if only a run can tell it.</summary>
    public static (string Message, string Help)? Refuse(string kind, string? name) => Array.Find(Known, known => known.Class == kind).Names switch
    {
        null => ($"there is no class of filter {Wording.Quote(kind)}", $"expected {Wording.AnyOf(Known.Select(known => known.Class))}"),
        [_, ..] names when name is not null && !names.Contains(name) => ($"there is no `{kind}` filter {Wording.Quote(name)}", $"expected {Wording.AnyOf(names)}"),
        _ => null,
    };

    public static FilterCall? Find(string kind, Value second, Dictionary<string, Value> named) =>
        Array.Find(Known, known => known.Class == kind).Names is { } names && (names.Length == 0 || names.Contains(second.Text.Trim())) ? new FilterCall(kind, second, named) : null;
}

/// <summary>What filters share during one run.</summary>
internal sealed class FilterContext(ByteSource input, Budget budget, Action<Rule, string, long> report)
{
    public ByteSource Input => input;

    public Budget Budget => budget;

    /// <summary>Where the value that is being filtered starts.</summary>
    public long Offset { get; set; }

    public Canvas? Canvas { get; set; }

    /// <summary>How much content may still be stored uncompressed. Any more must share bytes, and counts as inflated.</summary>
    public long Unclaimed { get; set; } = input.Length;

    /// <summary>Content as it is stored, with a warning that it could not be decoded.</summary>
    public Blob Undecoded(Blob stored, string what)
    {
        report(BinaryRules.NotDecoded, $"{what} cannot be decoded, so the content is not checked", Offset);
        return new DecodedBlob(stored.Chunks, stored.Length, stored.Verify, Layout.Stored);
    }
}

/// <summary>A filter with its parameters, as they were when it was added.</summary>
internal sealed class FilterCall(string kind, Value second, Dictionary<string, Value> named)
{
    public string Class => kind;

    public Value Second => second;

    public string Name => second.Text.Trim();

    public Value? this[string name] => named.GetValueOrDefault(name);

    /// <summary>Checks the parameters at once; decoding waits until the bytes are read.</summary>
    public Blob Apply(Blob input, FilterContext context) => input.Layout == Layout.Stored ? input : kind switch
    {
        "compression" when Name == "gifLzw" => Lzw.ForGif(input, this, context.Budget),
        "compression" when Name == "bmpRle" => RunLengths.ForBmp(input, this, context.Budget),
        "compression" => Zlib.Inflate(input, context.Budget),
        "pngFilterMethod" when Name == "adaptive" => HistoricFilters.Adaptive(input, this, context.Budget),
        "pngFilterMethod" => new PngRows(input, Whole("width"), Whole("height"), Small("bits", 16) * Small("samples", 4), Whole("interlace", 0) != 0, context.Budget),
        "chunkyPalette" or "planarPalette" => HistoricFilters.Palette(input, this),
        "regExp" => Blob.Of(Encoding.UTF8.GetBytes(string.Concat(Pattern().Matches(Encoding.UTF8.GetString(input.ToArray(Value.MostBytes))).Select(match => match.Groups[1].Value)))),
        "framing" => new DecodedBlob(() => Rows.Unframed(input)),
        "rowOrder" => Rows.Reordered(input, this, context.Budget),
        "tiffSegments" => TiffSegments.Of(this, context),
        "pixels" => Pixels.Of(input, this, context),
        "animation" => (context.Canvas ??= new Canvas(Whole("width"), Whole("height"), context.Budget)).Add(input, Whole("left", 0), Whole("top", 0), Whole("disposal", 0)),
        "slice" => second.ToOffset() is { } size ? new DecodedBlob(() => Rows.Exactly(input.Chunks(), size), size, input.Length >= size ? input.Verify : null) : throw Unusable("length"),
        "undecoded" => context.Undecoded(input, Name),
        _ => Sound.Of(input, this, context),
    };

    public Value Required(string name) => this[name] ?? throw new DataFault(BinaryRules.Malformed, $"the filter `{kind}` needs the parameter `{name}`");

    /// <summary>A number that fits in 32 bits.</summary>
    public long Whole(string name, long? otherwise = null) => otherwise is { } usual && this[name] is null ? usual
        : Required(name).ToOffset() is <= uint.MaxValue and { } number ? number : throw Unusable(name);

    /// <summary>A number from 1.</summary>
    public int Small(string name, int most, int? otherwise = null) => Whole(name, otherwise) is >= 1 and var number && number <= most ? (int)number : throw Unusable(name);

    public DataFault Unusable(string name) => new(BinaryRules.InvalidValue, $"the content cannot be decoded with {Constraint.Show(this[name]?.Text ?? "")} as its `{name}`");

    private System.Text.RegularExpressions.Regex Pattern()
    {
        try
        {
            return Constraint.Pattern(second.Text);
        }
        catch (ArgumentException e)
        {
            throw new DataFault(BinaryRules.Malformed, $"the pattern of the filter `regExp` does not parse: {e.Message}");
        }
    }
}
