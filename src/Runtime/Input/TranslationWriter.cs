using System.Buffers;
using System.Text;

namespace Assay.Input;

/// <summary>Writes the XML of a <see cref="Translation"/>, noting where each part comes from.</summary>
internal sealed class TranslationWriter(long expectedLength)
{
    private static readonly SearchValues<byte> SpecialInText = SearchValues.Create("&<>\r"u8);
    private static readonly SearchValues<byte> SpecialInAttribute = SearchValues.Create("&<>\r\n\t\""u8);

    private readonly List<Origin> _origins = [];
    private readonly HashSet<int> _standIns = [];
    private byte[] _text = GC.AllocateUninitializedArray<byte>((int)Math.Min(expectedLength + 1024, Array.MaxLength));

    public int Length { get; private set; }

    /// <summary>Says where what is written next comes from.</summary>
    public void Mark(Place place, IOriginNode? node = null, bool isVerbatim = false, bool isStandIn = false)
    {
        _origins.Add(new Origin(Length, place, isVerbatim, node));
        if (isStandIn)
            _standIns.Add(Length);
    }

    public void Write(string markup) => Length += Encoding.UTF8.GetBytes(markup, Room(Encoding.UTF8.GetByteCount(markup)));

    public void Write(ReadOnlySpan<byte> markup)
    {
        markup.CopyTo(Room(markup.Length));
        Length += markup.Length;
    }

    public static bool NeedsEscapes(ReadOnlySpan<byte> value, bool inAttribute) => value.ContainsAny(inAttribute ? SpecialInAttribute : SpecialInText);

    public void WriteEscaped(ReadOnlySpan<byte> value, bool inAttribute)
    {
        while (value.IndexOfAny(inAttribute ? SpecialInAttribute : SpecialInText) is >= 0 and var at)
        {
            Write(value[..at]);
            Write(value[at] switch { (byte)'&' => "&amp;", (byte)'<' => "&lt;", (byte)'>' => "&gt;", (byte)'"' => "&quot;", var space => $"&#{space};" });
            value = value[(at + 1)..];
        }
        Write(value);
    }

    public Translation Finish() => new(_text.AsMemory(0, Length), _origins) { StandIns = _standIns };

    private Span<byte> Room(int count)
    {
        long needed = (long)Length + count;
        if (needed > Array.MaxLength)
            throw new FatalFault(InputRules.LimitExceeded, default, "as XML, the file would be larger than 2 GiB, the most that Assay can read");
        if (needed > _text.Length)
            Array.Resize(ref _text, (int)Math.Min(Math.Max(needed + 4096, 2L * _text.Length), Array.MaxLength));
        return _text.AsSpan(Length);
    }
}
