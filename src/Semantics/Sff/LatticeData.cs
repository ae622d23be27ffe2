using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>Decodes every voxel of every lattice, one block at a time. One instance serves one document.</summary>
internal sealed class LatticeData(CheckContext context)
{
    private long _allowed = context.Limits.MaxLatticeSize;

    private static Rule Undecodable { get; } = new("SFF201", "undecodable-lattice", Layer.Semantic, Severity.Error,
        "A lattice's data is not base64 of a whole zlib stream.",
        """
        `data` holds the packed voxels, compressed as one zlib stream (RFC 1950, with its header and checksum) and then
        encoded as standard, padded base64. Raw deflate, gzip and uncompressed voxels are all refused by other readers.

        Damaged data cannot be mended by hand. Export the segmentation again.
        """);

    private static Rule WrongSize { get; } = new("SFF202", "lattice-size", Layer.Semantic, Severity.Error,
        "A lattice's data does not inflate to its declared size.",
        """
        The data must hold cols × rows × sections voxels of the lattice's `mode`, no more and no fewer.
        If it is too long or too short by a factor of 2, 4 or 8, the mode is probably what is wrong.
        """);

    public static IEnumerable<Rule> Rules => [Undecodable, WrongSize];

    /// <summary>Null if the lattice cannot be decoded, which has then been reported.</summary>
    public LatticeCensus? TakeCensus(Lattice lattice, List<double> wanted)
    {
        if (!lattice.CanBeOpened())
            return null;
        using var reader = lattice.OpenVoxels();
        string name = SegmentationParts.Called("lattice", lattice.Id);
        if (Math.Min(reader.Bytes.DeclaredBytes, reader.Bytes.MostBytes) > _allowed)
        {
            context.Report(InputRules.LimitExceeded, context.Locate.Element(lattice.Size), $"with {name}, the lattices come to more than {context.Limits.MaxLatticeSize} bytes", "if they are meant to, raise `--max-lattice-size`");
            return null;
        }

        try
        {
            // An invalid byte order has been reported, and has no bearing on the size.
            if (lattice.IsSound("endianness"))
                return LatticeCensus.Take(reader, lattice.Mode, wanted, context.Cancellation);
            reader.Bytes.CopyTo(Stream.Null);
        }
        catch (PayloadException e)
        {
            bool isSize = e.Fault == PayloadFault.WrongSize;
            var place = isSize ? context.Locate.Element(lattice.Size) : Payloads.Narrow(context.Locate.Child(lattice, "data"), lattice.Data, e, context);
            context.Report(isSize ? WrongSize : Undecodable, place, $"in {name}, {e.Message}", e.Help);
        }
        finally
        {
            _allowed -= reader.Bytes.Produced;
        }
        return null;
    }
}
