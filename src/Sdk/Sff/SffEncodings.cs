using Assay.Input;
using Assay.Validation;

namespace Assay.Sff;

/// <summary>Reads a segmentation's JSON and HDF5 as its XML form.</summary>
internal sealed class SffEncodings : IOtherEncodings
{
    public string FormatId => "sff";

    public bool Recognises(ReadOnlyMemory<byte> start, Stream file) => false;

    public SourceText? Translate(ArraySegment<byte> bytes, FindingSink sink, Limits limits, CancellationToken cancellation) => null;
}
