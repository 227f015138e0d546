using EstimationApi.Domain.Inputs;

namespace EstimationApi.Coverage;

/// <summary>One row of a table: the share of experiments in which something happens.</summary>
/// <param name="Prepare">Gives the outcome of a trial; null if it gave no answer.</param>
/// <param name="Slow">Whether to run a quarter of the experiments.</param>
internal sealed record Study(string Name, Func<Shape, Func<Trial, bool?>> Prepare, bool Slow = false)
{
    /// <summary>Whether the share is of false alarms, not of intervals that cover.</summary>
    public bool Rejects { get; init; }

    /// <summary>How often all these intervals hold their true values, taken as the mean estimates of a few huge samples.</summary>
    public static Study Covering(string name, Func<Trial, IEnumerable<IntervalEstimate>> ask, bool slow = false) => new(name, shape =>
    {
        var large = Enumerable.Range(1, slow ? 24 : 1)
            .Select(run => ask(new Trial(shape, slow ? 1500 : 400_000, -run, IntervalKind.None)).ToArray()).ToArray();
        double[] truths = [.. large[0].Select((_, i) => large.Average(run => run[i].Estimate!.Value))];
        return trial => ask(trial).ToArray() is var intervals && intervals is [{ Lower: null, Upper: null }]
            ? null
            : intervals.Zip(truths).All(one => Holds(one.First, one.Second));
    }, slow);

    /// <summary>A null bound is an unbounded side.</summary>
    public static bool Holds(IntervalEstimate interval, double truth) => !(interval.Lower > truth + 1e-9 || interval.Upper < truth - 1e-9);

    public static Study Covering(string name, Func<Trial, IntervalEstimate> ask, bool slow = false) =>
        Covering(name, trial => [ask(trial)], slow);

    /// <summary>How often p ≤ 0.05.</summary>
    public static Study Rejecting(string name, Func<Trial, double?> pValue, bool slow = false) =>
        new(name, _ => trial => pValue(trial) <= 0.05, slow) { Rejects = true };

    public double[] Shares(Shape shape, int[] sizes, int experiments)
    {
        var outcome = Prepare(shape);
        return Array.ConvertAll(sizes, n =>
            ParallelEnumerable.Range(0, Slow ? experiments / 4 : experiments)
                .Select(seed => outcome(new Trial(shape, n, seed))).OfType<bool>().Average(happened => happened ? 1 : 0));
    }
}
