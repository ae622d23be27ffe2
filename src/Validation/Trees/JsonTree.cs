using System.Globalization;
using System.Text.Json;
using System.Text.Unicode;

namespace Assay.Validation;

/// <summary>Reads JSON into nodes that know their place, and writes nodes as JSON.</summary>
internal sealed class JsonTree(ReadOnlyMemory<byte> text, Limits limits)
{
    private const int MostKeysCompared = 16;

    private readonly Dictionary<string, string> _keys = [];

    /// <summary>Members whose key came earlier in the same object. They are not in the tree.</summary>
    public List<TreeNode> Repeated { get; } = [];

    /// <exception cref="TreeFault">The text is not JSON.</exception>
    public TreeNode Read()
    {
        var reader = new Utf8JsonReader(text.Span, new JsonReaderOptions { MaxDepth = int.MaxValue });
        TreeNode root = new(NodeKind.Object, null, ""), current = root;
        (string? key, Place keyPlace) = (null, default);
        try
        {
            reader.Read();
            root.Place = root.KeyPlace = new Place((int)reader.TokenStartIndex, 1);
            while (reader.Read())
            {
                var place = Place.Between((int)reader.TokenStartIndex, (int)reader.BytesConsumed);
                if (reader.TokenType == JsonTokenType.PropertyName)
                {
                    (key, keyPlace) = (KeyOf(ref reader), new Place(place.Offset + 1, reader.ValueSpan.Length));
                }
                else if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
                {
                    current.Place = Place.Between(current.Place.Offset, place.End);
                    DropRepeats(current);
                    current = current.Parent ?? root;
                }
                else
                {
                    var node = new TreeNode(KindOf(reader.TokenType), current, key ?? IndexIn(current)) { Place = place, KeyPlace = key is null ? place : keyPlace };
                    node.Value = node.IsLeaf ? ValueOf(ref reader, place) : default;
                    current.Add(node);
                    (current, key) = (node.Kind is NodeKind.Object or NodeKind.List ? node : current, null);
                    if (reader.CurrentDepth >= limits.MaxDepth)
                        throw new TreeFault(InputRules.LimitExceeded, root, place, $"values nest more than {limits.MaxDepth} deep", "if they are meant to, raise `--max-depth`");
                }
            }
            return root;
        }
        catch (JsonException e)
        {
            throw Explain(e, key is null ? current : current.Add(NodeKind.Null, key));
        }
        catch (InvalidOperationException)
        {
            throw new TreeFault(EncodingRules.DamagedJson, key is null ? current : current.Add(NodeKind.Null, key), new Place((int)reader.TokenStartIndex, 1), "a string is not valid Unicode", "save the file as UTF-8");
        }
    }

    /// <summary>Numbers must be in JSON's syntax already.</summary>
    public static void Write(TreeNode root, Stream output)
    {
        using (var json = new Utf8JsonWriter(output, JsonReport.Options))
            Write(root, json);
        output.WriteByte((byte)'\n');
    }

    private static void Write(TreeNode node, Utf8JsonWriter json)
    {
        switch (node.Kind)
        {
            case NodeKind.Object:
                json.WriteStartObject();
                foreach (var member in node.Children)
                {
                    json.WritePropertyName(member.Key);
                    Write(member, json);
                }
                json.WriteEndObject();
                break;
            case NodeKind.List when node.Children.Count > 0 && node.Children.TrueForAll(item => item.Kind == NodeKind.Number):
                json.WriteRawValue($"[{string.Join(", ", node.Children.Select(item => item.Text))}]");
                break;
            case NodeKind.List:
                json.WriteStartArray();
                node.Children.ForEach(item => Write(item, json));
                json.WriteEndArray();
                break;
            case NodeKind.Text:
                WriteText(node.Value.Span, json);
                break;
            case NodeKind.Null:
                json.WriteNullValue();
                break;
            default:
                json.WriteRawValue(node.Value.Span);
                break;
        }
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }

