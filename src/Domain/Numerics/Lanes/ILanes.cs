using System.Diagnostics.CodeAnalysis;

namespace EstimationApi.Domain.Numerics;

/// <summary>
/// One hardware vector of 64-bit lanes. A kernel always computes eight lanes, in as many passes
/// as it takes, so its result is the same on any hardware. The framework's own fallback from
/// Vector512 to 128 bits is twenty times slower.
/// </summary>
/// <remarks>
/// Operators treat a lane as a whole number, and <see cref="Plus"/> and its kin as a double.
/// </remarks>
internal unsafe interface ILanes<T> where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract T Indices { get; }

    static abstract T Repeat(ulong word);

    static abstract T Repeat(double number);

    static abstract T Load(void* source);

    static abstract T operator +(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator <<(T a, int by);

    static abstract T operator >>(T a, int by);

    void Store(void* target);

    T RotateLeft([ConstantExpected] byte by);

    /// <summary>A mask of the signed bytes that are greater than the other's.</summary>
    T Exceeds(T other);

    /// <summary>Looks bytes under 16 up in this table of sixteen, which must be repeated across the vector.</summary>
    T At(T indices);

    /// <summary>Of each lane's eight, which must add up to less than 256.</summary>
    T SumOfBytes();

    /// <summary>Multiplies 16-bit parts, which must be under 2¹⁵, and adds the products up two by two.</summary>
    T ProductsInPairs(T other);

    /// <summary>Of its lanes, as whole numbers.</summary>
    ulong Total();

    T Plus(T other);

    T Minus(T other);

    T Times(T other);

    T Over(T other);

    T Clamp(T low, T high);
}
