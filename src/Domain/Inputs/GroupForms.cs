using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Inputs;

/// <summary>Turns groups that come as summaries, sums, events, ratio metrics or with a covariate into samples without values.</summary>
public static class GroupForms
{
    private const string Forms = "Give values; or n with mean and standardDeviation, with sum and sumOfSquares, or with events.";

    // With fewer, fitting a covariate's slope or a ratio can make the usual interval over 5% too narrow.
    private const int FewUnits = 20;

    /// <summary>The groups, each with its summary. If all are plain values, they are returned as they came.</summary>
    /// <param name="fewest">How many units each group needs.</param>
    public static GroupInput[] Reduced(
        GroupInput[] groups, bool paired, IntervalOptions intervals, Repetition repetition, Warnings warnings, int fewest = 2)
    {
        if (groups.All(group => group.IsPlainValues)) return groups;
        RefusePairs(paired);
        var samples = Summarise(groups, i => $"groups[{i}]", intervals, repetition, fewest);
        WarnOfGaps(samples, warnings);
        return [.. groups.Zip(samples, (group, sample) => new GroupInput { Name = group.Name, Levels = group.Levels, Summarised = sample })];
    }

    /// <summary>What is wrong with a summary, at the name of its field; null if nothing is.</summary>
    public static InputError? FaultOf(SummaryInput given)
    {
        try
        {
            if (SumsOf(given, isSequential: false) is null) MomentsOfPaper(given);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal.Errors[0];
        }
    }

    internal static void RefusePairs(bool paired) => InputException.ThrowIf(paired, "paired",
        "Summaries, sums, ratio metrics and covariates serve independent groups. Give plain values, or leave paired out.");

    /// <summary>The groups of one outcome in one segment, which share the slope of their covariate.</summary>
    internal static Sample[] Summarise(
        IReadOnlyList<SummaryInput> groups, Func<int, string> placeOf, IntervalOptions intervals, Repetition? repetition, int fewest)
    {
        var summaries = new SampleSummary[groups.Count];
        GroupSums?[]? sums = null;
        for (int i = 0; i < groups.Count; i++)
        {
            if (groups[i] is GroupInput { Counts: not null } counted)
                repetition?.Counting(counted.Values, counted.Counts, $"{placeOf(i)}.values");
            try
            {
                if (SumsOf(groups[i], intervals.Kind == IntervalKind.Sequential) is { } own)
                    (sums ??= new GroupSums?[groups.Count])[i] = own;
                summaries[i] = sums?[i]?.Summarise() ?? new(MomentsOfPaper(groups[i]));
                if (summaries[i].Moments.Count + (sums?[i]?.Lacking.N ?? 0) < fewest)
                    throw new InputException(
                        groups[i].N is null ? "values" : "n", $"This group needs at least {Prose.Count(fewest, "unit")}.");
            }
            catch (InputException refusal)
            {
                throw new InputException($"{placeOf(i)}.{refusal.Errors[0].Place}", refusal.Message);
            }
            if (groups[i].Events is { } events && groups[i].Covariate is null && groups[i].Denominator is null)
                summaries[i] = summaries[i] with { Events = events, Least = 0 };
        }

        if (sums is not null) RequireOneKind(groups, sums, summaries, placeOf);
        if (sums?.Any(own => own is { HasCovariate: true }) == true) Adjust(sums, summaries, intervals);
        for (int i = 0; i < sums?.Length; i++)
            if (sums[i] is { IsRatio: true } ratio)
                summaries[i] = AllowingForFewUnits(summaries[i], ratio.Filled(0).EffectiveUnits, intervals);
        return Array.ConvertAll(summaries, summary => new Sample(summary));
    }

    internal static void WarnOfGaps(IEnumerable<Sample> samples, Warnings warnings)
    {
        long dropped = 0;
        long filled = 0;
        foreach (var sample in samples)
        {
            dropped += sample.Summary!.Dropped;
            filled += sample.Summary.Covariate?.Filled ?? 0;
        }
        if (dropped > 0)
            warnings.Add(
                WarningCode.MissingValues, $"Dropped {Prose.Count(dropped, "unit")} with a missing value or denominator.");
        if (filled > 0)
            warnings.Add(
                WarningCode.MissingValues, $"Filled in the covariate's mean for {Prose.Count(filled, "unit")} without it.");
    }

    // Null for a mean with its standard deviation, and for a group that has n = 0.
    private static GroupSums? SumsOf(SummaryInput given, bool isSequential)
    {
        if (given is GroupInput { Totals: { } totals }) return totals.ToSums();
        if (given is GroupInput group && (group.Values.Length > 0 || (given.N is null && given.FirstField is null)))
        {
            if ((given.FirstField ?? (given.N is null ? null : "n")) is { } extra) throw Mixed(extra, "values");
            return GroupSums.OfValues(group);
        }

        if (given is GroupInput { FirstList: { } list }) throw Mixed(list, given.FirstField ?? "n");
        long n = given.N ?? throw Required("n");
        if (n == 0 && given is { Sum: null or 0, Events: null or 0 }) return null;
        if (given.Mean is not null || given.StandardDeviation is not null)
            return (given.Events is null ? given.FirstSum : "events") is { } other ? throw Mixed(other, given.FirstField!) : null;

        if (given.Events is { } events)
        {
            if (given.FirstSum is "sum" or "sumOfSquares" or "sumOfCubes") throw Mixed(given.FirstSum, "events");
            if (events > n)
                throw new InputException(
                    "events", $"There are {events:N0} events among {Prose.Count(n, "unit")}. A unit counts at most once.");
            return GroupSums.OfQuery(given with { Sum = events, SumOfSquares = events, SumOfCubes = events }, n);
        }

        if (given.Sum is not { } sum) throw Required(given.FirstSum is null ? "mean" : "sum");
        if (given.SumOfSquares is null) throw Required("sumOfSquares");

        // Only values of 0 and 1 give such sums, and a sequential interval must know when the 1s are rare.
        bool areEvents = isSequential && sum == given.SumOfSquares && double.IsInteger(sum);
        return GroupSums.OfQuery(areEvents ? given with { SumOfCubes = given.SumOfCubes ?? sum } : given, n);
    }

