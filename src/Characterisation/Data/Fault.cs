namespace Assay.Characterisation.Data;

/// <summary>Something wrong with a file, on its way to becoming a finding.</summary>
internal sealed record Fault(Rule Rule, string Message, long Offset, string Pointer, string? Help = null);

/// <summary>Bytes that cannot be decoded, or a limit that was reached. It never leaves the library.</summary>
internal sealed class DataFault(Rule rule, string message, long? offset = null, string? help = null) : Exception(message)
{
    public Rule Rule => rule;

    public static DataFault Damaged(string message, long? offset = null) => new(BinaryRules.DamagedContent, message, offset);

    public static DataFault Limit(string message, string? flag = null) =>
        new(InputRules.LimitExceeded, message, help: flag is null ? null : $"if you trust the file, raise `{flag}`");

    public DataFault Within(string part, long start) => new(rule, $"{part}: {Message}", offset ?? start, help);

    public Fault At(long fallback, string pointer) => new(rule, Message, offset ?? fallback, pointer, help);
}
