using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <summary>Repeats an experiment on a known population, and counts how often each interval holds the truth.</summary>
public sealed class CoverageSimulation
{
    private const int Shown = 100;
    private const double NanosecondsPerExperiment = 2000;
    private const double NanosecondsPerValue = 25;
    private const double BytesPerOutcome = 40;

    private readonly Population population;
    private readonly Statistic statistic;
    private readonly int n;
    private readonly int experiments;
    private readonly IntervalMethod[] methods;
    private readonly Cost trueValueCost;

    // One set of replicates serves every kind but robust, which may need others.
    private readonly Resampler shared;
    private readonly Resampler? robust;

    public CoverageSimulation(
        Population population, Statistic statistic, int n, int experiments, IntervalMethod[] methods,
        IntervalOptions options)
    {
        InputException.ThrowIf(
            methods.Length == 0, "intervals", "Name at least one kind of interval, or leave the field out.");
        InputException.ThrowIf(methods.Contains(IntervalMethod.Exact) && statistic.Kind != StatisticKind.Mean, "intervals",
            "exact is Student's interval, which only the mean has. Use a bootstrap interval such as percentile.");
        this.population = population;
        this.statistic = statistic;
        this.n = n;
        this.experiments = experiments;
        this.methods = [.. methods.Distinct()];

        Resampler ResamplerOf(IntervalMethod method) =>
            statistic.ResamplerFor(options with { Kind = KindOf(method) }, Arrangement.OneSample, place: "intervals");

        Resampler[] plain = [.. this.methods.Except([IntervalMethod.Exact, IntervalMethod.Robust]).Select(ResamplerOf)];
        shared = new(options)
        {
            Count = plain.Length > 0 ? options.Resamples : 0,
            NeedsErrors = plain.Any(one => one.NeedsErrors),
            NeedsJackknife = plain.Any(one => one.NeedsJackknife),
        };
        robust = methods.Contains(IntervalMethod.Robust) ? ResamplerOf(IntervalMethod.Robust) : null;
        trueValueCost = population.Check(statistic);
    }

    public bool Resamples => shared.Count > 0 || robust?.Count > 0;

    public Cost Cost
    {
        get
        {
            double bytes = Cost.ThreadsAtOnce * EachCost.Bytes + BytesPerOutcome * experiments * methods.Length;
            return trueValueCost + statistic.SetUpCost(n, shared) + new Cost(experiments * EachCost.Seconds, bytes);
        }
    }

    private ConfidenceLevel Level => shared.Options.Level;

    private Cost EachCost
    {
        get
        {
            var sampling = Cost.Nanoseconds(NanosecondsPerExperiment + NanosecondsPerValue * n, (double)sizeof(double) * n);
            var reading = methods.Select(method => (shared with { Options = OptionsOf(method) }).IntervalCost());
            var robustly = robust is null
                ? default
                : statistic.CostOf(n, linked: false, robust) + robust.IntervalCost();
            return sampling + Cost.Sorting(n) + statistic.CostOf(n, linked: false, shared) + Cost.Sum(reading) + robustly;
        }
    }

    public CoverageResult Run(Compute compute, Warnings warnings)
    {
        double truth = population.TrueValue(statistic);
        double?[] multipliers = [.. methods.Select(method => statistic.Multiplier(n, OptionsOf(method), warnings))];
        double t = Level.T(n - 1);
        var outcomes = methods.ToDictionary(method => method, _ => new Outcome[experiments]);
        compute.ForNested(experiments, EachCost.Seconds, (inner, experiment) =>
        {
            var (sample, seed) = Draw(experiment);
            Quantity QuantityOf(Resampler resampler) => statistic.Of(
                new Column(sample), resampler with { Compute = inner, Options = resampler.Options with { Seed = seed } });

            var quantity = QuantityOf(shared);
            var distribution = new BootstrapDistribution(quantity);
            foreach (var (method, multiplier) in methods.Zip(multipliers))
            {
                var bounds = method switch
                {
                    IntervalMethod.Exact => Around(quantity.Estimate, t * sample.Moments.StandardError),
                    IntervalMethod.Robust => new BootstrapDistribution(QuantityOf(robust!)).Interval(robust!.Options.Kind, Level),
                    _ => distribution.Interval(KindOf(method), Level, multiplier),
                };
                bool covers = bounds.Lower - quantity.Tolerance <= truth && truth <= bounds.Upper + quantity.Tolerance;
                outcomes[method][experiment] = new(bounds, covers);
            }
        });

        if (!double.IsFinite(truth))
        {
            warnings.Add(WarningCode.Undefined,
                $"The population's {statistic.Title} is too large or small to be represented.");
        }
        var faults = outcomes.Values.SelectMany(all => all).Select(outcome => outcome.Bounds.Faults);
        warnings.Report(faults, $"the {statistic.Title} in some experiments");
        return new(
            statistic.Title, truth, n, experiments, Level,
            methods.ToDictionary(method => method, method => Tally(outcomes[method])),
            methods.ToDictionary(method => method, method => FirstIntervals(outcomes[method])));
    }

    private static IntervalKind KindOf(IntervalMethod method) => Enum.Parse<IntervalKind>(method.ToString());

    private static Bounds Around(double estimate, double reach) =>
        new(estimate - reach, estimate + reach, IntervalKind.Exact);

    private static (double Lower, double Upper)[] FirstIntervals(Outcome[] outcomes) =>
        [.. outcomes.Take(Shown).Select(outcome => (outcome.Bounds.Lower, outcome.Bounds.Upper))];

    private IntervalOptions OptionsOf(IntervalMethod method) => shared.Options with { Kind = KindOf(method) };

    // An experiment's values, and the seed of its resamples.
    private (Sample Sample, long Seed) Draw(int experiment)
    {
        var random = new RandomStream(shared.Options.Seed, 0, experiment);
        var values = new double[n];
        for (int i = 0; i < n; i++) values[i] = population.Draw(ref random);
        return (new Sample(values), (long)random.Next());
    }

    private IntervalCoverage Tally(Outcome[] outcomes)
    {
        int covered = outcomes.Count(outcome => outcome.Covers);
        var (lower, upper) = Wilson.Interval(covered, experiments, Level.Z);
        double[] widths = [.. outcomes.Select(outcome => outcome.Bounds.Upper - outcome.Bounds.Lower).Where(double.IsFinite)];
        double? meanWidth = widths.Length > 0 ? Moments.Of(widths).Mean : null;
        return new((double)covered / experiments, lower, upper, meanWidth);
    }

    private readonly record struct Outcome(Bounds Bounds, bool Covers);
}
