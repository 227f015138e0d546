using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using MathNet.Numerics.Statistics;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>A column a sample. Linked values share a row.</summary>
internal sealed class WideTable(TableRequest request, Column[] measures, Column? id) : ISampleTable
{
    private const int MostSummaryRows = 5;

    private readonly Table table = request.Table;

    public string[] Offered { get; } = [.. measures.Select(column => column.Name)];

    public TableSource Source => new() { Layout = "wide", Id = id?.Name };

    public string Resolve(string name, string parameter) => table.Named(name, parameter).Name;

    public double[][] Read(string[] names, bool linked)
    {
        Column[] columns = [.. names.Select(name => table.Named(name, "groups"))];
        int[] lengths = [.. columns.Select(column => linked ? columns.Max(other => other.Length) : column.Length)];
        request.Count(lengths.Sum(length => (long)length));
        if (id is not null)
        {
            RefuseRepeats(id.Use(), lengths[0]);
            RefuseOtherOrders(id, lengths[0]);
        }
        if (!linked && lengths is [var first, var second, ..] && first == second
            && Array.Find(table.Columns, column => column.IsId) is { } ids)
            request.SuggestPairing(ids);

        double[][] samples = [.. columns.Select((column, index) => request.Numbers.Read(column)[..lengths[index]])];
        if (samples.All(EndsWithItsSum))
        {
            table.Warnings.Assume(
                "The last value of each column is the sum of those above it, and was read as data. If it is a total, remove it.");
        }
        WarnOfMeans(samples);
        return samples;
    }

    // Set apart by an empty row, or too close in every column to be chance.
    private void WarnOfMeans(double[][] samples)
    {
        int rows = samples.Max(sample => sample.Length);
        for (int row = Math.Max(3, rows - MostSummaryRows); row < rows; row++)
        {
            double closeness = table.FollowsGap(row) ? 0.2 : samples.Length > 1 && row < rows - 1 ? 0.02 : 0;
            if (!samples.All(sample => IsMeanOfThoseAbove(sample, row, closeness))) continue;
            table.Warnings.Assume(
                $"Row {table.NumberOf(row)} holds the mean of the values above it, and was read as data. " +
                "If it and the rows below are summaries, remove them.");
            return;
        }
    }

    private static bool IsMeanOfThoseAbove(double[] values, int row, double deviations)
    {
        if (row >= values.Length || deviations == 0 || Array.FindAll(values[..row], double.IsFinite) is not [_, _, ..] above) return false;
        return Math.Abs(values[row] - above.Mean()) < deviations * above.StandardDeviation();
    }

    // Two lists pasted side by side, each with its own ids.
    private void RefuseOtherOrders(Column ids, int rows)
    {
        foreach (var other in table.Columns.Where(column => column != ids && column.Is(Roles.Id())))
        {
            int row = Enumerable.Range(0, rows).FirstOrDefault(row => other.Factor[row] != ids.Factor[row], -1);
            if (row < 0 || 2 * other.Factor.Levels.Intersect(ids.Factor.Levels).Count() <= ids.Factor.Levels.Count) continue;
            throw new InputException(other.Place(row),
                $"{ids.Position} and {other.Position} hold the same ids in different orders, so the rows are not pairs. " +
                "Sort them alike, or send one row a value with its id and group.");
        }
    }

    private static bool EndsWithItsSum(double[] values) =>
        values is [_, _, _, _, .., not 0 and var last]
        && Math.Abs(values.SkipLast(1).Where(double.IsFinite).Sum() - last) <= 1e-9 * Math.Abs(last);

    private void RefuseRepeats(Column ids, int rows)
    {
        int[] codes = ids.Factor.Codes;
        for (int row = 0, seen = 0; row < rows; row++)
        {
            if (codes[row] == seen) seen++;
            else if (codes[row] != Factor.Missing)
            {
                throw new InputException(ids.Place(row),
                    $"The id {Quote(ids.Factor[row]!)} is also on row {table.NumberOf(Array.IndexOf(codes, codes[row]))}. " +
                    "Linked values need one row a participant.");
            }
        }
    }
}
