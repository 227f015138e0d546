using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.GroupMeans;

/// <summary>Means with conventional and difference-adjusted intervals, after Baguley (2012).</summary>
public sealed class GroupMeansPlan
{
    private const double NanosecondsPerGroup = 1e4;
    private const double NanosecondsPerValue = 4;
    private const double NanosecondsPerRepeatedValue = 15;

    private readonly Group[] groups;
    private readonly GroupMeansOptions options;
    private readonly IntervalOptions intervals;
    private readonly bool areEvents;

    public GroupMeansPlan(
        GroupInput[] groups, GroupMeansOptions options, IntervalOptions intervals,
        Repetition repetition, Warnings warnings)
    {
        intervals.RefuseResampling("The intervals of group means");
        InputException.ThrowIf(options.Paired && options.PooledError, "pooledError",
            "pooledError is for independent groups. " +
            "To pool the error of repeated measures, set withinSubject to loftusMasson.");
        InputException.ThrowIf(!options.Paired && options.WithinSubject == WithinSubject.LoftusMasson, "withinSubject",
            "loftusMasson is for repeated measures: set paired to true. For independent groups use pooledError.");
        InputException.ThrowIf(options.Paired && groups.Length == 1, "groups",
            "Repeated measures need at least two groups.");
        groups = GroupForms.Reduced(groups, options.Paired, intervals, repetition, warnings, fewest: 1);
        this.groups = Groups.From(groups, options.Paired, repetition, warnings, minimum: options.Paired ? 2 : 1);
        this.options = options;
        areEvents = !options.PooledError && this.groups.All(group => group.Sample.Summary?.Events is not null);

        // Asking for a pooled error names the method.
        bool pools = options.PooledError || options.WithinSubject == WithinSubject.LoftusMasson;
        this.intervals = pools && intervals.Kind == IntervalKind.Auto
            ? intervals with { Widening = WideningPolicy.Never }
            : intervals;
    }

    public Cost Cost
    {
        get
        {
            double values = groups.Sum(group => (double)group.Sample.RowCount);
            double perValue = options.Paired ? NanosecondsPerRepeatedValue : NanosecondsPerValue;
            return Cost.Nanoseconds(NanosecondsPerGroup * groups.Length + perValue * values, sizeof(double) * values);
        }
    }

    private bool WantsBars => intervals.Kind != IntervalKind.None;

    public GroupMeansResult Run(Warnings warnings)
    {
        var own = Array.ConvertAll(groups, group => GroupSpread.Of(group.Sample));
        var conventional = options.PooledError ? ForEachGroup(Pool(own)) : own;
        var compared = options.Paired ? WithinParticipants() : Array.ConvertAll(groups, group => group.Sample);
        var within = Array.ConvertAll(compared, GroupSpread.Of);
        var forDifferences = options.Paired ? PooledIfAsked(within) : conventional;
        GroupMean[] means = [.. groups.Select((group, j) => MeanOf(group, conventional[j], compared[j], forDifferences[j]))];

        foreach (var (j, group) in groups.Index())
            if (group.Sample.N > 1 && group.Sample.Summary?.WhyNull is { } why)
                warnings.About($"groups[{j}]").Add(WarningCode.Undefined, why);
        if (WantsBars && means.Any(mean => mean is { N: 1, Conventional.Lower: null }))
        {
            warnings.Add(WarningCode.Undefined,
                "A group of one value has no interval, unless pooledError lends it the error of larger groups.");
        }
        if (WantsBars && !areEvents) Judge(means, within, warnings);
        return new(groups, options, intervals.Level, means);
    }

    /// <param name="unpooled">The spreads that the difference-adjusted bars rest on, before any pooling.</param>
    private void Judge(GroupMean[] means, GroupSpread[] unpooled, Warnings warnings)
    {
        var adviser = new Adviser(intervals);
        var raised = Array.ConvertAll(groups, _ => new Warnings());
        foreach (var (j, group) in groups.Index())
        {
            var skew = SkewCheck.Of([new WeightedSample(group.Sample)], "The data", among: groups.Length);
            adviser.Raise([skew, DoubtOfPooling(unpooled, j)], raised[j]);
            foreach (var bar in new[] { means[j].Conventional, means[j].DifferenceAdjusted })
                BoundsCheck.Warn(new IntervalEstimate { Lower = bar.Lower, Upper = bar.Upper }, "a mean", raised[j]);
        }
        warnings.Gather(raised, j => groups[j].Name, "groups");
    }

