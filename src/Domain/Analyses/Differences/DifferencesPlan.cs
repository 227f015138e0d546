using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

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

    // Every quantile that a result is made of, once.
    private readonly double[] needed;

    public DifferencesPlan(
        TwoSamples samples, double[] probabilities, double[] asymmetryProbabilities, IntervalOptions intervals)
    {
        comparison = Comparison.Of(samples, mu: 0, new EffectOptions());
        resampler = Resampler.For(intervals);
        this.probabilities = Probabilities.Checked(probabilities, "probabilities");
        this.asymmetryProbabilities =
            Probabilities.Checked(asymmetryProbabilities, "asymmetryProbabilities", below: Median);
        double[] all = [.. probabilities, .. asymmetryProbabilities, .. asymmetryProbabilities.Select(Mirrored), Median];
        needed = [.. all.Distinct()];

        InputException.ThrowIf(resampler.NeedsErrors, "interval",
            "Quantiles of differences have no studentized interval. Use percentile or bca.");
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Bayesian && !samples.Paired, "resampling",
            "Bayesian resampling serves paired differences only. Use classic.");
        QuantileSet.Check(resampler, paired: false);
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost =>
        Samples.SortingCost
        + comparison.CostOfEach(n => n * CostPerValue)
        + resampler.IntervalCost().Repeated(1 + probabilities.Length + asymmetryProbabilities.Length)
        + resampler.CostOf(asymmetryProbabilities.Length, nanosecondsEach: 0)
        + (Samples.Paired ? PairedQuantilesCost() : new PairwiseQuantiles(X, Y, needed).CostOf(resampler));

    private TwoSamples Samples => comparison.Samples;

    private Column X => comparison.X;

    private Column Y => comparison.Y;

    public DifferencesResult Run(Compute compute, Warnings warnings)
    {
        Samples.Sort(compute);
        WilcoxRules.WarnIfSmall(Samples.SmallerCount, needed, warnings);
        var drawing = resampler.On(compute);
        Sample? paired = Samples.Paired ? X.Sample.Minus(Y.Sample) : null;
        var resampled = paired is null
            ? new PairwiseQuantiles(X, Y, needed).Of(drawing)
            : new QuantileSet(QuantileEstimator.HarrellDavis, needed).Of(new Column(paired), drawing);
        Quantity At(double p) => resampled[Array.IndexOf(needed, p)];

        Quantity[] asked = [At(Median), .. probabilities.Select(At)];
        var estimates = drawing.Estimates(asked, "a quantile of the differences", nullValue: 0, warnings);
        var typical = estimates[0];
        QuantileEstimate[] quantiles = [.. probabilities.Zip(estimates[1..], (p, found) => new QuantileEstimate(p, found))];
        var asymmetry = AsymmetryOf(At, drawing, warnings);
        var cliffsDelta = CliffsDelta(compute, warnings);
        var tests = paired is null
            ? ClassicTests.OfGroups(X, Y, warnings)
            : ClassicTests.OfPairs(paired, X.Sample.RobustTolerance + Y.Sample.RobustTolerance, warnings);
        return new(
            Samples, drawing.Options.Level, typical, quantiles, asymmetry, cliffsDelta, tests,
            Shown: () => paired ?? Representative());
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
        Quantity[] sums = [.. asymmetryProbabilities.Select(q => quantileAt(q).Plus(quantileAt(Mirrored(q))))];
        var estimates = drawing.Estimates(sums, "the asymmetry function", nullValue: 0, warnings);
        double?[] adjusted = Inference.Hochberg(estimates);
        return [.. asymmetryProbabilities.Select((q, i) => new Asymmetry(q, estimates[i]) { AdjustedPValue = adjusted[i] })];
    }

    private IntervalEstimate CliffsDelta(Compute compute, Warnings warnings)
    {
        var exact = new IntervalOptions(IntervalKind.Exact, resampler.Options.Level);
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
