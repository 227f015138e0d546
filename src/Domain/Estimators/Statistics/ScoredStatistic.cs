using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Writes each participant's score in a resample, and returns the resample's counts.</summary>
internal delegate byte[] Scorer(int replicate, double[] scores);

/// <summary>A statistic that behaves like the mean of one score a participant, so that its standard error is theirs.</summary>
internal abstract class ScoredStatistic : Statistic
{
    internal sealed override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        PlainCost(n, linked, resampler, tabled) + (resampler.NeedsErrors ? resampler.CostOf(1, ErrorNanoseconds(n), 22.0 * n) : default);

    internal sealed override Quantity Of(Column column, Resampler resampler, double origin = 0) =>
        Plain(column, resampler with { NeedsErrors = false }, origin) with { Errors = Errors(column, null, resampler) };

    internal sealed override Quantity Difference(Column x, Column y, Resampler resampler) =>
        x.Stream == y.Stream
            ? base.Difference(x, y, resampler with { NeedsErrors = false }) with { Errors = Errors(x, y, resampler) }
            : base.Difference(x, y, resampler);

    private protected abstract Cost PlainCost(int n, bool linked, Resampler resampler, bool tabled);

    private protected abstract Quantity Plain(Column column, Resampler resampler, double origin);

    private protected abstract Scorer CreateScorer(Column column, Resampler resampler);

    private static double ErrorNanoseconds(int n) => SortedDraws.Nanoseconds(n, true) + 50 + 2.5 * n;

    private StandardErrors? Errors(Column x, Column? pairedY, Resampler resampler)
    {
        if (!resampler.NeedsErrors) return null;
        int n = x.Count;
        Kernel CreateKernel()
        {
            Scorer first = CreateScorer(x, resampler);
            Scorer? second = pairedY is null ? null : CreateScorer(pairedY, resampler);
            double[] scores = new double[n], others = new double[n];
            return (replicate, results) =>
            {
                byte[] counts = first(replicate, scores);
                if (second is not null)
                {
                    second(replicate, others);
                    for (int i = 0; i < n; i++) scores[i] -= others[i];
                }
                results[0] = StandardError(scores, counts);
            };
        }

        Span<double> observed = [0];
        CreateKernel()(Draws.Original, observed);
        return new(observed[0], resampler.Replicate(1, ErrorNanoseconds(n), CreateKernel)[0]);
    }

    private static double StandardError(double[] scores, byte[] counts)
    {
        double origin = scores[counts.AsSpan().IndexOfAnyExcept((byte)0)], n = scores.Length, reach = 0, sum = 0, squares = 0;
        foreach (double score in scores) reach = double.MaxNative(reach, Math.Abs(score - origin));

        double scale = 1 / Moments.UnitFor(reach);
        for (int i = 0; i < scores.Length; i++)
        {
            double deviation = (scores[i] - origin) * scale, counted = counts[i] * deviation;
            sum += counted;
            squares += counted * deviation;
        }
        return Math.Sqrt(Math.Max(0, squares - sum * sum / n) / (n - 1) / n) / scale;
    }
}
