using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <summary>Repeats an experiment on a known population, and counts how often each interval holds the truth.</summary>
public sealed class CoverageSimulation
{
    private const int Shown = 100;
    private const double NanosecondsPerExperiment = 2000;
    private const double NanosecondsPerValue = 25;
    private const double BytesPerOutcome = 40;

    private static readonly Cost WideningCost = new(Seconds: 5e-5);

    private readonly Population population;
    private readonly Statistic statistic;
    private readonly int n;
    private readonly int experiments;
    private readonly SimulatedInterval[] methods;
    private readonly Cost trueValueCost;

    // One set of replicates serves every kind.
    private readonly Resampler shared;
    private readonly Resampler[] resamplers;

    public CoverageSimulation(
        Population population, Statistic statistic, int n, int experiments, SimulatedInterval[] methods,
        IntervalOptions options)
    {
        InputException.ThrowIf(
            methods.Length == 0, "intervals", "Name at least one kind of interval, or leave the field out.");
        InputException.ThrowIf(methods.Contains(SimulatedInterval.Exact) && statistic.Kind != StatisticKind.Mean, "intervals",
            "exact is Student's interval, which only the mean has. Use a bootstrap interval such as percentile.");
        this.population = population;
        this.statistic = statistic;
        this.n = n;
        this.experiments = experiments;
        this.methods = [.. methods.Distinct()];

        Resampler ResamplerOf(SimulatedInterval method) => method == SimulatedInterval.Exact
            ? Resampler.None
            : statistic.ResamplerFor(
                new(KindOf(method), options.Level, options.Resampling, options.Resamples, options.Seed, options.Textbook),
                paired: false, place: "intervals");

        resamplers = Array.ConvertAll(this.methods, ResamplerOf);
        shared = new(options)
        {
            Count = resamplers.Max(one => one.Count),
            NeedsErrors = resamplers.Any(one => one.NeedsErrors),
            NeedsJackknife = resamplers.Any(one => one.NeedsJackknife),
        };
        trueValueCost = population.Check(statistic);
    }

    public bool Resamples => shared.Count > 0;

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
            var reading = resamplers.Select(one => one.IntervalCost() + (one.Options.IsNamed ? default : WideningCost));
            return sampling + Cost.Sorting(n) + statistic.CostOf(n, linked: false, shared) + Cost.Sum(reading);
        }
    }

    public CoverageResult Run(Compute compute, Warnings warnings)
    {
        double truth = population.TrueValue(statistic);
        double?[] stretches = Array.ConvertAll(resamplers, one => statistic.Stretch(n, one.Options, warnings));
        double t = Level.T(n - 1);
        var outcomes = methods.ToDictionary(method => method, _ => new Outcome[experiments]);
        compute.ForNested(experiments, EachCost.Seconds, (inner, experiment) =>
        {
            var (sample, seed) = Draw(experiment);
            var column = new Column(sample);
            Resampler Seeded(Resampler one) => one with { Compute = inner, Options = one.Options with { Seed = seed } };

            var quantity = statistic.Of(column, Seeded(shared));
            (double Lower, double Upper, Faults Faults) BoundsOf(int kind)
            {
                double reach = t * sample.Moments.StandardError;
                if (methods[kind] == SimulatedInterval.Exact) return (quantity.Estimate - reach, quantity.Estimate + reach, Faults.None);

                var widened = statistic.Widened(quantity.Stretched(stretches[kind]), column, y: null, Seeded(resamplers[kind]));
                var interval = new BootstrapDistribution(widened).Interval(resamplers[kind].Options);
                return (interval.Lower, interval.Upper, interval.Faults);
            }

            foreach (var (kind, method) in methods.Index())
            {
                var (lower, upper, faults) = BoundsOf(kind);
                bool covers = lower - quantity.Tolerance <= truth && truth <= upper + quantity.Tolerance;
                outcomes[method][experiment] = new(lower, upper, faults, covers);
            }
        });

        if (!double.IsFinite(truth))
        {
            warnings.Add(WarningCode.Undefined,
                $"The population's {statistic.Title} is too large or small to be represented.");
        }
        var faults = outcomes.Values.SelectMany(all => all).Select(outcome => outcome.Faults);
        warnings.Report(faults, $"the {statistic.Title} in some experiments");
        return new(
            statistic.Title, truth, n, experiments, Level,
            methods.ToDictionary(method => method, method => Tally(outcomes[method])),
            methods.ToDictionary(method => method, method => FirstIntervals(outcomes[method])));
    }

    public static string TitleOf(SimulatedInterval method) => method == SimulatedInterval.Exact ? "exact" : Methods.Of(KindOf(method)).Title;

    private static IntervalKind KindOf(SimulatedInterval method) => Enum.Parse<IntervalKind>(method.ToString());

    private static (double Lower, double Upper)[] FirstIntervals(Outcome[] outcomes) =>
        [.. outcomes.Take(Shown).Select(outcome => (outcome.Lower, outcome.Upper))];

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
        double[] widths = [.. outcomes.Select(outcome => outcome.Upper - outcome.Lower).Where(double.IsFinite)];
        double? meanWidth = widths.Length > 0 ? Moments.Of(widths).Mean : null;
        return new((double)covered / experiments, lower, upper, meanWidth);
    }

    private readonly record struct Outcome(double Lower, double Upper, Faults Faults, bool Covers);
}
