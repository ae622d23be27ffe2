using Assay.Characterisation;
using Assay.Characterisation.Matching;
using Assay.Input;
using Assay.Validation;

namespace Assay;

/// <summary>The formats that Assay has XCEL descriptions of.</summary>
internal sealed class BinaryFormats : IBinaryFormats
{
    public static IEnumerable<Rule> Rules => BinaryRules.All;

    public IEnumerable<string> Extensions => BuiltInFormats.All.SelectMany(format => format.Extensions);

    // Gzip and a byte order mark lead to XML, which should not wait for the descriptions' assembly to load.
    public bool Recognises(ReadOnlySpan<byte> start, string name) => start is not ([0x1F, 0x8B, ..] or [0xEF, 0xBB, 0xBF, ..]) && HasDescription(start, name);

    public FileReport Validate(Stream input, string name, Limits limits, CancellationToken cancellation)
    {
        var description = BuiltInFormats.For(PeekedStream.Peek(ref input, BuiltInFormats.SignatureSize).Span, name)!.Description;
        using var extraction = new Harvest(description, limits) { WantsProperties = false }.Run(input, name, null, cancellation);
        return new FileReport(name, extraction.Format, null, extraction.Verified().Findings);
    }

    private static bool HasDescription(ReadOnlySpan<byte> start, string name) => BuiltInFormats.For(start, name) is not null;
}
