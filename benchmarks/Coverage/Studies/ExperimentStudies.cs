using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage.Studies;

/// <summary>A/B tests: ratio metrics, a covariate, and the sequential interval at many looks.</summary>
internal static class ExperimentStudies
{
    private const double Shift = 0.5;
    private const double Loading = 0.8;
    private const int Looks = 100;
    private const int UnevenSplit = 4;

    // The normal score that 1% lie above.
    private const double RareScore = 2.326;

    private const double SpreadOfSpending = 2;

    private enum Form { Summary, Sums, SumsWithCubes }

    public static Population[] Populations { get; } =
        [Population.Gaussian, Population.Exponential, Population.Skewed, Population.Zeros];

    public static Population[] Watched { get; } =
    [
        Population.Gaussian,
        Population.Skewed,
        new("1% convert", score => score > RareScore ? 1 : 0),
        new("1% buy", score => score > RareScore ? Math.Exp(SpreadOfSpending * (score - RareScore)) : 0),
    ];

    public static IEnumerable<Study> Metrics =>
    [
        Study.Covering("ratio metric", trial => Once(trial, Effect.MeanDifference, isRatio: true, hasCovariate: false)),
        Study.Covering(
            "ratio metric, percentChange", trial => Once(trial, Effect.PercentChange, isRatio: true, hasCovariate: false)),
        Study.Covering("covariate", trial => Once(trial, Effect.MeanDifference, isRatio: false, hasCovariate: true)),
        Study.Covering(
            "covariate, percentChange", trial => Once(trial, Effect.PercentChange, isRatio: false, hasCovariate: true)),
        Study.Covering(
            "ratio metric with a covariate", trial => Once(trial, Effect.MeanDifference, isRatio: true, hasCovariate: true)),
    ];

    public static IEnumerable<Study> Sequential =>
    [
        Study.Rejecting("sums", trial => LeastP(trial, Effect.MeanDifference, Form.Sums, split: 1)),
        Study.Rejecting("sums, split 1:4", trial => LeastP(trial, Effect.MeanDifference, Form.Sums, UnevenSplit)),
        Study.Rejecting("with cubes, split 1:4", trial => LeastP(trial, Effect.MeanDifference, Form.SumsWithCubes, UnevenSplit)),
        Study.Rejecting("mean and sd, split 1:4", trial => LeastP(trial, Effect.MeanDifference, Form.Summary, UnevenSplit)),
        Study.Rejecting("percentChange, sums, split 1:4", trial => LeastP(trial, Effect.PercentChange, Form.Sums, UnevenSplit)),
    ];

    // A unit's value is its number of orders times its own price, and its covariate is that value before the test.
    private static OutcomeEstimate Once(Trial trial, Effect effect, bool isRatio, bool hasCovariate)
    {
        // A ratio needs a mean well above 0.
        double offset = trial.Population.Shape(-1) < 0 ? 5 : 0;
        GroupInput Arm(double shift)
        {
            trial.NewParticipants();
            double[] orders = [.. Enumerable.Range(0, trial.N).Select(_ => isRatio ? trial.Events(rate: 0.3, among: 6) : 1.0)];
            double[] Spent(double above) =>
                [.. trial.Values(above, Loading).Zip(orders, (price, count) => (offset + price) * count)];
            return new() { Values = Spent(shift), DenominatorValues = isRatio ? orders : null, CovariateValues = hasCovariate ? Spent(0) : null };
        }

        return Ask(trial, effect, trial.Options, [Arm(0), Arm(Shift)]);
    }

    // The arms are alike, so an interval misses just when its p is under 0.05.
    private static double? LeastP(Trial trial, Effect effect, Form form, int split)
    {
        double offset = trial.Population.Shape(-1) < 0 ? 5 : 0;
        var intervals = new IntervalOptions(IntervalKind.Sequential, ConfidenceLevel.Default, PlannedN: trial.N * (1L + split));
        var totals = new (long N, double Sum, double Squares, double Cubes)[2];
        GroupInput Grown(int arm, int by)
        {
            ref var own = ref totals[arm];
            for (int unit = 0; unit < by; unit++)
            {
                double value = offset + trial.Population.Shape(trial.Score());
                own = (own.N + 1, own.Sum + value, own.Squares + value * value, own.Cubes + value * value * value);
            }
            double spread = Math.Sqrt(Math.Max(0, own.Squares - own.Sum * own.Sum / own.N) / (own.N - 1));
            return form == Form.Summary
                ? new() { N = own.N, Mean = own.Sum / own.N, StandardDeviation = spread }
                : new() { N = own.N, Sum = own.Sum, SumOfSquares = own.Squares, SumOfCubes = form == Form.SumsWithCubes ? own.Cubes : null };
        }

        int step = trial.N / Looks;
        double? Look() => Ask(trial, effect, intervals, [Grown(0, split * step), Grown(1, step)]).PValue;
        return Enumerable.Range(0, Looks).Min(_ => Look());
    }

    private static OutcomeEstimate Ask(Trial trial, Effect effect, IntervalOptions intervals, GroupInput[] arms)
    {
        var design = new OutcomesDesign([new() { Groups = arms }], new(intervals), trial.Repetition, trial.Warnings);
        var plan = new OutcomesPlan(design, effect, trial.Effects, new(intervals), trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Outcomes[0];
    }
}
