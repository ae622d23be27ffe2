using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using Assay.Sff;

namespace Assay.Tests.Sff;

/// <summary>The sample segmentation, changed and in every encoding.</summary>
internal static class Segmentations
{
    public const string Sample = "two-vesicles.sff", OldSample = "tetrahedron-0.7.sff", Mask = "two-vesicles-mask.mrc";

    public static string Edited(params string[] edits) => Check.Edited(Sample, edits);

    public static Segmentation Load(string xml) => SffFile.Load(Check.Stream(xml)).Document;

    /// <summary>In another encoding, with its faults.</summary>
    public static byte[] Encoded(string xml, SffEncoding encoding)
    {
        var (text, sink) = (Encoding.UTF8.GetBytes(xml), new FindingSink(Limits.Default));
        return encoding == SffEncoding.Xml ? text : SffOutput.Encode(new XmlTree(text, sink).Read(), encoding, sink).ToArray();
    }

    public static string AsJson(Action<JsonNode> change = null)
    {
        var root = JsonNode.Parse(Encoded(Edited(), SffEncoding.Json));
        change?.Invoke(root);
        return root.ToJsonString(new() { WriteIndented = true, NewLine = "\n", Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public static string Base64<T>(params T[] numbers)
        where T : unmanaged => Convert.ToBase64String(MemoryMarshal.AsBytes(numbers.AsSpan()));

    /// <summary>Runs a script with h5py. Debian installs that for its own interpreter, which need not be the first on the PATH.</summary>
    public static string Python(string script, params string[] arguments)
    {
        var outcome = Programs.Run(File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3", ["-", .. arguments], input: "import h5py, numpy, sys\n" + script);
        Places.Require(!outcome.Error.Contains("ModuleNotFoundError"), "h5py (python3-h5py)");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Output;
    }

    public static string Converted(string input, string output, params string[] options)
    {
        var outcome = Programs.Assay(["convert", input, "-o", output, .. options]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return output;
    }
}
