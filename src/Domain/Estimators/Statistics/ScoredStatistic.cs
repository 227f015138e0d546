using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Writes each participant's score in a resample, and returns the resample's counts.</summary>
internal delegate byte[] Scorer(int replicate, double[] scores);

/// <summary>
/// A statistic that behaves like the mean of one score a participant, so that its standard error is theirs.
/// </summary>
internal abstract class ScoredStatistic : Statistic
{
    private const double NanosecondsPerResample = 50;
    private const double NanosecondsPerScore = 2.5;
    private const double ScratchBytesPerScore = 22;

    /// <summary>The least that it can be.</summary>
    protected virtual double Lowest => double.NegativeInfinity;

    internal sealed override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false)
    {
        var plain = PlainCost(n, linked, resampler, tabled);
        if (!resampler.NeedsErrors) return plain;
        return plain + resampler.CostOf(outputs: 1, ErrorNanoseconds(n), ScratchBytesPerScore * n);
    }

    internal sealed override Quantity Of(Column column, Resampler resampler, double origin = 0)
    {
        var plain = Plain(column, resampler with { NeedsErrors = false }, origin);
        if (!resampler.NeedsErrors) return plain;

        var errors = ErrorsOf(() => CreateScorer(column, resampler), column.Count, resampler);
        return GuardedT.Attach(plain with { Errors = errors }, column.Count, resampler, Lowest);
    }

    internal sealed override Quantity Difference(Column x, Column y, Resampler resampler)
    {
        if (!x.IsPairedWith(y) || !resampler.NeedsErrors) return base.Difference(x, y, resampler);
        var plain = base.Difference(x, y, resampler with { NeedsErrors = false });
        var errors = ErrorsOf(() => CreatePairScorer(x, y, resampler), x.Count, resampler);
        return GuardedT.Attach(plain with { Errors = errors }, x.Count, resampler);
    }

    private protected override string? WhatLacksAnError(bool paired) => null;

    private protected abstract Cost PlainCost(int n, bool linked, Resampler resampler, bool tabled);

    /// <summary>The statistic without its standard errors.</summary>
    private protected abstract Quantity Plain(Column column, Resampler resampler, double origin);

    private protected abstract Scorer CreateScorer(Column column, Resampler resampler);

    private static double ErrorNanoseconds(int n) =>
        SortedDraws.Nanoseconds(n, linked: true) + NanosecondsPerResample + NanosecondsPerScore * n;

    private static StandardErrors ErrorsOf(Func<Scorer> createScorer, int n, Resampler resampler)
    {
        Kernel CreateKernel()
        {
            var scorer = createScorer();
            var scores = new double[n];
            return (replicate, results) =>
            {
                byte[] counts = scorer(replicate, scores);
                results[0] = StandardError(scores, counts);
            };
        }

        Span<double> observed = [0];
        CreateKernel()(Draws.Original, observed);
        return new(observed[0], resampler.Replicate(outputs: 1, ErrorNanoseconds(n), CreateKernel)[0]);
    }

    private static double StandardError(double[] scores, byte[] counts)
    {
        int firstDrawn = counts.AsSpan().IndexOfAnyExcept((byte)0);
        double origin = scores[firstDrawn];
        double reach = 0;
        foreach (double score in scores) reach = double.MaxNative(reach, Math.Abs(score - origin));

        double scale = 1 / Moments.UnitFor(reach);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            double deviation = (scores[i] - origin) * scale;
            double counted = counts[i] * deviation;
            sum += counted;
            squares += counted * deviation;
        }

        double n = scores.Length;
        double variance = Math.Max(0, squares - sum * sum / n) / (n - 1);
        return Math.Sqrt(variance / n) / scale;
    }

    // A pair's score is that of x minus that of y.
    private Scorer CreatePairScorer(Column x, Column y, Resampler resampler)
    {
        var scoreX = CreateScorer(x, resampler);
        var scoreY = CreateScorer(y, resampler);
        var ofY = new double[y.Count];
        return (replicate, scores) =>
        {
            byte[] counts = scoreX(replicate, scores);
            scoreY(replicate, ofY);
            for (int i = 0; i < scores.Length; i++) scores[i] -= ofY[i];
            return counts;
        };
    }
}
