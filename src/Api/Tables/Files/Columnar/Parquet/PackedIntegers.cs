using System.Numerics;

namespace EstimationApi.Tables;

/// <summary>Parquet's ways of packing whole numbers. Each fills all of its result, or throws.</summary>
internal static class PackedIntegers
{
    private const int GroupSize = 8;

    /// <summary>Whether runs of single bits start with this many ones, as in a page without nulls.</summary>
    public static bool AreAllOnes(ReadOnlySpan<byte> data, int count)
    {
        for (int at = 0; count > 0;)
        {
            int header = Varint.Size(data, ref at);
            bool isRepeat = header % 2 == 0;
            int length = Math.Min(count, checked(header / 2 * (isRepeat ? 1 : GroupSize)));
            if (isRepeat ? data[at++] != 1 : !AreOnes(data.Slice(at, (length + 7) / 8), length)) return false;
            if (!isRepeat) at += header / 2;
            count -= length;
        }
        return true;
    }

    /// <summary>Runs that each repeat one number, or pack groups of eight.</summary>
    public static void ReadRuns(ReadOnlySpan<byte> data, int bits, Span<int> numbers)
    {
        if (bits > 32) throw ColumnarFile.Damaged();
        for (int at = 0; !numbers.IsEmpty;)
        {
            int header = Varint.Size(data, ref at);
            bool isRepeat = header % 2 == 0;
            var run = numbers[..Math.Min(numbers.Length, checked(header / 2 * (isRepeat ? 1 : GroupSize)))];
            if (isRepeat)
            {
                int width = (bits + 7) / 8;
                run.Fill((int)Word(data.Slice(at, width)));
                at += width;
            }
            else
            {
                ReadBits(data[at..], bits, run);
                at = checked(at + header / 2 * bits);
            }
            numbers = numbers[run.Length..];
        }
    }

    /// <summary>Numbers of up to 32 bits, end to end from the lowest bit.</summary>
    public static void ReadBits(ReadOnlySpan<byte> data, int bits, Span<int> numbers)
    {
        if ((long)numbers.Length * bits > 8L * data.Length) throw ColumnarFile.Damaged();
        ulong mask = (1UL << bits) - 1;
        long bit = 0;
        for (int i = 0; i < numbers.Length; i++, bit += bits)
            numbers[i] = (int)((Word(data[(int)(bit >> 3)..]) >> (int)(bit & 7)) & mask);
    }

    /// <summary>A first number, and then blocks of differences above each block's least.</summary>
    /// <returns>How many bytes they took.</returns>
    public static int ReadDeltas<T>(ReadOnlySpan<byte> data, Span<T> numbers) where T : IBinaryInteger<T>
    {
        int at = 0;
        int blockSize = Varint.Size(data, ref at);
        int miniblocks = Varint.Size(data, ref at);
        int each = blockSize / miniblocks;
        if (Varint.Size(data, ref at) != numbers.Length || each == 0 || each % GroupSize != 0) throw ColumnarFile.Damaged();

        long last = Varint.Signed(data, ref at);
        numbers[0] = T.CreateTruncating(last);
        for (int next = 1; next < numbers.Length;)
        {
            long least = Varint.Signed(data, ref at);
            var widths = data.Slice(at, miniblocks);
            at += miniblocks;
            for (int miniblock = 0; miniblock < miniblocks && next < numbers.Length; miniblock++)
            {
                int bits = widths[miniblock] <= 64 ? widths[miniblock] : throw ColumnarFile.Damaged();
                for (int i = 0; i < each && next < numbers.Length; i++)
                    numbers[next++] = T.CreateTruncating(last += least + WideBits(data[at..], (long)i * bits, bits));
                at = checked(at + each / GroupSize * bits);
            }
        }
        return at;
    }

    private static bool AreOnes(ReadOnlySpan<byte> data, int bits) =>
        !data[..(bits / 8)].ContainsAnyExcept(byte.MaxValue) && (bits % 8 == 0 || (byte)(data[^1] | 0xFF << bits % 8) == 0xFF);

    private static long WideBits(ReadOnlySpan<byte> data, long first, int bits)
    {
        var own = data[(int)(first >> 3)..(int)((first + bits + 7) >> 3)];
        var both = new UInt128(own.Length > sizeof(long) ? own[^1] : 0UL, Word(own));
        return (long)(ulong)((both >> (int)(first & 7)) & ((UInt128.One << bits) - 1));
    }

    /// <summary>The first eight bytes, or as many as there are.</summary>
    private static ulong Word(ReadOnlySpan<byte> data)
    {
        if (data.Length >= sizeof(ulong)) return BitConverter.ToUInt64(data);
        ulong word = 0;
        for (int i = 0; i < data.Length; i++) word |= (ulong)data[i] << (8 * i);
        return word;
    }
}
