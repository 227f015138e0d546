using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// The standard error of the mean score in a resample. With two linked columns, a participant's score
/// is that of the first minus that of the second. It serves one thread at a time.
/// </summary>
internal sealed class ScoreErrors(Column[] columns)
{
    public const double NanosecondsPerScore = 0.3;

    // A smaller sum of squares may have lost terms to underflow.
    private const double SmallestSafeSquares = 1e-280;

    private double[]? scores;
    private double[]? widened;

    private long N => columns[0].Sample.N;

    /// <param name="counts">One for each row.</param>
    public double Of(Scoring[] scorings, double[] counts)
    {
        scores ??= new double[columns[0].Sample.RowCount];
        Array.Clear(scores);
        for (int k = 0; k < columns.Length; k++)
        {
            var rows = columns[k].Rows;
            double sign = k == 0 ? 1 : -1;
            for (int row = 0; row < rows.Length; row++) scores[row] += sign * scorings[k].Of(rows[row]);
        }
        return Moments.Of(scores, counts, N).StandardError;
    }

    /// <param name="values">Those of each column.</param>
    public double Of(Scoring[] scorings, byte[] counts, SummableValues[] values)
    {
        double unit = Math.Max(UnitOf(scorings[0], values[0]), UnitOf(scorings[^1], values[^1]));
        var (sum, squares) = Lanes.AreWide
            ? Sums<WideLanes>(scorings, counts, values, unit)
            : Sums<NativeLanes>(scorings, counts, values, unit);
        double centred = squares - sum * sum / N;
        bool keepsDigits = centred > Rounding.LeastRemainder * squares && squares > SmallestSafeSquares;
        if (keepsDigits) return unit * Math.Sqrt(centred / (N - 1) / N);

        widened ??= new double[counts.Length];
        for (int row = 0; row < counts.Length; row++) widened[row] = counts[row];
        return Of(scorings, widened);
    }

    private static double UnitOf(Scoring scoring, SummableValues values) =>
        scoring.Scale * values.Unit * (scoring.IsSquared ? values.Unit : 1);

    private static unsafe (double Sum, double Squares) Sums<T>(
        Scoring[] scorings, byte[] counts, SummableValues[] values, double unit) where T : struct, ILanes<T>
    {
        double* sums = stackalloc double[2 * Lanes.Count];
        double* sumsOfSquares = sums + Lanes.Count;
        var ofFirst = new LaneScoring<T>(scorings[0], values[0], unit);
        var ofSecond = new LaneScoring<T>(scorings[^1], values[^1], unit);
        bool isPair = values.Length > 1;
        fixed (byte* start = counts)
        fixed (double* first = values[0].Transposed, second = values[^1].Transposed)
        {
            byte* end = start + counts.Length;
            nint row = 0;
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T sum = default;
                T squares = default;
                for (byte* block = start + SummableValues.CountsPerLane * lane; block < end; block += SummableValues.Block)
                {
                    T packed = T.Load(block);
                    for (int part = 0; part < SummableValues.CountsPerLane; part++)
                    {
                        T score = ofFirst.Of(T.Load(first + row));
                        if (isPair) score = score.Minus(ofSecond.Of(T.Load(second + row)));
                        T counted = SummableValues.LowBytes(packed).Times(score);
                        sum = sum.Plus(counted);
                        squares = squares.Plus(counted.Times(score));
                        row += T.Count;
                        packed >>= 8;
                    }
                }
                sum.Store(sums + lane);
                squares.Store(sumsOfSquares + lane);
            }
        }
        return (Lanes.Total(sums), Lanes.Total(sumsOfSquares));
    }

    /// <summary>A <see cref="Scoring"/> of values as they are stored, giving scores in a common unit.</summary>
    private readonly struct LaneScoring<T> where T : struct, ILanes<T>
    {
        private readonly T low;
        private readonly T high;
        private readonly T centre;
        private readonly T scale;
        private readonly bool isSquared;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public LaneScoring(Scoring scoring, SummableValues values, double unit)
        {
            low = T.Repeat(values.Stored(scoring.Low));
            high = T.Repeat(values.Stored(scoring.High));
            centre = T.Repeat(values.Stored(scoring.Centre));
            scale = T.Repeat(UnitOf(scoring, values) / unit);
            isSquared = scoring.IsSquared;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of(T value)
        {
            T distance = value.Clamp(low, high).Minus(centre);
            T scaled = distance.Times(scale);
            return isSquared ? scaled.Times(distance) : scaled;
        }
    }
}
