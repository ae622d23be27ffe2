using System.Runtime.InteropServices;

namespace Assay.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a cancellation, so that work can take back its temporary files.</summary>
internal static class Interruption
{
    private static readonly CancellationTokenSource Source = new();
    private static readonly PosixSignalRegistration[] Handlers = [PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel)];

    public static CancellationToken Token
    {
        get
        {
            GC.KeepAlive(Handlers);
            return Source.Token;
        }
    }

    private static void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = !Source.IsCancellationRequested;
        Source.Cancel();
    }
}
