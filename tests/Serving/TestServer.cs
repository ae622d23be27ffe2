using System.Net;
using Assay.Cli;

namespace Assay.Tests.Serving;

/// <summary>A server of the test's own, on a free loopback port.</summary>
internal sealed record TestServer(Server Server, HttpClient Client) : IAsyncDisposable
{
    public static async Task<TestServer> StartAsync(UploadLimits limits = null)
    {
        var server = new Server(Validator.Default, limits ?? new UploadLimits(1 << 24, 64, TimeSpan.FromMinutes(5)), Assert.Fail);
        string url = await server.StartAsync(new IPEndPoint(IPAddress.Loopback, 0));
        return new TestServer(server, new HttpClient(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) }) { BaseAddress = new Uri(url) });
    }

    /// <summary>The content is only asked for once the server has admitted the upload and begun to read it.</summary>
    public Task<HttpResponseMessage> PostWhenAdmittedAsync(HttpContent content) =>
        Client.SendAsync(new HttpRequestMessage(HttpMethod.Post, "validate") { Content = content, Headers = { ExpectContinue = true } });

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Server.StopAsync();
        Server.Dispose();
    }
}
