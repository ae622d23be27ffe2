namespace Assay.Input;

/// <summary>Brings a stream that forbids blocking reads into memory, where the readers want it anyway.</summary>
internal static class AsyncInput
{
    /// <exception cref="IOException">Reading failed, or there is more than 2 GiB.</exception>
    public static async Task<MemoryStream> ReadAsync(Stream input, CancellationToken cancellation)
    {
        var content = new MemoryStream();
        await input.CopyToAsync(content, cancellation).ConfigureAwait(false);
        content.Position = 0;
        return content;
    }
}
