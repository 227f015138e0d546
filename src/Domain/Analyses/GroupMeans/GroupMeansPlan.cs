using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.GroupMeans;

/// <summary>Means with conventional and difference-adjusted intervals, after Baguley (2012).</summary>
public sealed class GroupMeansPlan
{
    private const double NanosecondsPerGroup = 1e4;
    private const double NanosecondsPerValue = 2;
    private const double NanosecondsPerRepeatedValue = 15;

    private readonly Group[] groups;
    private readonly GroupMeansOptions options;
    private readonly IntervalOptions intervals;

    public GroupMeansPlan(
        IReadOnlyList<GroupInput> groups, GroupMeansOptions options, IntervalOptions intervals, Warnings warnings)
    {
        intervals.RefuseResampling("The intervals of group means");
        InputException.ThrowIf(options.Paired && options.PooledError, "pooledError",
            "pooledError is for independent groups. " +
            "To pool the error of repeated measures, set withinSubject to loftusMasson.");
        InputException.ThrowIf(!options.Paired && options.WithinSubject == WithinSubject.LoftusMasson, "withinSubject",
            "loftusMasson is for repeated measures: set paired to true. For independent groups use pooledError.");
        InputException.ThrowIf(options.Paired && groups.Count == 1, "groups",
            "Repeated measures need at least two groups.");
        this.groups = Groups.From(groups, options.Paired, warnings, minimum: options.Paired ? 2 : 1);
        this.options = options;
        this.intervals = intervals;
    }

    public Cost Cost
    {
        get
        {
            double values = groups.Sum(group => (double)group.Sample.Count);
            double perValue = options.Paired ? NanosecondsPerRepeatedValue : NanosecondsPerValue;
            return Cost.Nanoseconds(NanosecondsPerGroup * groups.Length + perValue * values, sizeof(double) * values);
        }
    }

    private bool WantsBars => intervals.Kind != IntervalKind.None;

    public GroupMeansResult Run(Warnings warnings)
    {
        var own = Array.ConvertAll(groups, group => Error.Of(group.Sample));
        var conventional = options.PooledError ? Pooled(own, own.Sum(error => error.Df)) : own;
        var forDifferences = options.Paired ? WithinParticipants() : conventional;
        GroupMean[] means = [.. groups.Select((group, j) => MeanOf(group, conventional[j], forDifferences[j]))];

        if (WantsBars && means.Any(mean => mean.Conventional.Lower is null))
        {
            warnings.Add(WarningCode.Undefined,
                "A group of one value has no interval, unless pooledError lends it the error of larger groups.");
        }
        return new(groups, options, intervals.Level, means);
    }

    // Gives every group the root mean square of the spreads, weighted by their degrees of freedom.
    private static Error[] Pooled(Error[] errors, double df)
    {
        double total = errors.Sum(error => error.Df);
        double spread = 0;
        foreach (var error in errors.Where(error => error.Df > 0))
            spread = Elementary.Hypot(spread, error.Spread * Math.Sqrt(error.Df / total));

        var pooled = new Error(df > 0 ? spread : double.NaN, df);
        return [.. Enumerable.Repeat(pooled, errors.Length)];
    }

    private GroupMean MeanOf(Group group, Error conventional, Error forDifferences)
    {
        var level = intervals.Level;
        double multiplier = options.Adjustment == Adjustment.GoldsteinHealy ? level.Z : level.T(forDifferences.Df);
        var plain = BarOf(group.Sample, level.T(conventional.Df) * conventional.Spread);
        var adjusted = BarOf(group.Sample, multiplier * forDifferences.Spread / Math.Sqrt(2));
        return new(group.Name, group.Sample.Count, group.Sample.Moments.Mean, plain, adjusted);
    }

    private Bar BarOf(Sample sample, double reachOfOneValue)
    {
        if (!WantsBars) return new(Lower: null, Upper: null);
        double mean = sample.Moments.Mean;
        double reach = reachOfOneValue / Math.Sqrt(sample.Count);
        return new(IntervalEstimate.Defined(mean - reach), IntervalEstimate.Defined(mean + reach));
    }

    // Cousineau (2005) takes out each participant's own mean; Morey (2008) restores the variance lost.
    private Error[] WithinParticipants()
    {
        int n = groups[0].Sample.Count;
        int k = groups.Length;

        // Everything is measured from the first condition, so that a large offset costs no digits.
        double[] first = [.. groups[0].Sample.Values];
        var ownMeans = new double[n];
        foreach (var (_, sample) in groups)
            for (int i = 0; i < n; i++) ownMeans[i] += (sample.Values[i] - first[i]) / k;

        var rest = new double[n];
        double morey = Math.Sqrt(k / (k - 1.0));
        var errors = Array.ConvertAll(groups, group =>
        {
            for (int i = 0; i < n; i++) rest[i] = group.Sample.Values[i] - first[i] - ownMeans[i];
            return new Error(Moments.Of(rest).StandardDeviation * morey, n - 1);
        });
        return options.WithinSubject == WithinSubject.LoftusMasson ? Pooled(errors, (n - 1.0) * (k - 1)) : errors;
    }

    private readonly record struct Error(double Spread, double Df)
    {
        public static Error Of(Sample sample) => new(sample.Moments.StandardDeviation, sample.Count - 1);
    }
}