    private static Moments MomentsOfPaper(SummaryInput given)
    {
        long n = given.N!.Value;
        if (n == 0) return new(n, double.NaN, Offset: 0, double.NaN);
        double spread = given.StandardDeviation ?? (n == 1 ? double.NaN : throw Required("standardDeviation"));
        return new(n, given.Mean ?? throw Required("mean"), Offset: 0, spread);
    }

    private static InputException Required(string field) => new(field, $"This field is required. {Forms}");

    private static InputException Mixed(string field, string beside) =>
        new(field, $"This field cannot stand beside {beside}. {Forms}");

    private static void RequireOneKind(
        IReadOnlyList<SummaryInput> groups, GroupSums?[] sums, SampleSummary[] summaries, Func<int, string> placeOf)
    {
        void Require(Predicate<GroupSums?> has, string field)
        {
            int with = Array.FindIndex(sums, has);
            for (int i = 0; with >= 0 && i < sums.Length; i++)
            {
                if (has(sums[i]) || summaries[i].Moments.Count == 0) continue;
                throw new InputException($"{placeOf(i)}.{field}{(groups[i].N is null ? "Values" : "")}",
                    $"{placeOf(with)} has a {field}, but this group has none. Give one for every group, beside its values or sums.");
            }
        }

        Require(own => own is { IsRatio: true }, "denominator");
        Require(own => own is { HasCovariate: true }, "covariate");
    }

    // A unit with a large share of the denominator pulls the ratio towards its own, so its residual is too small. As
    // the jackknife does, this divides the residuals by one less their leverage, here the mean one.
    private static SampleSummary AllowingForFewUnits(SampleSummary ratio, double effective, IntervalOptions intervals)
    {
        if (!intervals.Widens(() => effective < FewUnits)) return ratio;
        var moments = ratio.Moments;
        bool lacksUnits = !(effective > 1 + Rounding.NearlyWhole);
        double inflation = lacksUnits ? double.NaN : (1 - 1.0 / moments.Count) / (1 - 1 / effective);
        return ratio with
        {
            Moments = moments with { StandardDeviation = inflation * moments.StandardDeviation },
            LacksUnits = ratio.LacksUnits || lacksUnits,
        };
    }

    /// <summary>CUPED (Deng, Xu, Kohavi and Walker 2013), with one slope that is pooled within the groups.</summary>
    private static void Adjust(GroupSums?[] sums, SampleSummary[] summaries, IntervalOptions intervals)
    {
        GroupSums[] known = [.. sums.OfType<GroupSums>().Where(own => own.Units.N > 0)];
        double units = known.Sum(own => (double)own.Units.N);
        double origin = known.Length == 0 ? 0 : known[0].MeanOf(UnitScore.X);
        double overall = origin + known.Sum(own => own.Units.N / units * (own.MeanOf(UnitScore.X) - origin));
        var filled = Array.ConvertAll(sums, own => own?.Filled(overall));

        GroupSums[] fitted =
            [.. filled.OfType<GroupSums>().Where(own => double.IsFinite(own.Score.Value) && own.ScatterOf(UnitScore.X) > 0)];
        double scatter = fitted.Sum(own => own.ScatterOf(UnitScore.X));
        double slope = scatter > 0 ? fitted.Sum(own => own.Units.CentredProducts(own.Score, UnitScore.X)) / scatter : 0;
        double df = fitted.Sum(own => own.Units.N - 1.0);
        bool isNamed = intervals.IsNamed;
        double sharedError = slope == 0 || isNamed ? 0 : Math.Abs(slope) * Math.Sqrt(scatter / df / units);

        // The slope takes one degree of freedom, and its own error adds 1/(df − 2) to the variance on average.
        bool allowsForSlope = scatter > 0 && intervals.Widens(() => df < FewUnits);
        double inflation = !allowsForSlope ? 1 : df > 2 ? Math.Sqrt(df / (df - 2)) : double.NaN;
        foreach (var (i, own) in filled.Index())
        {
            if (own is null || own.Units.N == 0) continue;
            var adjusted = own.Summarise(slope, slope * (own.MeanOf(UnitScore.X) - overall));
            summaries[i] = adjusted with
            {
                Moments = adjusted.Moments with { StandardDeviation = inflation * adjusted.Moments.StandardDeviation },
                Covariate = new(own.Summarise().Moments.StandardDeviation, sharedError, own.Lacking.N),
                LacksUnits = double.IsNaN(inflation),
            };
        }
    }
}
