using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using static EstimationApi.Domain.Estimators.MomentOutputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// The mean and standard deviation under Bayesian weights, Σwx and Σw(x − mean)²·n/(n − 1), or of the
/// wild resample x̄ ± (x − x̄)·√(n/(n − 1)).
/// </summary>
internal sealed class ReweightedMoments
{
    // A variance this small beside the mean square is only the rounding of their subtraction.
    private const double RoundingOfSquares = 1e-14;

    private const double NanosecondsPerCall = 60;
    private const double NanosecondsToWeigh = 0.3;
    private const double NanosecondsToFlip = 0.12;

    private readonly Column column;
    private readonly double origin;
    private readonly Resampler resampler;
    private readonly Moments all;
    private readonly double unit;
    private readonly double[] residuals;

    public ReweightedMoments(Column column, double origin, Resampler resampler)
    {
        this.column = column;
        this.origin = origin;
        this.resampler = resampler;
        all = column.Sample.Moments;
        unit = Moments.UnitFor(all.StandardDeviation);
        residuals = new double[Draws.Padded(column.Count)];
        var values = column.Values;
        for (int i = 0; i < values.Length; i++) residuals[i] = -all.MeanFrom(values[i]) / unit;
    }

    public static double Nanoseconds(int n, ResamplingKind kind) => NanosecondsPerCall +
        (kind == ResamplingKind.Wild ? NanosecondsToFlip * n : Draws.WeighingNanoseconds(n) + NanosecondsToWeigh * n);

    /// <summary>Of values whose distances from the data's mean have this mean and this root mean square.</summary>
    public static Moments Shifted(Moments data, double shift, double rootMeanSquare)
    {
        double share = shift / rootMeanSquare;
        double left = 1 - share * share;
        double spread = left > RoundingOfSquares ? rootMeanSquare * Math.Sqrt(left * data.Count / (data.Count - 1.0)) : 0;
        return data with { Offset = data.Offset + shift, StandardDeviation = spread };
    }

    public Kernel CreateKernel()
    {
        var draws = resampler.DrawsOf(column);
        bool isWild = resampler.Kind == ResamplingKind.Wild;
        return (replicate, results) =>
        {
            var moments = isWild ? Flipped(draws.SignBits(replicate)) : Weighted(draws.Exponentials(replicate));
            results[MeanOutput] = moments.MeanFrom(origin);
            results[SpreadOutput] = moments.StandardDeviation;
        };
    }

    // No sign changes a square.
    private Moments Flipped(ulong[] signBits)
    {
        double sum = Lanes.AreWide ? FlippedSum<WideLanes>(signBits) : FlippedSum<NativeLanes>(signBits);
        double shift = sum / Math.Sqrt(all.Count * (all.Count - 1.0)) * unit;
        return Shifted(all, shift, rootMeanSquare: all.StandardDeviation);
    }

    private Moments Weighted(double[] weights) =>
        Lanes.AreWide ? Weighted<WideLanes>(weights) : Weighted<NativeLanes>(weights);

    private unsafe double FlippedSum<T>(ulong[] signBits) where T : struct, ILanes<T>
    {
        double* sums = stackalloc double[Lanes.Count];
        T signOnly = T.Repeat(1ul << 63);
        fixed (double* values = residuals)
        fixed (ulong* words = signBits)
        {
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                // Two sums, so that an addition need not wait for the one before it.
                T even = default;
                T odd = default;
                for (nint start = 0; start < residuals.Length; start += Draws.SignsPerRound)
                {
                    T bits = T.Load(words + start / Draws.SignsPerWord + lane);
                    nint end = Math.Min(residuals.Length, start + Draws.SignsPerRound);
                    for (nint i = start + lane; i < end; i += 2 * Lanes.Count)
                    {
                        even = even.Plus(T.Load(values + i) ^ (bits & signOnly));
                        odd = odd.Plus(T.Load(values + i + Lanes.Count) ^ ((bits << 1) & signOnly));
                        bits <<= 2;
                    }
                }
                even.Plus(odd).Store(sums + lane);
            }
        }
        return Lanes.Total(sums);
    }

    private unsafe Moments Weighted<T>(double[] weights) where T : struct, ILanes<T>
    {
        double* totals = stackalloc double[3 * Lanes.Count];
        double* sums = totals + Lanes.Count;
        double* sumsOfSquares = sums + Lanes.Count;
        fixed (double* values = residuals, ofEach = weights)
        {
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                T total = default, sum = default, squares = default;
                for (nint i = lane; i < residuals.Length; i += Lanes.Count)
                {
                    T weight = T.Load(ofEach + i);
                    T weighted = weight.Times(T.Load(values + i));
                    total = total.Plus(weight);
                    sum = sum.Plus(weighted);
                    squares = squares.Plus(weighted.Times(T.Load(values + i)));
                }
                total.Store(totals + lane);
                sum.Store(sums + lane);
                squares.Store(sumsOfSquares + lane);
            }
        }
        double share = 1 / Lanes.Total(totals);
        return Shifted(all, Lanes.Total(sums) * share * unit, Math.Sqrt(Lanes.Total(sumsOfSquares) * share) * unit);
    }
}
