using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Coverage;

// The kinds of IntervalKind that name one method.
public enum IntervalMethod { Exact, Percentile, Basic, BiasCorrected, Bca, Studentized, StandardError, Hdi }

/// <summary>How one kind of interval did.</summary>
/// <param name="Coverage">The share of experiments whose interval held the true value.</param>
/// <param name="Lower">The lower bound of Wilson's interval for that share.</param>
/// <param name="Upper">Its upper bound.</param>
/// <param name="MeanWidth">The mean width of the experiments' intervals.</param>
public sealed record IntervalCoverage(double Coverage, double Lower, double Upper, double? MeanWidth);

/// <param name="Title">The statistic's name inside a sentence.</param>
/// <param name="FirstIntervals">The bounds in the first experiments, for each kind.</param>
public sealed record CoverageResult(
    string Title, double TrueValue, int N, int Experiments, ConfidenceLevel Level,
    IReadOnlyDictionary<IntervalMethod, IntervalCoverage> Intervals,
    IReadOnlyDictionary<IntervalMethod, (double Lower, double Upper)[]> FirstIntervals);

/// <summary>Repeats an experiment on a known population, and counts how often each kind of interval holds the true value.</summary>
public sealed class CoverageSimulation
{
    private const int Shown = 100;

    private readonly Population population;
    private readonly Statistic statistic;
    private readonly int n, experiments;
    private readonly IntervalMethod[] methods;
    private readonly IntervalKind[] kinds;
    private readonly Resampler resampler;
    private readonly Cost trueValueCost;

    public CoverageSimulation(
        Population population, Statistic statistic, int n, int experiments, IntervalMethod[] methods, IntervalOptions options)
    {
        InputException.ThrowIf(methods.Length == 0, "intervals", "Name at least one kind of interval, or leave the field out.");
        InputException.ThrowIf(methods.Contains(IntervalMethod.Exact) && statistic.Kind != StatisticKind.Mean, "intervals",
            "exact is Student's interval, which only the mean has. Use a bootstrap interval such as percentile.");
        (this.population, this.statistic, this.n, this.experiments) = (population, statistic, n, experiments);
        this.methods = [.. methods.Distinct()];
        kinds = Array.ConvertAll(this.methods, method => Enum.Parse<IntervalKind>(method.ToString()));

        IntervalKind[] resampled = [.. kinds.Except([IntervalKind.Exact])];
        foreach (var kind in resampled)
            statistic.Check(Resampler.For(options with { Kind = kind }, place: "intervals"), paired: false, "intervals");
        resampler = new(options)
        {
            Count = resampled.Length > 0 ? options.Resamples : 0,
            NeedsErrors = kinds.Contains(IntervalKind.Studentized),
            NeedsJackknife = kinds.Contains(IntervalKind.Bca),
        };
        trueValueCost = population.Check(statistic);
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost => trueValueCost + statistic.SetUpCost(n, resampler)
        + new Cost(experiments * EachCost.Seconds, Cost.ThreadsAtOnce * EachCost.Bytes + 32.0 * experiments * kinds.Length);

    private Cost EachCost =>
        Cost.Nanoseconds(2000 + 25.0 * n, 8.0 * n) + Cost.Sorting(n) + statistic.CostOf(n, linked: false, resampler)
        + Cost.Sum(kinds.Select(kind => (resampler with { Options = resampler.Options with { Kind = kind } }).IntervalCost()));

    public CoverageResult Run(Compute compute, Warnings warnings)
    {
        var level = resampler.Options.Level;
        double truth = population.TrueValue(statistic), t = level.T(n - 1);
        double?[] multipliers = [.. kinds.Select(kind => statistic.Multiplier(n, resampler.Options with { Kind = kind }, warnings))];
        var outcomes = Array.ConvertAll(kinds, _ => new (Bounds Bounds, bool Covers)[experiments]);

        compute.ForNested(experiments, EachCost.Seconds, (inner, experiment) =>
        {
            var random = new RandomStream(resampler.Options.Seed, 0, experiment);
            var values = new double[n];
            for (int i = 0; i < n; i++) values[i] = population.Draw(ref random);
            var sample = new Sample(values);
            var drawing = resampler with { Compute = inner, Options = resampler.Options with { Seed = (long)random.Next() } };
            var quantity = statistic.Of(new Column(sample), drawing);
            var distribution = new BootstrapDistribution(quantity);
            for (int k = 0; k < kinds.Length; k++)
            {
                var bounds = kinds[k] == IntervalKind.Exact
                    ? Around(quantity.Estimate, t * sample.Moments.StandardError)
                    : distribution.Interval(kinds[k], level, multipliers[k]);
                bool covers = bounds.Lower - quantity.Tolerance <= truth && truth <= bounds.Upper + quantity.Tolerance;
                outcomes[k][experiment] = (bounds, covers);
            }
        });

        if (!double.IsFinite(truth))
            warnings.Add(WarningCode.Undefined, $"The population's {statistic.Title} is too large or small to be represented.");
        var faults = outcomes.SelectMany(all => all).Select(one => one.Bounds.Faults);
        warnings.Report(faults, $"the {statistic.Title} in some experiments");
        return new(
            statistic.Title, truth, n, experiments, level,
            methods.Zip(outcomes).ToDictionary(kind => kind.First, kind => Tally(kind.Second, level)),
            methods.Zip(outcomes).ToDictionary(kind => kind.First, kind => FirstIntervals(kind.Second)));
    }

    private static Bounds Around(double estimate, double reach) => new(estimate - reach, estimate + reach, IntervalKind.Exact);

    private static (double Lower, double Upper)[] FirstIntervals((Bounds Bounds, bool Covers)[] outcomes) =>
        [.. outcomes.Take(Shown).Select(outcome => (outcome.Bounds.Lower, outcome.Bounds.Upper))];

    private IntervalCoverage Tally((Bounds Bounds, bool Covers)[] outcomes, ConfidenceLevel level)
    {
        int covered = outcomes.Count(outcome => outcome.Covers);
        var (lower, upper) = Wilson.Interval(covered, experiments, level.Z);
        double[] widths = [.. outcomes.Select(outcome => outcome.Bounds.Upper - outcome.Bounds.Lower).Where(double.IsFinite)];
        return new((double)covered / experiments, lower, upper, widths.Length > 0 ? Moments.Of(widths).Mean : null);
    }
}
