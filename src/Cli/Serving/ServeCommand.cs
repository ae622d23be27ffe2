using System.CommandLine;
using System.Globalization;
using System.Net;
using Assay.Validation;

namespace Assay.Cli;

internal sealed class ServeCommand : Command
{
    private readonly ValidatorFlags _validator = new();
    private readonly Option<string> _host = Flags.Checked("--host", "The address to listen on. The default, 127.0.0.1, is reachable from this machine only.", "IP",
        text => text == "localhost" || IPAddress.TryParse(text, out _) ? null : "an IP address, such as 127.0.0.1 or 0.0.0.0");

    private readonly Option<string> _port = Flags.Checked("--port", "The default is 8080; 0 takes any free one.", "N",
        text => ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out _) ? null : "a number from 0 to 65535");

    private readonly Option<string> _size = Flags.Amount("--max-upload-size", "How many bytes an upload may have. The default is 512M.");
    private readonly Option<string> _count = Flags.Amount("--max-uploads", "How many uploads may be in progress at once. The default is 64.");
    private readonly Option<string> _seconds = Flags.Amount("--timeout", "How many seconds an upload may take to arrive and be checked. The default is 300.");

    public ServeCommand(Terminal terminal)
        : base("serve", "Serve a page that checks a dropped file, and POST /validate for programs.")
    {
        foreach (var option in (Option[])[_host, _port, _size, _count, _seconds])
            Add(option);
        _validator.AddTo(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        // A depositor's file must not be able to switch the archive's rules off.
        var validator = _validator.Read(parsed, terminal, new ProjectChoices(_validator.Configurations(parsed)(Environment.CurrentDirectory), HonoursSuppressions: false));
        var limits = new UploadLimits(Amount(_size, "512M"), (int)Math.Min(Amount(_count, "64"), int.MaxValue), TimeSpan.FromSeconds(Math.Min(Amount(_seconds, "300"), 86_400)));
        var address = IPAddress.TryParse(parsed.GetValue(_host), out var chosen) ? chosen : IPAddress.Loopback;

        var stop = terminal.Cancellation;
        using var server = new Server(validator, limits, terminal.Say);
        string url = server.StartAsync(new IPEndPoint(address, int.Parse(parsed.GetValue(_port) ?? "8080", CultureInfo.InvariantCulture))).GetAwaiter().GetResult();
        terminal.Write($"Listening on {url}/ - press Ctrl-C to stop.\n");
        stop.WaitHandle.WaitOne();
        server.StopAsync().GetAwaiter().GetResult();
        terminal.Say("Stopped.");
        return ExitCode.Passed;

        long Amount(Option<string> option, string usual) => Amounts.Parse(parsed.GetValue(option) ?? usual);
    }
}
