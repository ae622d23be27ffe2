namespace Assay;

internal static class Illustrator
{
    public static FileReport Attach(FileReport report, Limits limits, Func<Stream>? open = null, CancellationToken cancellation = default) => report;
}
