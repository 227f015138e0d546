using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using MathNet.Numerics.Statistics;

namespace EstimationApi.Tables;

/// <summary>Makes one value of the several that an id has.</summary>
internal sealed class Aggregation
{
    private const string Parameter = "aggregate";

    private readonly Kind kind;
    private readonly Doubts doubts;

    private Aggregation(Kind kind, Doubts doubts)
    {
        this.kind = kind;
        this.doubts = doubts;
    }

    private enum Kind { Mean, Median, Sum }

    public static IEnumerable<string> Offered => Names.Offered(typeof(Kind));

    /// <summary>Null if the query asks for none.</summary>
    public static Aggregation? Asked(TableContext context)
    {
        if (context.Query[Parameter] is not { } name) return null;
        if (Choices.Find(typeof(Kind), name) is Kind kind) return new(kind, context.Doubts);
        throw new InputException(
            Parameter, $"Unknown value {Excerpts.Quote(name)}. {Choices.Advice(name, Offered)}");
    }

    /// <summary>What to do about several rows for each of a column's labels, as the end of a sentence.</summary>
    /// <param name="route">The call of an analysis that takes them for clusters, if there is one.</param>
    public static DoubtText Advice(TableColumn ids, string? route = null)
    {
        DoubtText own = $"send one row for each {Excerpts.Quote(ids.Name)}";
        if (ids.Table.Context.Takes(Parameter)) own = $"give {Suggestion.Of("id", ids.Key).And(Parameter, "mean")}";
        return route is null ? own : DoubtText.Of($"send the table to {route} or {own}");
    }

    /// <summary>NaN if all are missing.</summary>
    public double Of(IEnumerable<double> values)
    {
        double[] present = [.. values.Where(double.IsFinite)];
        if (present.Length == 0) return double.NaN;
        return kind switch
        {
            Kind.Mean => present.Mean(),
            Kind.Median => present.Median(),
            _ => Math.Abs(present.Sum()) <= Limits.LargestNumber
                ? present.Sum()
                : throw new InputException(Parameter, "A sum is beyond 1e300. Use a larger unit."),
        };
    }

    /// <summary>Puts each id's one value on its first row, and gives those rows.</summary>
    /// <param name="values">By row. It is changed.</param>
    public int[] Collapse(IEnumerable<int> rows, Factor ids, double[] values)
    {
        var firstRows = new List<int>();
        int missing = 0;
        foreach (var own in rows.Where(row => ids.Codes[row] != Factor.Missing).GroupBy(row => ids.Codes[row]))
        {
            double aggregated = Of(own.Select(row => values[row]));
            if (!double.IsNaN(aggregated)) missing += own.Count(row => double.IsNaN(values[row]));
            values[own.First()] = aggregated;
            firstRows.Add(own.First());
        }
        if (missing > 0) WarnOfMissing();
        return [.. firstRows];
    }

    public void WarnOfMissing() => doubts.Dropped(
        $"Some ids have missing values. The {Names.Of(kind)} is of the values that each does have.");
}
