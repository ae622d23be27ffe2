namespace Assay.Validation;

internal static class SvrlReport
{
    public static void Write(Report report, Stream output) => throw new NotSupportedException();
}
