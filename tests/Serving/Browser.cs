using System.Diagnostics;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Assay.Tests.Serving;

/// <summary>One tab of a headless Chromium, driven by its DevTools protocol.</summary>
internal sealed class Browser : IDisposable
{
    private readonly TempFolder _profile = new();
    private readonly ClientWebSocket _socket = new() { Options = { Proxy = null } };
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(3));
    private Process _process;
    private string _session;
    private int _lastId;

    /// <summary>What pages have thrown, and what their security policy has refused.</summary>
    public List<string> Errors { get; } = [];

    public static async Task<Browser> StartAsync()
    {
        Programs.Run("chromium", ["--version"]);
        var browser = new Browser();

        // Chromium refuses to run as root with its sandbox.
        browser._process = Process.Start(new ProcessStartInfo("chromium",
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--remote-debugging-port=0", "--window-size=1040,1400", $"--user-data-dir={browser._profile.Path}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), "about:blank",
        ])
        { RedirectStandardError = true });
        string line;
        while (!(line = await browser._process.StandardError.ReadLineAsync(browser._patience.Token)).Contains("ws://", StringComparison.Ordinal))
            continue;
        _ = browser._process.StandardError.ReadToEndAsync();
        await browser._socket.ConnectAsync(new Uri(line[line.IndexOf("ws://", StringComparison.Ordinal)..]), browser._patience.Token);

        var tab = await browser.SendAsync("Target.createTarget", new() { ["url"] = "about:blank" });
        browser._session = (string)(await browser.SendAsync("Target.attachToTarget", new() { ["targetId"] = (string)tab["targetId"], ["flatten"] = true }))["sessionId"];
        await browser.SendAsync("Runtime.enable");
        await browser.SendAsync("Log.enable");
        return browser;
    }

    /// <summary>The result; null if the command failed.</summary>
    public async Task<JsonNode> SendAsync(string method, JsonObject parameters = null)
    {
        var request = new JsonObject { ["id"] = ++_lastId, ["method"] = method, ["params"] = parameters ?? [] };
        if (_session is not null)
            request["sessionId"] = _session;
        await _socket.SendAsync(Encoding.UTF8.GetBytes(request.ToJsonString()), WebSocketMessageType.Text, true, _patience.Token);
        while (true)
        {
            var message = await ReceiveAsync();
            if ((int?)message["id"] == _lastId)
                return message["result"];
            if ((string)message["method"] == "Runtime.exceptionThrown" || (string)message["params"]?["entry"]?["source"] == "security")
                Errors.Add(message.ToJsonString());
        }
    }

    public async Task<string> EvaluateAsync(string script) =>
        (await SendAsync("Runtime.evaluate", new() { ["expression"] = script, ["returnByValue"] = true }))?["result"]?["value"]?.ToString();

    public async Task WaitForAsync(string condition)
    {
        while (await EvaluateAsync($"document.readyState == 'complete' && Boolean({condition})") != "true")
            await Task.Delay(50, _patience.Token);
    }

    /// <summary>Writes <c>artifacts/screenshots/NAME.png</c>, for a person to look at.</summary>
    public async Task PhotographAsync(string name)
    {
        var shot = await SendAsync("Page.captureScreenshot");
        await File.WriteAllBytesAsync(Path.Combine(Directory.CreateDirectory(Path.Combine(Places.Root, "artifacts/screenshots")).FullName, name + ".png"), Convert.FromBase64String((string)shot["data"]));
    }

    public void Dispose()
    {
        _socket.Dispose();
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
        _patience.Dispose();
        _profile.Dispose();
    }

    private async Task<JsonNode> ReceiveAsync()
    {
        var (message, buffer) = (new MemoryStream(), new byte[1 << 16]);
        for (bool isWhole = false; !isWhole;)
        {
            var part = await _socket.ReceiveAsync(buffer, _patience.Token);
            message.Write(buffer, 0, part.Count);
            isWhole = part.EndOfMessage;
        }
        return JsonNode.Parse(message.ToArray());
    }
}
