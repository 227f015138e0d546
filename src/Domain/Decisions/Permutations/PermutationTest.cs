using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Decisions;

/// <summary>A permutation test of no effect.</summary>
/// <param name="PValue">The two-sided p-value; null if the data leave the effect's statistic undefined.</param>
/// <param name="Exact">Whether every arrangement of the data was tried.</param>
/// <param name="Arrangements">How many were tried.</param>
public sealed record Permutation(double? PValue, bool Exact, int Arrangements);

/// <summary>Gives |T| for a set of marks. It owns its scratch space, and serves one thread at a time.</summary>
internal delegate double Scorer(ulong[] marks);

/// <summary>A test statistic, prepared for some data.</summary>
/// <param name="Observed">The marks of the data as they fell.</param>
/// <param name="Allowance">How far short of an observed |T| another may fall, and still tie with it.</param>
internal sealed record ArrangementScoring(ulong[] Observed, Func<Scorer> CreateScorer, Func<double, double> Allowance)
{
    // Shares of 1 + |T|: what sums can gather, and what the data's own rounding does.
    private const double ShareOfSums = 1e-9;
    private const double ShareOfMagnitude = 1e-14;

    /// <summary>The allowance of a statistic without units.</summary>
    public static Func<double, double> Relative(double magnitude, double range)
    {
        double share = ShareOfSums + ShareOfMagnitude * magnitude / range;
        return observed => range > 0 && double.IsFinite(observed) ? (1 + observed) * share : 0;
    }

    /// <summary>|effect/error|, with 0 for 0/0.</summary>
    public static double Ratio(double effect, double error) => effect == 0 ? 0 : Math.Abs(effect / error);
}

/// <summary>Counts the arrangements whose statistic is as far from 0 as the data's, ties included.</summary>
/// <param name="NanosecondsPerItem">To draw and score one arrangement.</param>
/// <param name="Prepare">Null if these data leave the statistic undefined.</param>
internal sealed record PermutationTest(Arrangements Arrangements, double NanosecondsPerItem, Func<ArrangementScoring?> Prepare)
{
    private const double NanosecondsToStart = 80;
    private const double NanosecondsToListItem = 3;

    // For each item.
    private const double SetUpNanoseconds = 30;
    private const double SetUpBytes = 40;
    private const double ScratchBytes = 16;

    public bool IsExact(IntervalOptions options) => Arrangements.Count <= options.Resamples;

    public Cost CostOf(IntervalOptions options)
    {
        double bytes = SetUpBytes + ScratchBytes * Cost.ThreadsAtOnce;
        return Arrangements.Items * Cost.Nanoseconds(SetUpNanoseconds, bytes)
            + Runs(options) * Cost.Nanoseconds(Nanoseconds(options), sizeof(double));
    }

    /// <param name="stream">That of the data's resamples. The arrangements get another.</param>
    public Permutation Run(IntervalOptions options, int stream, Compute compute, Warnings warnings)
    {
        bool isExact = IsExact(options);
        int runs = Runs(options);
        if (Prepare() is not { } scoring) return new(PValue: null, isExact, runs);

        Kernel CreateKernel()
        {
            var score = scoring.CreateScorer();
            var marks = new ulong[Arrangements.Words];
            return (run, results) =>
            {
                if (isExact) Arrangements.List(run, marks);
                else Arrangements.Draw(new RandomStream(options.Seed, ~stream, run), marks);
                results[0] = score(marks);
            };
        }

        double observed = scoring.CreateScorer()(scoring.Observed);
        double least = observed - scoring.Allowance(observed);
        double[] scores = Resampler.None.On(compute).Repeat(runs, outputs: 1, Nanoseconds(options), CreateKernel)[0];
        int asFar = scores.Count(score => score >= least);

        WarnIfFew(options.Level, warnings);

        // The data are one more arrangement beside those drawn (Phipson and Smyth 2010).
        return new(isExact ? (double)asFar / runs : (asFar + 1.0) / (runs + 1), isExact, runs);
    }

    private int Runs(IntervalOptions options) => (int)Math.Min(Arrangements.Count, options.Resamples);

    private double Nanoseconds(IntervalOptions options)
    {
        double listing = IsExact(options) ? NanosecondsToListItem : 0;
        return NanosecondsToStart + (NanosecondsPerItem + listing) * Arrangements.Items;
    }

    private void WarnIfFew(ConfidenceLevel level, Warnings warnings)
    {
        if (2 / Arrangements.Count <= level.Alpha) return;
        warnings.Add(WarningCode.SmallSample,
            $"The data have only {Arrangements.Count:N0} arrangements, " +
            "too few for a two-sided permutation test to find an effect at this level.");
    }
}
