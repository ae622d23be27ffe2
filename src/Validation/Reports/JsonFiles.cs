using System.Text.Json;

namespace Assay.Validation;

/// <summary>Reads Assay's own JSON files, and says which file is wrong if one is.</summary>
internal static class JsonFiles
{
    /// <exception cref="InvalidDataException">The file is not what it should be.</exception>
    public static T Read<T>(string path, string kind, Func<JsonElement, T> read)
    {
        if (!File.Exists(path))
            throw new FileNotFoundException($"no such file: {path}", path);
        try
        {
            // A shell may have redirected it as UTF-16.
            using var input = File.OpenRead(path);
            bool isWide = input.ReadByte() is 0xFF or 0xFE;
            input.Position = 0;
            using var document = isWide ? JsonDocument.Parse(File.ReadAllText(path)) : JsonDocument.Parse(input);
            return read(document.RootElement);
        }
        catch (JsonException e)
        {
            throw new InvalidDataException($"{path}:{e.LineNumber + 1}:{e.BytePositionInLine + 1}: this is not {kind}: it is not whole, valid JSON");
        }
        catch (Exception e) when (e is InvalidOperationException or FormatException or InvalidDataException or ArgumentException)
        {
            throw new InvalidDataException($"{path}: this is not {kind} that Assay can read: {(e is InvalidDataException ? e.Message : "a field has the wrong kind of value")}");
        }
    }

    public static JsonElement Need(this JsonElement owner, string name) => owner.Find(name) ?? throw new InvalidDataException($"`{name}` is missing");

    public static JsonElement? Find(this JsonElement owner, string name) => owner.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static string Text(this JsonElement owner, string name) => owner.Need(name).GetString()!;

    public static void RequireVersion(JsonElement root, string name, int newest)
    {
        if (root.Need(name).GetInt32() is var version && version > newest)
            throw new InvalidDataException($"it is of version {version}, from a newer Assay");
    }
}
