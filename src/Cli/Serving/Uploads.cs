using Assay.Validation;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Microsoft.Win32.SafeHandles;

namespace Assay.Cli;

/// <summary>How large an upload may be, how many there may be at once, and how long each may take.</summary>
internal sealed record UploadLimits(long Size, int Count, TimeSpan Time)
{
    public string SizeInWords => Size % (1 << 20) == 0 ? $"{Size >> 20} MiB" : Wording.Count(Size, "byte");
}

/// <summary>A request that is answered with an HTTP error.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>Receives files and checks them. Each streams to a file without a name, so only those being checked take memory.</summary>
internal sealed class Uploads(Validator validator, UploadLimits limits) : IDisposable
{
    // What a form may have besides the file.
    private const int FormOverhead = 1 << 16;

    private readonly SemaphoreSlim _admitted = new(limits.Count), _cores = new(Environment.ProcessorCount);

    /// <exception cref="Refusal">The upload is beyond a limit, or is no upload.</exception>
    public async Task<byte[]> CheckAsync(HttpContext http, ReportFormat format)
    {
        string? boundary = MediaTypeHeaderValue.TryParse(http.Request.ContentType, out var type) && type.MatchesMediaType("multipart/form-data") ? HeaderUtilities.RemoveQuotes(type.Boundary).Value ?? "" : null;
        if (http.Request.ContentLength - (boundary is null ? 0 : FormOverhead) > limits.Size)
            throw TooLarge();
        if (!await _admitted.WaitAsync(0))
            throw new Refusal(429, "the server is busy with other uploads; try again in a moment");

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted);
        deadline.CancelAfter(limits.Time);
        try
        {
            await using var file = Scratch();
            string? sent = await ReceiveAsync(http.Request.Body, boundary, file, deadline.Token);
            return await CheckAsync(file, NameOf(http.Request.Query["name"].FirstOrDefault() ?? sent), format, deadline.Token);
        }
        catch (OperationCanceledException) when (!http.RequestAborted.IsCancellationRequested)
        {
            throw new Refusal(408, $"it took more than {Wording.Count((long)limits.Time.TotalSeconds, "second")} to arrive and be checked");
        }
        finally
        {
            _admitted.Release();
        }
    }

    public void Dispose()
    {
        _admitted.Dispose();
        _cores.Dispose();
    }

    // The name is only ever shown, and matched against the configuration's globs.
    private static string NameOf(string? sent) => Words.Printable(Wording.Clip(sent?[(sent.LastIndexOfAny(['/', '\\']) + 1)..] ?? "", 200)) is { Length: > 0 } name ? name : "upload";

    private static FileStream Scratch()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);

        // Deleted while it is open, so that not even a crash leaves it behind.
        File.Delete(path);
        return file;
    }

    private Refusal TooLarge() => new(413, $"it is larger than {limits.SizeInWords}, the most that this server takes");

    /// <summary>Returns the file's name, if the request gives one.</summary>
    private async Task<string?> ReceiveAsync(Stream body, string? boundary, Stream file, CancellationToken cancellation)
    {
        if (boundary is null)
        {
            await CopyAsync(body, file, limits.Size, cancellation);
            return null;
        }

        var form = new MultipartReader(boundary, body) { BodyLengthLimit = null };
        string? name = null;
        for (int parts = 0; await ReadAsync(() => form.ReadNextSectionAsync(cancellation)) is { } section; parts++)
        {
            var disposition = section.GetContentDispositionHeader();
            bool isFile = disposition?.FileName.HasValue == true || disposition?.FileNameStar.HasValue == true;
            if (parts == 16 || (isFile && name is not null))
                throw new Refusal(400, "the form has more than one file, or too many fields");
            name = isFile ? (disposition!.FileNameStar.HasValue ? disposition.FileNameStar : HeaderUtilities.RemoveQuotes(disposition.FileName)).Value : name;
            await CopyAsync(section.Body, isFile ? file : Stream.Null, isFile ? limits.Size : FormOverhead, cancellation);
        }
        return name ?? throw new Refusal(400, "the form has no file");
    }

    private async Task CopyAsync(Stream from, Stream to, long most, CancellationToken cancellation)
    {
        byte[] buffer = new byte[1 << 16];
        for (long total = 0; await ReadAsync(() => from.ReadAsync(buffer, cancellation).AsTask()) is > 0 and var read;)
        {
            if ((total += read) > most)
                throw TooLarge();
            await to.WriteAsync(buffer.AsMemory(0, read), cancellation);
        }
    }

    // A failure to read is the client's; one to write, such as a full disk, is the server's.
    private static async Task<T> ReadAsync<T>(Func<Task<T>> read)
    {
        try
        {
            return await read();
        }
        catch (Exception e) when (e is IOException or InvalidDataException)
        {
            throw e is BadHttpRequestException { StatusCode: 408 } ? new Refusal(408, "it arrived too slowly") : new Refusal(400, "the request's body is cut short, or is not what its headers say");
        }
    }

    private async Task<byte[]> CheckAsync(FileStream file, string name, ReportFormat format, CancellationToken cancellation)
    {
        await _cores.WaitAsync(cancellation);
        try
        {
            // On a thread of its own, so that the pool stays free to answer other requests.
            return await Task.Factory.StartNew(() => Check(file, name, format, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            _cores.Release();
        }
    }

    // As a stream, the upload has no folder, so nothing that it names is ever opened.
    private byte[] Check(FileStream file, string name, ReportFormat format, CancellationToken cancellation)
    {
        Stream Open() => new FileStream(new SafeFileHandle(file.SafeFileHandle.DangerousGetHandle(), ownsHandle: false), FileAccess.Read, bufferSize: 0) { Position = 0 };
        using var input = Open();
        var output = new MemoryStream();
        new Report([Illustrator.Attach(validator.Validate(input, name, cancellation), validator.Limits, Open, cancellation)]).WriteTo(output, format);
        return output.ToArray();
    }
}
