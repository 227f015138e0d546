using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.GroupMeans;

public enum Adjustment { T, GoldsteinHealy }

public enum WithinSubject { CousineauMorey, LoftusMasson }

public enum Bars { DifferenceAdjusted, Conventional, TwoTiered }

public sealed record GroupMeansOptions(bool Paired, bool PooledError, Adjustment Adjustment, WithinSubject WithinSubject);

/// <summary>An error bar.</summary>
/// <param name="Lower">Its lower end.</param>
/// <param name="Upper">Its upper end.</param>
public sealed record Bar(double? Lower, double? Upper);

/// <summary>A group's mean with both kinds of error bar.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="N">How many values it has, without the missing ones.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Conventional">The confidence interval of this mean alone.</param>
/// <param name="DifferenceAdjusted">Scaled so that two groups' bars just touch when the test of their difference is near p = alpha.</param>
public sealed record GroupMean(string Name, int N, double Mean, Bar Conventional, Bar DifferenceAdjusted);

public sealed record GroupMeansResult(
    IReadOnlyList<Group> Groups, GroupMeansOptions Options, ConfidenceLevel Level, IReadOnlyList<GroupMean> Means);

/// <summary>Means with conventional and difference-adjusted intervals, after Baguley (2012).</summary>
public sealed class GroupMeans
{
    private readonly Group[] groups;
    private readonly GroupMeansOptions options;
    private readonly IntervalOptions intervals;

    public GroupMeans(IReadOnlyList<GroupInput> groups, GroupMeansOptions options, IntervalOptions intervals, Warnings warnings)
    {
        intervals.RefuseResampling("The intervals of group means");
        InputException.ThrowIf(options is { Paired: true, PooledError: true }, "pooledError",
            "pooledError is for independent groups. To pool the error of repeated measures, set withinSubject to loftusMasson.");
        InputException.ThrowIf(options is { Paired: false, WithinSubject: WithinSubject.LoftusMasson }, "withinSubject",
            "loftusMasson is for repeated measures: set paired to true. For independent groups use pooledError.");
        InputException.ThrowIf(options.Paired && groups.Count == 1, "groups", "Repeated measures need at least two groups.");
        this.groups = Groups.From(groups, options.Paired, warnings, minimum: options.Paired ? 2 : 1);
        (this.options, this.intervals) = (options, intervals);
    }

    public Cost Cost =>
        Cost.Sum(
            groups.Select(group => group.Sample.Count).Select(n => Cost.Nanoseconds(1e4 + (options.Paired ? 15.0 : 2.0) * n, 8.0 * n)));

    public GroupMeansResult Run(Warnings warnings)
    {
        var level = intervals.Level;
        var own = Array.ConvertAll(groups, group => new Error(group.Sample.Moments.StandardDeviation, group.Sample.Count - 1));
        var conventional = options.PooledError ? Pooled(own, own.Sum(error => error.Df)) : own;
        var forDifferences = options.Paired ? WithinParticipants() : conventional;

        var means = groups.Select((group, j) =>
        {
            double mean = group.Sample.Moments.Mean;
            double root = intervals.Kind == IntervalKind.None ? double.NaN : Math.Sqrt(group.Sample.Count);
            Bar Around(double reach) => new(IntervalEstimate.Defined(mean - reach / root), IntervalEstimate.Defined(mean + reach / root));

            double multiplier = options.Adjustment == Adjustment.GoldsteinHealy ? level.Z : level.T(forDifferences[j].Df);
            return new GroupMean(group.Name, group.Sample.Count, mean,
                Around(level.T(conventional[j].Df) * conventional[j].Spread), Around(multiplier * forDifferences[j].Spread / Math.Sqrt(2)));
        }).ToArray();

        if (intervals.Kind != IntervalKind.None && means.Any(mean => mean.Conventional.Lower is null))
        {
            warnings.Add(WarningCode.Undefined,
                "A group of one value has no interval, unless pooledError lends it the error of larger groups.");
        }
        return new(groups, options, level, means);
    }

    private readonly record struct Error(double Spread, double Df);

    // Gives every group the root mean square of the spreads, weighted by their degrees of freedom.
    private static Error[] Pooled(Error[] errors, double df)
    {
        double total = errors.Sum(error => error.Df);
        double spread = errors.Where(error => error.Df > 0)
            .Aggregate(0.0, (sum, error) => Elementary.Hypot(sum, error.Spread * Math.Sqrt(error.Df / total)));
        return [.. errors.Select(_ => new Error(df > 0 ? spread : double.NaN, df))];
    }

    // Cousineau (2005) takes out each participant's own mean, and Morey (2008) restores the variance that this removes.
    private Error[] WithinParticipants()
    {
        int n = groups[0].Sample.Count, k = groups.Length;
        double[] first = [.. groups[0].Sample.Values], ownMeans = new double[n];
        foreach (var (_, sample) in groups)
            for (int i = 0; i < n; i++) ownMeans[i] += (sample.Values[i] - first[i]) / k;

        var rest = new double[n];
        var errors = Array.ConvertAll(groups, group =>
        {
            for (int i = 0; i < n; i++) rest[i] = group.Sample.Values[i] - first[i] - ownMeans[i];
            return new Error(Moments.Of(rest).StandardDeviation * Math.Sqrt(k / (k - 1.0)), n - 1);
        });
        return options.WithinSubject == WithinSubject.LoftusMasson ? Pooled(errors, (n - 1.0) * (k - 1)) : errors;
    }
}
