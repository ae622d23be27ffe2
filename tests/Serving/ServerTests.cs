using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Assay.Cli;
using Assay.Tests.Gate;

namespace Assay.Tests.Serving;

public class ServerTests
{
    [Fact]
    public async Task A_body_and_a_form_get_the_commands_report()
    {
        await using var server = await TestServer.StartAsync();
        var expected = new MemoryStream();
        new Report([Validator.Default.Validate(Check.Stream(Checkout.Faulty), "é.x3d")]).WriteTo(expected, ReportFormat.Json);

        using var form = new MultipartFormDataContent { { new StringContent("x"), "note" }, { new StringContent(Checkout.Faulty), "file", "C:\\me\\é.x3d" } };
        foreach (var answer in new[] { await server.Client.PostAsync("validate?name=é.x3d", new StringContent(Checkout.Faulty)), await server.Client.PostAsync("validate", form) })
            Assert.Equal(Encoding.UTF8.GetString(expected.ToArray()), await answer.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Each_of_32_uploads_at_once_gets_its_own_answer()
    {
        await using var server = await TestServer.StartAsync();
        var (go, arrived) = (new TaskCompletionSource(), new CountdownEvent(32));
        var answers = Enumerable.Range(0, 32).Select(async i =>
        {
            var answer = await server.Client.PostAsync($"validate?name={i}", new HeldContent(Check.SceneFile($"{new string(' ', 200_000)}<Group USE='N{i}'/>"), go.Task, () => arrived.Signal()));
            var file = JsonNode.Parse(await answer.Content.ReadAsStringAsync())["files"][0];
            return $"{file["path"]} {((string)file["findings"][0]["message"]).Split('`')[3]}";
        }).ToList();
        await Task.Run(arrived.Wait);
        go.SetResult();
        Assert.Equal(Enumerable.Range(0, 32).Select(i => $"{i} N{i}"), await Task.WhenAll(answers));
    }

    [Fact]
    public async Task An_upload_beyond_the_size_is_refused_with_or_without_a_length()
    {
        await using var server = await TestServer.StartAsync(new UploadLimits(1000, 4, TimeSpan.FromMinutes(1)));
        using var form = new MultipartFormDataContent { { new StringContent(new string(' ', 1001)), "file", "a" } };
        foreach (var content in new HttpContent[] { new StringContent(new string(' ', 1001)), new HeldContent(new string(' ', 1001), Task.CompletedTask), form })
            Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await server.Client.PostAsync("validate", content)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await server.Client.PostAsync("validate", new StringContent(new string(' ', 1000)))).StatusCode);
    }

