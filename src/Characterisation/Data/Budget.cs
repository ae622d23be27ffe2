namespace Assay.Characterisation.Data;

/// <summary>The work that one file may cause, shared by everything that reads it.</summary>
internal sealed class Budget(Limits limits, CancellationToken cancellation)
{
    private const long StepsPerByte = 64;
    private const int BytesPerStep = 32;

    private long _steps = 2_000_000;
    private long _inflated;

    public Limits Limits => limits;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Allows for the reading of another source.</summary>
    public void Grant(long bytes) => _steps += bytes * StepsPerByte;

    public void Step(long count = 1)
    {
        if ((_steps -= count) < 0)
            throw DataFault.Limit("matching takes more steps than a file of this size can need");
        cancellation.ThrowIfCancellationRequested();
    }

    public void Scan(long bytes) => Step(bytes / BytesPerStep);

    public void Inflate(long bytes)
    {
        Admit((decimal)_inflated + bytes);
        _inflated += bytes;
    }

    /// <summary>Refuses a declared size before anything is decoded.</summary>
    public void Admit(decimal bytes)
    {
        if (bytes > limits.MaxInflatedSize)
            throw DataFault.Limit($"the content decodes to more than {limits.MaxInflatedSize} bytes", "--max-inflated-size");
    }

    public byte[] Allocate(decimal bytes)
    {
        Admit(bytes);
        return bytes <= Array.MaxLength ? new byte[(int)bytes] : throw DataFault.Limit("a part of the content that must be decoded at once is larger than 2 GiB");
    }
}
