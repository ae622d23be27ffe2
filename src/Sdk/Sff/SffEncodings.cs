using Assay.Input;
using Assay.Semantics.Sff;
using Assay.Sff.Hdf5;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Sff;

/// <summary>Reads a segmentation's JSON and HDF5 as its XML form.</summary>
internal sealed class SffEncodings : IOtherEncodings
{
    public string FormatId => "sff";

    /// <summary>Whether the result is to be used, and not just checked. Then what it lacks is reported as lost.</summary>
    public bool IsForKeeps { get; init; }

    public bool Recognises(ReadOnlyMemory<byte> start, Stream file) =>
        Hdf5File.FindStart(start.Span) >= 0 ? Recognition.IsHdf5Segmentation(start.Span, file) : JsonIn(start) is { } json && Recognition.IsJsonSegmentation(json.Span);

    public SourceText? Translate(ArraySegment<byte> bytes, FindingSink sink, Limits limits, CancellationToken cancellation) =>
        bytes is [(byte)'<', ..] ? null : TranslateOther(bytes, sink, limits, cancellation);

    private static ReadOnlyMemory<byte>? JsonIn(ReadOnlyMemory<byte> bytes)
    {
        var text = bytes.Span is [0xEF, 0xBB, 0xBF, ..] ? bytes[3..] : bytes;
        return text.Span[XmlText.SkipSpace(text.Span, 0)..] is [(byte)'{', ..] ? text : default(ReadOnlyMemory<byte>?);
    }

    private SourceText? TranslateOther(ArraySegment<byte> bytes, FindingSink sink, Limits limits, CancellationToken cancellation)
    {
        var json = JsonIn(bytes);
        if (json is { } text ? !Recognition.MayBeJsonSegmentation(text.Span) : Hdf5File.FindStart(bytes) < 0)
            return null;

        var (encoding, written) = (json is null ? SourceEncoding.Hdf5 : SourceEncoding.Json, json.GetValueOrDefault());
        try
        {
            var output = new FormOutput(sink, encoding, bytes.Count, IsForKeeps);
            var root = Unwrapped(json is null ? ReadHdf5(bytes, output, cancellation) : ReadJson(written, limits, output), encoding, output);
            string? version = Write(root, output);
            return new SourceText(written) { Translation = output.Text.Finish(), Encoding = encoding, IsText = json is not null, SchemaVersion = version };
        }
        catch (TreeFault fault)
        {
            sink.Report(fault.Rule, default, FormOutput.Naming(fault.Node, fault.Message), fault.Help);
            return new SourceText(written) { Translation = new Translation(default, [new Origin(0, fault.Place, false, fault.Node)]), Encoding = encoding, IsText = json is not null };
        }
    }

    private static TreeNode ReadHdf5(ArraySegment<byte> bytes, FormOutput output, CancellationToken cancellation)
    {
        var annotated = new List<TreeNode>();
        var root = Hdf5Tree.Read(bytes, output.IsForKeeps ? annotated.Add : null, cancellation);
        foreach (var node in annotated)
            output.Report(ConversionRules.LeftOut, node, "EMDB-SFF has no HDF5 attributes, so they are left out");
        return root;
    }

    private static TreeNode ReadJson(ReadOnlyMemory<byte> text, Limits limits, FormOutput output)
    {
        var reader = new JsonTree(text, limits);
        var root = reader.Read();
        if (!Recognition.HasKnownKey(root))
            throw new TreeFault(InputRules.Unrecognised, root, root.Place, "the file is JSON, but holds no segmentation");
        foreach (var member in reader.Repeated)
            output.Report(EncodingRules.DuplicateKey, member, $"the key {Wording.Quote(member.Key)} is repeated");
        return root;
    }

    private static TreeNode Unwrapped(TreeNode root, SourceEncoding encoding, FormOutput output)
    {
        if (root.Children is [{ Key: "segmentation", Kind: NodeKind.Object } inner])
        {
            output.Report(EncodingRules.NestedRoot, inner, "the segmentation is not at the root of the file", "`assay convert` moves it there");
            return inner;
        }
        return encoding == SourceEncoding.Json || root.Children.Count == 0 || Recognition.HasKnownKey(root)
            ? root
            : throw new TreeFault(InputRules.Unrecognised, root, default, "the file is HDF5, but holds no segmentation", $"its root has {Wording.List(root.Children.ConvertAll(child => Wording.Quote(child.Key)), "and", most: 6)}");
    }

    /// <summary>Returns the version whose layout it was read by, for a file that states none.</summary>
    private static string Write(TreeNode root, FormOutput output)
    {
        string stated = root["version"] is { IsLeaf: true } version ? version.Text : "";
        bool isLegacy = string.IsNullOrWhiteSpace(stated) ? !root.Children.Exists(child => child.Key.Contains('_')) : SffVersions.IsLegacy(stated);

        // Such a file is refused for its version, so nothing else about it is worth a finding.
        if (SffVersions.IsTooOld(stated))
            root.RemoveAll(child => child.Key != "version");
        else if (isLegacy)
            LegacyLayout.Rearrange(root, output);
        else if (root["bounding_box"] is { Kind: NodeKind.Object } box && box.Children.TrueForAll(IsUnsetSide))
            root.Remove("bounding_box");
        new XmlForm(output, isLegacy).Write(root, isLegacy ? Member.Old : Member.Current);
        return isLegacy ? SffVersions.Legacy : SffVersions.Current;
    }

    // The official writer spells "no box" as one with nothing but minima of 0.
    private static bool IsUnsetSide(TreeNode side) => side.Kind == NodeKind.Null || (side.Key is "xmin" or "ymin" or "zmin" && side.Text is "0" or "0.0");
}
