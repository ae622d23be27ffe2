using System.Text;
using System.Text.Json;
using Assay.Input;
using Assay.Sff.Hdf5;
using Assay.Validation;

namespace Assay.Sff;

/// <summary>Tells a segmentation from all the other JSON and HDF5 that a folder may hold.</summary>
internal static class Recognition
{
    private const int LargestRead = 1 << 28;

    private static readonly string[] Telling = ["primary_descriptor", "segment_list", "lattice_list", "primaryDescriptor", "globalExternalReferences"];

    /// <summary>For a file that was asked for by name, where any sign will do.</summary>
    public static bool HasKnownKey(TreeNode root) => root.Children.Exists(child =>
        Telling.Contains(child.Key) || child.Key is "segmentation" or "segments" or "transform_list" || (child.Key == "version" && IsVersion(child.Value.Span)));

    /// <summary>Without parsing, so that a damaged segmentation is reported as one.</summary>
    public static bool MayBeJsonSegmentation(ReadOnlySpan<byte> text) => IsJsonSegmentation(text) || Mentions(text) || text.IndexOf("\"segments\""u8) >= 0;

    /// <param name="start">As much of the text as there is.</param>
    public static bool IsJsonSegmentation(ReadOnlySpan<byte> start)
    {
        var reader = new Utf8JsonReader(start, isFinalBlock: false, default);
        try
        {
            for (int depth = 1, keys = 0; reader.Read();)
            {
                if (reader.TokenType != JsonTokenType.PropertyName || reader.CurrentDepth != depth)
                    continue;
                string key = Encoding.UTF8.GetString(reader.ValueSpan);
                if (keys++ == 0 && key == "segmentation")
                    depth++;
                else if (key == "format")
                    return false;
                else if (Telling.Contains(key) || (key == "version" && reader.Read() && IsVersion(reader.ValueSpan)))
                    return true;
            }
            return false;
        }
        catch (JsonException)
        {
            return Mentions(start);
        }
    }

    public static bool IsHdf5Segmentation(ReadOnlySpan<byte> start, Stream file)
    {
        if (Mentions(start))
            return true;
        try
        {
            // The root's names can be anywhere. A tomogram is not read whole to find them.
            return file.Length <= LargestRead && Hdf5Tree.RootNames(ByteReader.ReadAll(file, new Limits { MaxInflatedSize = LargestRead })).Exists(Telling.Contains);
        }
        catch (FatalFault)
        {
            return false;
        }
        finally
        {
            file.Position = 0;
        }
    }

    private static bool IsVersion(ReadOnlySpan<byte> text) => text.TrimStart((byte)'v') is [(byte)'0', (byte)'.', >= (byte)'6' and <= (byte)'8', (byte)'.', _, .. var rest] && (rest.StartsWith(".dev"u8) || rest is [(byte)'a', _]);

    private static bool Mentions(ReadOnlySpan<byte> bytes)
    {
        foreach (string key in Telling)
        {
            if (bytes.IndexOf(Encoding.UTF8.GetBytes(key)) >= 0)
                return true;
        }
        return false;
    }
}