    private IntervalDoubt? DoubtOfPooling(GroupSpread[] unpooled, int group)
    {
        if (!options.PooledError && options.WithinSubject != WithinSubject.LoftusMasson) return null;

        var own = unpooled[group];
        var others = Pool([.. unpooled.Where((_, j) => j != group)]);
        double understatement = own.Deviation / Pool([own, others]).Deviation;
        if (!VarianceCheck.IsUnderstated(understatement, own, others, among: groups.Length)) return null;
        return new(WarningCode.UnequalVariances,
            "A group varies more than the others, so the pooled error makes its bars too short.", Relief.None)
        {
            Alternative = $"Leave {(options.PooledError ? "pooledError" : "withinSubject")} out.",
        };
    }

    // The root mean square of the spreads, weighted by their degrees of freedom.
    private static GroupSpread Pool(GroupSpread[] spreads)
    {
        double df = spreads.Sum(spread => spread.Df);
        double deviation = 0;
        foreach (var spread in spreads.Where(spread => spread.Df > 0))
            deviation = Elementary.Hypot(deviation, spread.Deviation * Math.Sqrt(spread.Df / df));
        return new(df > 0 ? deviation : double.NaN, df);
    }

    /// <param name="compared">The values whose spread matters to a difference.</param>
    private GroupMean MeanOf(Group group, GroupSpread conventional, Sample compared, GroupSpread forDifferences)
    {
        var level = intervals.Level;
        var sample = group.Sample;
        if (areEvents && WantsBars) return RateOf(group);

        // An adjusted mean also has the error of the covariate's overall mean, which cancels in a difference.
        double shared = (sample.Summary?.Covariate?.SharedError ?? 0) * Math.Sqrt(sample.N);
        if (shared > 0) conventional = conventional with { Deviation = Elementary.Hypot(conventional.Deviation, shared) };
        double multiplier = options.Adjustment == Adjustment.GoldsteinHealy ? level.Z : level.T(forDifferences.Df);
        var plain = BarOf(sample, conventional.Deviation, level.T(conventional.Df), shapedLike: sample);
        var adjusted = BarOf(sample, forDifferences.Deviation / Math.Sqrt(2), multiplier, shapedLike: compared);
        return new(group.Name, sample.N, IntervalEstimate.Defined(sample.Moments.Mean), plain, adjusted);
    }

    private GroupMean RateOf(Group group)
    {
        var rate = new Proportion(group.Sample.Summary!.Events!.Value, group.Sample.N).Estimate(intervals.Textbook);
        Bar BarAt(double z)
        {
            var (lower, upper) = rate.Bounds(Gaussian.Cdf(-z));
            return new(lower, upper, rate.Method.Name);
        }

        return new(group.Name, group.Sample.N, rate.Estimate, BarAt(intervals.Level.Z), BarAt(intervals.Level.Z / Math.Sqrt(2)));
    }

    private Bar BarOf(Sample sample, double spread, double critical, Sample shapedLike)
    {
        if (!WantsBars) return new(Lower: null, Upper: null, Methods.None.Name);

        var part = new WeightedSample(shapedLike);
        bool widens = part.Varies && intervals.Widens(() => SkewCheck.IsSkewed([part]));
        var (down, up) = widens ? Hall.Criticals(part.SkewnessOfMean, critical) : new(critical, critical);
        double mean = sample.Moments.Mean;
        double error = spread / Math.Sqrt(sample.N);
        var method = widens ? Hall.Method : Methods.Student;
        return new(IntervalEstimate.Defined(mean - down * error), IntervalEstimate.Defined(mean + up * error), method.Name);
    }

    // Cousineau (2005) takes out each participant's own mean; Morey (2008) restores the variance lost.
    private Sample[] WithinParticipants()
    {
        int rows = groups[0].Sample.RowCount;
        int k = groups.Length;

        // Everything is measured from the first condition, so that a large offset costs no digits.
        double[] first = [.. groups[0].Sample.Rows];
        var ownMeans = new double[rows];
        foreach (var (_, sample) in groups)
            for (int i = 0; i < rows; i++) ownMeans[i] += (sample.Rows[i] - first[i]) / k;

        double morey = Math.Sqrt(k / (k - 1.0));
        return Array.ConvertAll(groups, group =>
        {
            var rest = new double[rows];
            for (int i = 0; i < rows; i++) rest[i] = (group.Sample.Rows[i] - first[i] - ownMeans[i]) * morey;
            return group.Sample.WithRows(rest);
        });
    }

    // Loftus and Masson (1994): the error of the interaction of participants and conditions.
    private GroupSpread[] PooledIfAsked(GroupSpread[] within)
    {
        if (options.WithinSubject != WithinSubject.LoftusMasson) return within;
        return ForEachGroup(Pool(within) with { Df = within[0].Df * (groups.Length - 1) });
    }

    private GroupSpread[] ForEachGroup(GroupSpread pooled) => [.. Enumerable.Repeat(pooled, groups.Length)];
}
