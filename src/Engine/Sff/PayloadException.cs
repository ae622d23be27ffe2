namespace Assay.Sff;

/// <summary>A lattice or a mesh cannot be decoded. Validation reports the same fault as a finding.</summary>
public sealed class PayloadException : Exception
{
    internal PayloadException(PayloadFault fault, string message, string? help = null, int? textOffset = null)
        : base(message) => (Fault, Help, TextOffset) = (fault, help, textOffset);

    internal PayloadFault Fault { get; }

    internal string? Help { get; }

    /// <summary>The byte of the base64 text at which the fault shows, if it is in the text.</summary>
    internal int? TextOffset { get; }

    internal static PayloadException From(Values.Base64Exception e) => new(PayloadFault.Undecodable, $"the data is not base64: {e.Message}", textOffset: e.Offset);
}

internal enum PayloadFault
{
    Undecodable,
    WrongSize,
    BadValue,
}
