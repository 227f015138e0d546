using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.Differences;

/// <summary>The distribution of all pairwise differences between two groups, or of the paired ones.</summary>
public sealed class DifferencesPlan
{
    private const int MostShown = 10_000;
    private const double Median = 0.5;

    // Of Cliff's delta and the classic tests.
    private static readonly Cost CostPerValue = Cost.Nanoseconds(80, bytes: 48);

    private readonly Comparison comparison;
    private readonly double[] probabilities;
    private readonly double[] asymmetryProbabilities;
    private readonly Resampler resampler;
    private readonly Adviser adviser;

    // Every quantile that a result is made of, once.
    private readonly double[] needed;

    public DifferencesPlan(
        TwoSamples samples, double[] probabilities, double[] asymmetryProbabilities, IntervalOptions intervals)
    {
        comparison = Comparison.Of(samples, mu: 0, new EffectOptions(Textbook: intervals.Textbook));
        resampler = Resampler.For(intervals);
        adviser = new(intervals);
        this.probabilities = Probabilities.Checked(probabilities, "probabilities");
        this.asymmetryProbabilities =
            Probabilities.Checked(asymmetryProbabilities, "asymmetryProbabilities", below: Median);
        double[] all = [.. probabilities, .. asymmetryProbabilities, .. asymmetryProbabilities.Select(Mirrored), Median];
        needed = [.. all.Distinct()];

        InputException.ThrowIf(resampler.NeedsErrors, "interval",
            "Quantiles of differences have no studentized interval. Use percentile or bca.");
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Bayesian && !samples.Paired, "resampling",
            "Bayesian resampling serves paired differences only. Use classic.");
        Statistic.From(StatisticKind.Quantile).Check(resampler, paired: false);
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost =>
        Samples.SortingCost
        + comparison.CostOfEach(sample => sample.Count * CostPerValue)
        + resampler.IntervalCost().Repeated(1 + probabilities.Length + asymmetryProbabilities.Length)
        + resampler.CostOf(asymmetryProbabilities.Length, nanosecondsEach: 0)
        + (Samples.Paired ? PairedQuantilesCost() : new PairwiseQuantiles(X, Y, needed).CostOf(resampler));

    private TwoSamples Samples => comparison.Samples;

    private ConfidenceLevel Level => resampler.Options.Level;

    private Column X => comparison.X;

    private Column Y => comparison.Y;

    public DifferencesResult Run(Compute compute, Warnings warnings)
    {
        Samples.Sort(compute);
        var drawing = resampler.On(compute);
        Sample? paired = Samples.Paired ? X.Sample.Minus(Y.Sample) : null;
        var (alone, forSums) = paired is null ? OfAllPairs(drawing, warnings) : OfPairs(paired, drawing, warnings);
        WilcoxRules.WarnIfSmall(Samples.SmallerCount, needed, resampler.Options, warnings);

        Quantity[] asked = [.. probabilities.Prepend(Median).Select(p => alone[Array.IndexOf(needed, p)])];
        var estimates = drawing.Estimates(asked, "a quantile of the differences", nullValue: 0, warnings);
        var typical = estimates[0];
        QuantileEstimate[] quantiles = [.. probabilities.Zip(estimates[1..], (p, found) => new QuantileEstimate(p, found))];
        var asymmetry = AsymmetryOf(p => forSums[Array.IndexOf(needed, p)], drawing, warnings.About("asymmetry"));
        var cliffsDelta = CliffsDelta(compute, warnings.About("cliffsDelta"));

        double tolerance = X.Sample.RobustTolerance + Y.Sample.RobustTolerance;
        var ofTests = warnings.About("tests");
        var tests = paired is null ? ClassicTests.OfGroups(X, Y, ofTests) : ClassicTests.OfPairs(paired, tolerance, ofTests);
        var signs = paired is null ? Signs.OfGroups(X.Sample, Y.Sample) : Signs.OfPairs(paired, tolerance);
        return new(Samples, Level, typical, quantiles, asymmetry, cliffsDelta, tests, Shown: () => paired ?? Representative())
        {
            Signs = signs,
            WithinPairDelta = paired is null ? null : signs.WithinPairDelta(Level),
        };
    }

    private (Quantity[] Alone, Quantity[] ForSums) OfAllPairs(Resampler drawing, Warnings warnings)
    {
        var pairwise = new PairwiseQuantiles(X, Y, needed);
        var quantiles = pairwise.Of(drawing);
        if (drawing.Options.IsNamed) adviser.Raise(pairwise.Doubts(drawing.Compute), warnings);
        return (Array.ConvertAll(quantiles, Widened), quantiles);
    }

    private Quantity Widened(Quantity quantity) => SmallSample.Widen(quantity, comparison.IndependentSizes, resampler.Options);

    // A quantile alone may have order statistics for bounds, but a sum of two always needs its resamples.
    private (Quantity[] Alone, Quantity[] ForSums) OfPairs(Sample differences, Resampler drawing, Warnings warnings)
    {
        var set = new QuantileSet(QuantileEstimator.HarrellDavis, needed);
        var column = new Column(differences);
        var resampled = set.Of(column, drawing);
        adviser.Raise(set.Doubts([differences]), warnings);
        return (set.Widened(resampled, column, y: null, drawing), set.KeepingTies(resampled, column, y: null, drawing));
    }

    // Rounded so that the mirror of 0.3 is the same number as the decile 0.7.
    private static double Mirrored(double q) => Math.Min(Math.Round(1 - q, 15), Math.BitDecrement(1));

    private static double[] EvenlySpaced(double[] sorted, int count)
    {
        if (count >= sorted.Length) return sorted;
        return [.. Enumerable.Range(0, count).Select(k => sorted[(int)((k + 0.5) * sorted.Length / count)])];
    }

    // Wilcox (2012): the quantile at q plus that at 1 − q.
    private Asymmetry[] AsymmetryOf(Func<double, Quantity> quantileAt, Resampler drawing, Warnings warnings)
    {
        Quantity[] sums = [.. asymmetryProbabilities.Select(q => Widened(quantileAt(q).Plus(quantileAt(Mirrored(q)))))];
        var estimates = drawing.Estimates(sums, "the asymmetry function", nullValue: 0, warnings);
        double?[] adjusted = Inference.Hochberg(estimates);
        return [.. asymmetryProbabilities.Select((q, i) => new Asymmetry(q, estimates[i]) { AdjustedPValue = adjusted[i] })];
    }

    private IntervalEstimate CliffsDelta(Compute compute, Warnings warnings)
    {
        var exact = resampler.Options with { Kind = IntervalKind.Exact, Resampling = ResamplingKind.Classic };
        var plan = EffectPlan.For(EffectCatalogue.Named(Effect.CliffsDelta), comparison.Design, exact);
        return plan.Estimate(comparison, compute, warnings).Estimate;
    }

    private Cost PairedQuantilesCost()
    {
        int n = X.Count;
        var set = new QuantileSet(QuantileEstimator.HarrellDavis, needed);
        return 2 * Cost.Sorting(n) + set.WeightsCost(n, resampler) + set.CostOf(n, linked: false, resampler);
    }

    // The differences between evenly spaced order statistics of each sample.
    private Sample Representative()
    {
        int fromX = Math.Max((int)Math.Sqrt(MostShown), MostShown / Y.Count);
        double[] xs = EvenlySpaced(X.Sample.Sorted, fromX);
        double[] ys = EvenlySpaced(Y.Sample.Sorted, MostShown / xs.Length);
        return new([.. xs.SelectMany(_ => ys, (x, y) => x - y)]);
    }
}
