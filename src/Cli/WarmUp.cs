namespace Assay.Cli;

/// <summary>
/// Most of a short run is the runtime loading types and binding code. While the arguments are parsed, a second core has that done
/// for the validator, by using it on a scrap of input. The results are thrown away.
/// </summary>
internal static class WarmUp
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true }.UnsafeStart();
    }

    private static void Run()
    {
        var scene = "<X3D profile='Core' version='4.0'><Scene><Group DEF='a' bboxSize='1 1 1'/></Scene></X3D>"u8;
        new Report([Validator.Default.Validate(new MemoryStream(scene.ToArray()), "")]).WriteTo(Stream.Null, ReportFormat.Pretty);
    }
}
