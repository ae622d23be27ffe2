using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Assay.Validation;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Assay.Cli;

/// <summary>The routes of <c>assay serve</c>. It serves nothing from the file system.</summary>
internal sealed class Server(Validator validator, UploadLimits limits, Action<string> log) : IDisposable
{
    private const string Html = "text/html; charset=utf-8", Json = "application/json; charset=utf-8";

    private readonly Uploads _uploads = new(validator, limits);
    private WebApplication? _app;

    /// <summary>Returns the URL that it listens on.</summary>
    /// <exception cref="UsageException">The address cannot be had.</exception>
    public async Task<string> StartAsync(IPEndPoint endpoint)
    {
        // An empty builder reads no settings from the folder or the environment, which could open other ports.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, null);
            kestrel.Listen(endpoint);
        });
        _app = builder.Build();
        _app.Run(AnswerAsync);
        try
        {
            await _app.StartAsync();
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            throw new UsageException($"cannot listen on {endpoint}: {e.GetBaseException().Message}; choose another with --host or --port");
        }
        return _app.Urls.First();
    }

    /// <summary>Takes no more requests, and gives those in progress some seconds to finish.</summary>
    public async Task StopAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        await _app!.StopAsync(patience.Token);
    }

    public void Dispose()
    {
        (_app as IDisposable)?.Dispose();
        _uploads.Dispose();
    }

    private static byte[] Resource(string name)
    {
        using var resource = typeof(Server).Assembly.GetManifestResourceStream(name)!;
        byte[] content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }

    private static Task SendAsync(HttpContext http, string type, byte[] content, int status = 200)
    {
        (http.Response.StatusCode, http.Response.ContentType, http.Response.ContentLength) = (status, type, content.Length);
        return http.Response.Body.WriteAsync(content).AsTask();
    }

    private async Task AnswerAsync(HttpContext http)
    {
        var headers = http.Response.Headers;
        (headers.XContentTypeOptions, headers.CacheControl, headers.ContentSecurityPolicy) = ("nosniff", "no-store", "frame-ancestors 'none'");
        try
        {
            await RouteAsync(http);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            // The client has gone.
        }
        catch (Exception e) when (!http.Response.HasStarted)
        {
            if (e is not Refusal)
                log($"error: {http.Request.Path}: {e.GetType().Name}: {e.Message}");
            await RefuseAsync(http, e as Refusal ?? new Refusal(500, "the server could not check the file; its log says why"));
        }
    }

    private async Task RouteAsync(HttpContext http)
    {
        string path = http.Request.Path.Value ?? "/";
        bool takesUpload = path is "/validate" or "/report";
        if (!takesUpload && path is not ("/" or "/health" or "/openapi.json" or "/report.schema.json"))
            throw new Refusal(404, "there is no such route; /openapi.json lists them");
        if (takesUpload ? http.Request.Method != "POST" : http.Request.Method is not ("GET" or "HEAD"))
        {
            http.Response.Headers.Allow = takesUpload ? "POST" : "GET, HEAD";
            throw new Refusal(405, takesUpload ? "POST the file to this route" : "this route only takes GET");
        }

        await (path switch
        {
            "/" => SendAsync(http, Html, Page("")),
            "/health" => SendAsync(http, Json, "{\"status\":\"ok\"}\n"u8.ToArray()),
            "/validate" => SendAsync(http, Json, await _uploads.CheckAsync(http, ReportFormat.Json)),
            "/report" => SendAsync(http, Html, await _uploads.CheckAsync(http, ReportFormat.Html)),
            _ => SendAsync(http, Json, Resource(path[1..])),
        });
    }

    private Task RefuseAsync(HttpContext http, Refusal refusal)
    {
        if (refusal.Status == 429)
            http.Response.Headers.RetryAfter = "5";
        return http.Request.Path == "/report" && http.Request.Method == "POST"
            ? SendAsync(http, Html, Page($"The file was not checked: {refusal.Message}."), refusal.Status)
            : SendAsync(http, "application/problem+json", Encoding.UTF8.GetBytes($"{{\"status\":{refusal.Status},\"detail\":\"{JsonEncodedText.Encode(refusal.Message)}\"}}\n"), refusal.Status);
    }

    private byte[] Page(string problem) => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(Resource("upload.html"))
        .Replace("/*style*/", HtmlReport.Style).Replace("{bytes}", $"{limits.Size}").Replace("{size}", limits.SizeInWords).Replace("{problem}", WebUtility.HtmlEncode(problem)));

    /// <summary>Leaves signals to the command, in place of the host's own handlers.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
