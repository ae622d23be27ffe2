using System.Text;
using Assay.Validation;

namespace Assay.Cli;

/// <summary>Shows the share of the work that is done, from 0 to 1. It may be told from any thread.</summary>
/// <param name="screen">Null to show nothing.</param>
/// <param name="label">What is being done.</param>
/// <param name="delay">Milliseconds before it first shows.</param>
internal sealed class ProgressBar(Stream? screen, string label, int delay = 700) : IProgress<double>, IDisposable
{
    private const int Width = 30, Interval = 100;

    private readonly Lock _lock = new();
    private long _next = Environment.TickCount64 + delay;
    private bool _isShown;

    public void Report(double value)
    {
        if (screen is null || Environment.TickCount64 < _next)
            return;
        lock (_lock)
        {
            if (Environment.TickCount64 < _next)
                return;
            (_next, _isShown) = (Environment.TickCount64 + Interval, true);
            int percent = (int)(100 * Math.Clamp(value, 0, 1)), done = percent * Width / 100;
            screen.Write(Encoding.UTF8.GetBytes($"\r{Words.Printable(label)} [{new string('#', done)}{new string('-', Width - done)}] {percent,3}%"));
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            if (_isShown)
                screen!.Write("\r\e[K"u8);
            (_next, _isShown) = (long.MaxValue, false);
        }
    }
}
