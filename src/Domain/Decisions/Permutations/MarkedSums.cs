using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Decisions;

/// <summary>The sum and the sum of squares of the marked values, eight to a step and without a branch.</summary>
internal sealed class MarkedSums
{
    private const int WordBits = 64;

    // For each byte of marks, eight lanes that are all ones where its bit is set.
    private static readonly ulong[] Masks =
    [
        .. from marks in Enumerable.Range(0, 1 << Lanes.Count)
           from lane in Enumerable.Range(0, Lanes.Count)
           select (marks >> lane & 1) == 1 ? ulong.MaxValue : 0,
    ];

    // In units that keep squares in range, and padded with zeros to whole words of marks.
    private readonly double[] scaled;

    /// <param name="origin">Subtracted from every value.</param>
    /// <param name="reach">About how far from it they go.</param>
    public MarkedSums(ReadOnlySpan<double> values, double origin, double reach)
    {
        int words = (values.Length + WordBits - 1) / WordBits;
        double unit = Moments.UnitFor(reach);
        scaled = new double[words * WordBits];
        for (int i = 0; i < values.Length; i++) scaled[i] = (values[i] - origin) / unit;
        All = Of([.. Enumerable.Repeat(ulong.MaxValue, words)]);
    }

    public (double Sum, double Squares) All { get; }

    public (double Sum, double Squares) Of(ulong[] marks) =>
        Lanes.AreWide ? Of<WideLanes>(marks) : Of<NativeLanes>(marks);

    private unsafe (double, double) Of<T>(ulong[] marks) where T : struct, ILanes<T>
    {
        double* sums = stackalloc double[Lanes.Count];
        double* squares = stackalloc double[Lanes.Count];
        nint steps = scaled.Length / Lanes.Count;
        fixed (double* values = scaled)
        fixed (ulong* masks = Masks, words = marks)
        {
            byte* bytes = (byte*)words;
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                // Two steps at a time, so that an addition seldom waits for the one before it.
                T sum = T.Repeat(0.0);
                T square = T.Repeat(0.0);
                for (nint step = 0; step < steps; step += 2)
                {
                    double* next = values + step * Lanes.Count + lane;
                    T first = T.Load(next) & T.Load(masks + bytes[step] * Lanes.Count + lane);
                    T second = T.Load(next + Lanes.Count) & T.Load(masks + bytes[step + 1] * Lanes.Count + lane);
                    sum = sum.Plus(first.Plus(second));
                    square = square.Plus(first.Times(first).Plus(second.Times(second)));
                }
                sum.Store(sums + lane);
                square.Store(squares + lane);
            }
        }
        return (Lanes.Total(sums), Lanes.Total(squares));
    }
}
