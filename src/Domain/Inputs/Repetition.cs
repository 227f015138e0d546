using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Inputs;

/// <summary>Counts stand for more values than may be written out, and what was asked needs them so.</summary>
public sealed class TooManyToRepeatException(long values, int limit) : Exception(
    Invariant($"The counts stand for {values:N0} values, and this request can repeat them only up to {limit:N0}. ") +
    "Any counts work in /v1/effect-sizes, /v1/contrasts, /v1/group-means, /v1/bootstrap, /v1/quantiles, " +
    "/v1/distributions, /v1/shift-function and /v1/proportions, except with hodgesLehmann, permutationTest, " +
    "includeWeights, pairwise gaps, Doksum's bands, studentized quantiles or a resampled " +
    "kolmogorovSmirnov.");

/// <summary>Checks one request's counts, and keeps the values that are written out from them within a limit.</summary>
public sealed class Repetition(int mostValues)
{
    private const double LargestTotal = 1e12;

    // Of all the samples so far, were they written out.
    private long values;

    /// <summary>A sample that may stay counted, or become so if it has few distinct values.</summary>
    /// <param name="counts">Null if each value occurs once.</param>
    public RawValues Counting(double[] given, double[]? counts, string place)
    {
        var raw = new RawValues(given, place) { Counts = counts, Repetition = this };
        if (counts is not null) Check(counts, raw);
        return raw;
    }

    /// <summary>For an analysis that needs every value: each as often as it is counted.</summary>
    /// <param name="set">One sample, or several whose rows are the same participants.</param>
    /// <exception cref="TooManyToRepeatException"/>
    internal static RawValues[] WrittenOut(params IReadOnlyList<RawValues> set)
    {
        double[]? counts = SharedCounts(set);
        var repetition = set[0].Repetition;
        repetition?.Add(set, counts);
        if (counts is null) return [.. set.Select(column => new RawValues(column.Values, column.Place))];

        repetition!.RequireRoom();
        int length = (int)counts.Sum();
        return [.. set.Select(column => new RawValues(WriteOut(column.Values, counts, length), column.Place))];
    }

    /// <summary>The first column's counts, which linked columns share; null if it has none.</summary>
    internal static double[]? SharedCounts(IReadOnlyList<RawValues> set)
    {
        var first = set[0];
        if (set.All(column => column.Counts is null)) return null;
        Samples.RefuseUnequalLengths(set);
        var unequal = set.Where(column => column.Counts is { } own && !own.AsSpan().SequenceEqual(first.Counts));
        InputException.ThrowIfAny(unequal.Select(column => new InputError(
            column.CountsPlace,
            $"Linked values share one list of counts. Give it as {first.CountsPlace}, and leave this out.")));
        return first.Counts;
    }

    internal static double[] WriteOut(double[] rows, double[] counts, int length)
    {
        PlanningRoom.Take(length);
        var repeated = new double[length];
        int next = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            int count = (int)counts[row];
            repeated.AsSpan(next, count).Fill(rows[row]);
            next += count;
        }
        return repeated;
    }

    /// <returns>Whether all the samples so far can be written out.</returns>
    internal bool Add(IReadOnlyList<RawValues> set, double[]? counts)
    {
        values += set.Sum(column => (long)(counts?.Sum() ?? column.Values.Length));
        return values <= mostValues;
    }

    internal void RequireRoom()
    {
        if (values > mostValues) throw new TooManyToRepeatException(values, mostValues);
    }

    private static bool IsCount(double number) => number >= 0 && double.IsInteger(number);

    private static string FaultOf(double count)
    {
        if (count < 0) return Invariant($"A count cannot be negative, but this is {count}.");
        return Invariant($"A count must be a whole number, but this is {count}. ") +
            "It says how often a value occurs, and is not a survey weight.";
    }

    private static void Check(double[] counts, RawValues raw)
    {
        string place = raw.CountsPlace;
        InputException.ThrowIf(counts.Length != raw.Values.Length, place,
            $"Has {Prose.Count(counts.Length, "count")}, but {raw.Place} has {Prose.Count(raw.Values.Length, "value")}. " +
            "Give one for each.");
        var faults = counts.Index()
            .Where(one => !IsCount(one.Item))
            .Select(one => new InputError($"{place}[{one.Index}]", FaultOf(one.Item)));
        InputException.ThrowIfAny(faults.Take(InputException.MostListed));
        InputException.ThrowIf(counts.Sum() > LargestTotal, place,
            Invariant($"A sample's counts may add up to {LargestTotal:N0} at most."));
    }
}
