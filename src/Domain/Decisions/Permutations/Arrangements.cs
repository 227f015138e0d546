using System.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Decisions;

/// <summary>The ways that data could have fallen with no effect. Each is a set of marked items, one bit an item.</summary>
internal abstract class Arrangements(int items)
{
    protected const int WordBits = 64;

    public int Items => items;

    public int Words => (items + WordBits - 1) / WordBits;

    /// <summary>How many there are; infinite beyond any number that would be listed.</summary>
    public abstract double Count { get; }

    public static bool IsMarked(ulong[] marks, int item) => Bit(marks, item) == 1;

    public static int Bit(ulong[] marks, int item) => (int)(marks[item >> 6] >> item) & 1;

    public static void Toggle(ulong[] marks, int item) => marks[item >> 6] ^= 1UL << item;

    /// <summary>Writes the one with this index, from 0.</summary>
    public abstract void List(int index, ulong[] marks);

    /// <summary>Writes one at random, each being as likely.</summary>
    public abstract void Draw(RandomStream random, ulong[] marks);

    protected void ClearPadding(ulong[] marks) => marks[^1] &= ulong.MaxValue >> (WordBits * Words - items);
}

/// <summary>Any of the items may be marked: the pairs that are swapped, or the signs that are flipped.</summary>
internal sealed class Flips(int items) : Arrangements(items)
{
    public override double Count => Math.Pow(2, Items);

    public override void List(int index, ulong[] marks) => marks[0] = (ulong)index;

    public override void Draw(RandomStream random, ulong[] marks)
    {
        for (int word = 0; word < marks.Length; word++) marks[word] = random.Next();
        ClearPadding(marks);
    }
}

/// <summary>A fixed number of the items is marked, at most half: the values dealt to the smaller group.</summary>
internal sealed class Deals(int items, int marked) : Arrangements(items)
{
    // A first draw marks each item with a chance of this many binary digits.
    private const int ChanceBits = 8;

    private readonly int chance = (int)(((long)marked << ChanceBits) / items);

    public override double Count { get; } = Ways(items, marked);

    /// <summary>By the combinatorial number system: the index is Σ C(cⱼ, j) over the marked items cⱼ.</summary>
    public override void List(int index, ulong[] marks)
    {
        Array.Clear(marks);
        long rest = index;
        long ways = (long)Count;
        int left = marked;
        for (int item = Items - 1; left > 0; item--)
        {
            long without = ways * (item + 1 - left) / (item + 1);
            if (rest < without)
            {
                ways = without;
                continue;
            }
            Toggle(marks, item);
            rest -= without;
            ways -= without;
            left--;
        }
    }

    /// <remarks>
    /// Items are marked independently, 64 at a time, and the surplus or shortfall is then made up at
    /// random. Neither step tells items apart, so all sets of the right size are equally likely.
    /// </remarks>
    public override void Draw(RandomStream random, ulong[] marks)
    {
        int lowestDigit = BitOperations.TrailingZeroCount(chance);
        for (int word = 0; word < marks.Length; word++)
        {
            // With a fair bit, "or" takes a chance p to (1 + p)/2 and "and" to p/2.
            ulong bits = 0;
            for (int digit = lowestDigit; digit < ChanceBits; digit++)
                bits = (chance >> digit & 1) == 1 ? bits | random.Next() : bits & random.Next();
            marks[word] = bits;
        }
        ClearPadding(marks);

        int surplus = -marked;
        foreach (ulong bits in marks) surplus += BitOperations.PopCount(bits);
        ulong wrong = surplus > 0 ? 1UL : 0UL;
        for (int left = Math.Abs(surplus); left > 0;)
        {
            // Without a branch, which would be mispredicted.
            int item = random.Below(Items);
            ulong isWrong = (ulong)Bit(marks, item) ^ wrong ^ 1;
            marks[item >> 6] ^= isWrong << item;
            left -= (int)isWrong;
        }
    }

    private static double Ways(int items, int marked)
    {
        long ways = 1;
        for (int k = 1; k <= marked; k++)
        {
            ways = ways * (items - marked + k) / k;
            if (ways > int.MaxValue) return double.PositiveInfinity;
        }
        return ways;
    }
}
