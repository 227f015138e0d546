using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>A column a sample. Linked values share a row.</summary>
internal sealed class WideTable(TableRequest request, Column[] measures, Column? id) : ISampleTable
{
    private readonly Table table = request.Table;

    public string[] Offered { get; } = [.. measures.Select(column => column.Name)];

    public TableSource Source => new() { Layout = "wide", Id = id?.Name };

    public string Resolve(string name, string parameter) => table.Named(name, parameter).Name;

    public double[][] Read(string[] names, bool linked)
    {
        Column[] columns = [.. names.Select(name => table.Named(name, "groups"))];
        int[] lengths = [.. columns.Select(column => linked ? columns.Max(other => other.Length) : column.Length)];
        request.Count(lengths.Sum(length => (long)length));
        if (id is not null) RefuseRepeats(id.Use(), lengths[0]);
        if (!linked && lengths is [var first, var second, ..] && first == second
            && Array.Find(table.Columns, column => column.IsId) is { } ids)
            request.SuggestPairing(ids);

        double[][] samples = [.. columns.Select((column, index) => request.Numbers.Read(column)[..lengths[index]])];
        if (samples.All(EndsWithItsSum))
        {
            table.Warnings.Assume(
                "The last value of each column is the sum of those above it, and was read as data. If it is a total, remove it.");
        }
        return samples;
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