    // In pieces, since the writer refuses a string of more than 166 MB and would buffer a smaller one whole.
    private static void WriteText(ReadOnlySpan<byte> value, Utf8JsonWriter json)
    {
        const int Piece = 1 << 16;
        for (; value.Length > Piece; value = value[Piece..])
        {
            json.WriteStringValueSegment(value[..Piece], isFinalSegment: false);
            json.Flush();
        }
        json.WriteStringValueSegment(value, isFinalSegment: true);
    }

    private static string IndexIn(TreeNode list) => list.Children.Count.ToString(CultureInfo.InvariantCulture);

    private static NodeKind KindOf(JsonTokenType token) => token switch
    {
        JsonTokenType.StartObject => NodeKind.Object,
        JsonTokenType.StartArray => NodeKind.List,
        JsonTokenType.String => NodeKind.Text,
        JsonTokenType.Number => NodeKind.Number,
        JsonTokenType.Null => NodeKind.Null,
        _ => NodeKind.Boolean,
    };

    private string KeyOf(ref Utf8JsonReader reader)
    {
        if (reader.ValueSpan.Length > 64)
            return reader.GetString()!;
        Span<char> characters = stackalloc char[64];
        characters = characters[..reader.CopyString(characters)];
        if (!_keys.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(characters, out string? key))
            _keys[key = new string(characters)] = key;
        return key;
    }

    private ReadOnlyMemory<byte> ValueOf(ref Utf8JsonReader reader, Place place)
    {
        if (reader.TokenType != JsonTokenType.String)
            return text.Slice(place.Offset, place.Length);
        if (!reader.ValueIsEscaped && Utf8.IsValid(reader.ValueSpan))
            return text.Slice(place.Offset + 1, place.Length - 2);
        byte[] value = new byte[reader.ValueSpan.Length];
        return value.AsMemory(0, reader.CopyString(value));
    }

    private void DropRepeats(TreeNode node)
    {
        var members = node.Children;
        if (node.Kind != NodeKind.Object || (members.Count <= MostKeysCompared && !HasRepeat(members)))
            return;
        var seen = new HashSet<string>();
        var repeats = members.Where(member => !seen.Add(member.Key)).ToHashSet();
        Repeated.AddRange(repeats);
        node.RemoveAll(repeats.Contains);
    }

    private static bool HasRepeat(List<TreeNode> members)
    {
        for (int i = 1; i < members.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (members[i].Key == members[j].Key)
                    return true;
            }
        }
        return false;
    }

    private TreeFault Explain(JsonException e, TreeNode node)
    {
        // The reader counts line feeds only.
        var span = text.Span;
        int offset = 0;
        for (long line = 0; line < e.LineNumber && span[offset..].IndexOf((byte)'\n') is >= 0 and var end; line++)
            offset += end + 1;
        offset = (int)Math.Min(offset + (e.BytePositionInLine ?? 0), span.Length);

        if (IsCutShort())
            return new TreeFault(EncodingRules.DamagedJson, node, new Place(span.TrimEnd(" \t\r\n"u8).Length, 0), "the JSON stops before its end", "copy or export the file again");
        var rest = span[offset..];
        string found = rest.IsEmpty ? "the end" : rest[0] < ' ' ? $"character U+{rest[0]:X4}" : Wording.Quote(Xml.XmlText.FirstRune(rest).ToString());
        string? help = rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8) ? "JSON has no NaN and no infinity"
            : rest is [(byte)'}' or (byte)']', ..] && span[..offset].TrimEnd(" \t\r\n"u8).EndsWith((byte)',') ? "remove the comma before it"
            : rest is [(byte)'"', ..] ? "a comma or a colon may be missing before it"
            : rest is [(byte)'/', ..] ? "JSON has no comments" : null;
        return new TreeFault(EncodingRules.DamagedJson, node, new Place(offset, Math.Min(1, rest.Length)), $"{found} is not valid JSON here", help);
    }

    // Told that more may follow, the reader has no complaint about text that is merely incomplete.
    private bool IsCutShort()
    {
        var reader = new Utf8JsonReader(text.Span, isFinalBlock: false, new JsonReaderState(new JsonReaderOptions { MaxDepth = int.MaxValue }));
        try
        {
            while (reader.Read())
                continue;
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