    [Fact]
    public async Task One_upload_too_many_is_refused_until_another_has_ended()
    {
        await using var server = await TestServer.StartAsync(new UploadLimits(1000, 1, TimeSpan.FromMinutes(1)));
        var (go, arrived) = (new TaskCompletionSource(), new TaskCompletionSource());
        var held = server.PostWhenAdmittedAsync(new HeldContent(Checkout.Faulty, go.Task, arrived.SetResult));
        await arrived.Task;
        var refused = await server.Client.PostAsync("validate", new StringContent(""));
        Assert.Equal((HttpStatusCode.TooManyRequests, true), (refused.StatusCode, refused.Headers.RetryAfter is not null));
        Assert.Equal("{\"status\":\"ok\"}\n", await server.Client.GetStringAsync("health"));
        go.SetResult();
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.OK), ((await held).StatusCode, (await server.Client.PostAsync("validate", new StringContent(""))).StatusCode));
    }

    [Fact]
    public async Task A_stalled_upload_is_timed_out()
    {
        await using var server = await TestServer.StartAsync(new UploadLimits(1000, 1, TimeSpan.FromSeconds(1)));
        using var client = new System.Net.Sockets.TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, server.Client.BaseAddress.Port);
        await client.GetStream().WriteAsync("POST /validate HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n<X3D"u8.ToArray());
        Assert.Equal("HTTP/1.1 408 Request Timeout", await new StreamReader(client.GetStream()).ReadLineAsync());
    }

    [Fact]
    public async Task Stopping_lets_an_upload_in_progress_finish()
    {
        await using var server = await TestServer.StartAsync();
        var (go, arrived) = (new TaskCompletionSource(), new TaskCompletionSource());
        var held = server.PostWhenAdmittedAsync(new HeldContent(Checkout.Faulty, go.Task, arrived.SetResult));
        await arrived.Task;
        var stopping = server.Server.StopAsync();
        go.SetResult();
        Assert.Contains("X3D102", await (await held).Content.ReadAsStringAsync());
        await stopping;
    }

    [Fact]
    public async Task An_upload_cannot_make_the_server_open_a_file()
    {
        using var folder = new TempFolder();
        string schema = folder.Write("n.xsd", "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='n' type='int'/></schema>"), secret = folder.Write("secret.txt", "SECRET");
        await using var server = await TestServer.StartAsync();
        Assert.Equal("INP001", await RulesAsync($"<n xmlns:s='http://www.w3.org/2001/XMLSchema-instance' s:noNamespaceSchemaLocation='{schema}'>x</n>"));
        Assert.Equal("XML006", await RulesAsync(Check.SceneFile("<Group>&e;</Group>").Replace("<X3D", $"<!DOCTYPE X3D [<!ENTITY e SYSTEM '{secret}'>]><X3D")));
        Assert.Equal("", await RulesAsync(Check.SceneFile("<Inline url='\"SECRET.txt\"'/><Inline url='\"gone\"'/>")));

        async Task<string> RulesAsync(string upload)
        {
            string json = await (await server.Client.PostAsync($"validate?name={Uri.EscapeDataString(folder["a.x3d"])}", new StringContent(upload))).Content.ReadAsStringAsync();
            return string.Join(' ', JsonNode.Parse(json)["files"][0]["findings"].AsArray().Select(finding => finding["rule"]));
        }
    }

    [Fact]
    public async Task Every_described_route_answers_and_no_other()
    {
        await using var server = await TestServer.StartAsync();
        var paths = JsonNode.Parse(await server.Client.GetStringAsync("openapi.json"))["paths"].AsObject();
        Assert.Equal(6, paths.Count);
        foreach (var (path, operations) in paths)
        {
            var (method, operation) = operations.AsObject().Single();
            var answer = await server.Client.SendAsync(new HttpRequestMessage(HttpMethod.Parse(method), path));
            Assert.Equal((HttpStatusCode.OK, operation["responses"]["200"]["content"].AsObject().Single().Key), (answer.StatusCode, answer.Content.Headers.ContentType.MediaType));
        }
        Assert.Equal((HttpStatusCode.NotFound, HttpStatusCode.MethodNotAllowed), ((await server.Client.GetAsync("upload.html")).StatusCode, (await server.Client.GetAsync("validate")).StatusCode));
    }

    [Theory]
    [InlineData("--b\r\nContent-Disposition: form-data; name=a\r\n\r\nx\r\n--b--\r\n")]
    [InlineData("--b\r\nContent-Disposition: form-data; name=a; filename=a\r\n\r\ncut short")]
    public async Task A_broken_form_is_the_clients_fault(string body)
    {
        await using var server = await TestServer.StartAsync();
        var content = new StringContent(body, System.Net.Http.Headers.MediaTypeHeaderValue.Parse("multipart/form-data; boundary=b"));
        Assert.Equal(HttpStatusCode.BadRequest, (await server.Client.PostAsync("validate", content)).StatusCode);
    }

    /// <summary>Sends half of its text, and the rest when it is told to.</summary>
    private sealed class HeldContent(string text, Task go, Action onHalf = null) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext context)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            await stream.WriteAsync(bytes.AsMemory(0, bytes.Length / 2));
            await stream.FlushAsync();
            onHalf?.Invoke();
            await go;
            await stream.WriteAsync(bytes.AsMemory(bytes.Length / 2));
        }

        protected override bool TryComputeLength(out long length) => (length = 0) > 0;
    }
}
