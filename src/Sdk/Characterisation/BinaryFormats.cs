using Assay.Validation;

namespace Assay;

/// <summary>The formats that Assay has XCEL descriptions of.</summary>
internal sealed class BinaryFormats : IBinaryFormats
{
    public static IEnumerable<Rule> Rules => [];

    public IEnumerable<string> Extensions => [];

    public bool Recognises(ReadOnlySpan<byte> start, string name) => false;

    public FileReport Validate(Stream input, string name, Limits limits, CancellationToken cancellation) => throw new NotSupportedException();
}
