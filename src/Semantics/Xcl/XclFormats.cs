using Assay.Validation;

namespace Assay.Semantics.Xcl;

internal static class XclFormats
{
    public static DocumentFormat[] All => [];
}
