using System.Buffers.Binary;

namespace Assay.Characterisation.Filters;

/// <summary>Normalises sound to doubles from -1 to 1, which hold every sample of up to 32 bits exactly.</summary>
internal static class Sound
{
    private const int SamplesAtOnce = 1 << 13;

    public static Blob Of(Blob input, FilterCall call, FilterContext context)
    {
        string coding = call.Name;
        long size = coding is "muLaw" or "aLaw" ? 1 : call.Whole("size", 0);
        if (!(coding switch { "signed" or "unsigned" or "muLaw" or "aLaw" => size is >= 1 and <= 4, "float" => size is 4 or 8, _ => false }))
            return context.Undecoded(input, $"sound in the encoding {Constraint.Show(coding)}");

        bool isBigEndian = call["byteOrder"]?.Text == "bigEndian";
        return new DecodedBlob(() => Decode(input, coding, (int)size, isBigEndian), input.Length / size * sizeof(double), input.Verify,
            new Layout(Layout.Pcm, call.Small("channels", ushort.MaxValue), SampleType.Float64));
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Decode(Blob input, string coding, int size, bool isBigEndian)
    {
        using var stream = input.Open();
        byte[] stored = new byte[SamplesAtOnce * size], output = new byte[SamplesAtOnce * sizeof(double)];
        Func<ulong, double> level = coding switch
        {
            "signed" => bits => (int)(bits << (32 - (8 * size))) / 2147483648.0,
            "unsigned" => bits => ((uint)(bits << (32 - (8 * size))) / 2147483648.0) - 1,
            "muLaw" => bits => MuLaw(~(int)bits) / 32768.0,
            "aLaw" => bits => ALaw((int)bits ^ 0x55) / 32768.0,
            _ => bits => (size == 4 ? BitConverter.UInt32BitsToSingle((uint)bits) : BitConverter.UInt64BitsToDouble(bits)) is var value && value == 0 ? 0 : value,
        };
        for (int count; (count = stream.ReadAtLeast(stored, stored.Length, throwOnEndOfStream: false) / size) > 0;)
        {
            for (int i = 0; i < count; i++)
            {
                ulong bits = 0;
                for (int k = 0; k < size; k++)
                    bits = (bits << 8) | stored[(i * size) + (isBigEndian ? k : size - 1 - k)];
                BinaryPrimitives.WriteDoubleBigEndian(output.AsSpan(i * sizeof(double)), level(bits));
            }
            yield return output.AsMemory(0, count * sizeof(double));
        }
    }

    // G.711: a sign, three bits of exponent and four of mantissa.
    private static int MuLaw(int code) => (((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132) * ((code & 128) == 0 ? 1 : -1);

    private static int ALaw(int code) => (((code >> 4) & 7) is > 0 and var exponent ? (((code & 15) << 4) + 264) << (exponent - 1) : ((code & 15) << 4) + 8) * ((code & 128) == 0 ? -1 : 1);
}
