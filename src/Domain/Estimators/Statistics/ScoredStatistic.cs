using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>A resample's statistic, and how its values are scored.</summary>
internal readonly record struct Scored(double Statistic, Scoring Scoring);

/// <param name="counts">Those of the resample.</param>
internal delegate Scored Scorer(int replicate, out byte[] counts);

/// <summary>
/// A statistic that behaves like the mean of one score a participant, so that its standard error is theirs.
/// </summary>
internal abstract class ScoredStatistic : Statistic
{
    private const int StatisticOutput = 0;
    private const int ErrorOutput = 1;
    private const int Outputs = 2;

    private const double NanosecondsPerResample = 100;
    private const double NanosecondsPerValue = 0.2 + ScoreErrors.NanosecondsPerScore;
    private const double NanosecondsPerCountedRow = 12;
    private const double ScratchBytesPerValue = 22;

    internal sealed override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false)
    {
        if (!resampler.NeedsErrors) return PlainCost(n, linked, resampler, tabled);
        return PlainCost(n, linked, EstimatesOnly(resampler), tabled) + new Cost(Seconds: 0, SummableValues.Bytes(n))
            + resampler.CostOf(Outputs, Nanoseconds(n, linked), ScratchBytesPerValue * n);
    }

    internal sealed override Quantity Of(Column column, Resampler resampler, double origin = 0)
    {
        if (!resampler.NeedsErrors) return Plain(column, resampler, origin);
        return WithErrors(Plain(column, EstimatesOnly(resampler), origin), [column], resampler, origin);
    }

    internal sealed override Quantity Difference(Column x, Column y, Resampler resampler)
    {
        if (!x.IsPairedWith(y) || !resampler.NeedsErrors) return base.Difference(x, y, resampler);
        var estimate = base.Difference(x, y, EstimatesOnly(resampler));
        return WithErrors(estimate, [x, y], resampler, y.Sample.Median);
    }

    private protected sealed override Cost CountedCost(Sample sample, bool linked, Resampler resampler) =>
        resampler.NeedsErrors
            ? Recounting.CostOfReplicates(sample, resampler, Outputs, NanosecondsPerCountedRow * sample.RowCount)
            : PlainCountedCost(sample, linked, resampler);

    private protected override string? WhatLacksAnError(bool paired) => null;

    private protected abstract Cost PlainCost(int n, bool linked, Resampler resampler, bool tabled);

    private protected abstract Cost PlainCountedCost(Sample sample, bool linked, Resampler resampler);

    /// <summary>The statistic without its standard errors.</summary>
    private protected abstract Quantity Plain(Column column, Resampler resampler, double origin);

    private protected abstract Scorer CreateScorer(Column column, SummableValues values, Resampler resampler, double origin);

    /// <summary>The same for a counted column.</summary>
    /// <param name="scratch">Room for two numbers an entry.</param>
    private protected abstract Scored Score(Tally tally, double[] scratch, double origin);

    private static Resampler EstimatesOnly(Resampler resampler) => resampler with { Count = 0, NeedsErrors = false };

    private static double Nanoseconds(int n, bool linked) =>
        SortedDraws.Nanoseconds(n, linked) + NanosecondsPerResample + NanosecondsPerValue * n;

    // One draw serves both the statistic and its error.
    private Quantity WithErrors(Quantity estimate, Column[] columns, Resampler resampler, double origin)
    {
        var sample = columns[0].Sample;
        SummableValues[] values = sample.IsCounted ? [] : Array.ConvertAll(columns, SummableValues.AboutMiddle);
        Kernel CreateKernel() => sample.IsCounted
            ? CountedKernel(columns, resampler, origin)
            : KernelOfValues(columns, values, resampler, origin);
        double each = sample.IsCounted
            ? RowDraws.Nanoseconds(sample) + NanosecondsPerCountedRow * sample.RowCount
            : Nanoseconds(sample.Count, columns[0].Linked);

        Span<double> observed = stackalloc double[Outputs];
        CreateKernel()(Draws.Original, observed);
        double[][] series = resampler.Replicate(Outputs, columns.Length * each, CreateKernel);
        return estimate with { Replicates = series[StatisticOutput], Errors = new(observed[ErrorOutput], series[ErrorOutput]) };
    }

    private Kernel KernelOfValues(Column[] columns, SummableValues[] values, Resampler resampler, double origin)
    {
        Scorer[] scorers = [.. columns.Zip(values, (column, own) => CreateScorer(column, own, resampler, origin))];
        var errors = new ScoreErrors(columns);
        var scorings = new Scoring[columns.Length];
        return (replicate, results) =>
        {
            (results[StatisticOutput], scorings[0]) = scorers[0](replicate, out byte[] counts);
            if (scorers.Length > 1) Subtract(scorers[1](replicate, out _), scorings, results);
            results[ErrorOutput] = errors.Of(scorings, counts, values);
        };
    }

    private Kernel CountedKernel(Column[] columns, Resampler resampler, double origin)
    {
        var draws = Array.ConvertAll(columns, column => new RowDraws(column, resampler));
        var errors = new ScoreErrors(columns);
        var scorings = new Scoring[columns.Length];
        var scratch = new double[2 * columns[0].Sample.RowCount];
        return (replicate, results) =>
        {
            double[] counts = draws[0].Counts(replicate);
            (results[StatisticOutput], scorings[0]) = Score(draws[0].TallyOf(counts), scratch, origin);
            if (draws.Length > 1) Subtract(Score(draws[1].TallyOf(counts), scratch, origin), scorings, results);
            results[ErrorOutput] = errors.Of(scorings, counts);
        };
    }

    private static void Subtract(Scored second, Scoring[] scorings, Span<double> results)
    {
        results[StatisticOutput] -= second.Statistic;
        scorings[1] = second.Scoring;
    }
}
