namespace EstimationApi.Tables;

/// <summary>How a layout read a table's rows. <see cref="UnusedColumns"/> tests this against the other columns.</summary>
/// <param name="Groups">The rows of each group.</param>
internal sealed record TakenRows(int[][] Groups)
{
    /// <summary>The numbers that were read, for each column of values, by row.</summary>
    public double[][] Values { get; init; } = [];

    /// <summary>How many observations each row stands for; null for one each.</summary>
    public double[]? Counts { get; init; }

    /// <summary>Whether each value is the share of its row's count that had the event.</summary>
    public bool AreRates { get; init; }

    /// <summary>Whether the samples are the same participants.</summary>
    public bool AreLinked { get; init; }

    /// <summary>Whether the first two columns of values are correlated with each other.</summary>
    public bool AreVariables { get; init; }

    /// <summary>The ids or clusters that the analysis takes as independent; null if it takes each row so.</summary>
    public Factor? Units { get; init; }

    /// <summary>The call of another analysis that would take this column for clusters.</summary>
    public Func<TableColumn, string>? RouteForClusters { get; init; }

    /// <summary>The call of another analysis that would pair the rows by this column.</summary>
    public Func<TableColumn, string>? RouteForPairs { get; init; }

    /// <summary>The same without the rows that have no value.</summary>
    public TakenRows WithValues()
    {
        if (Values.Length == 0 || Values.Any(values => !values.Contains(double.NaN))) return this;
        bool HasValue(int row) => Array.Exists(Values, values => !double.IsNaN(values[row]));
        return this with { Groups = [.. Groups.Select(rows => Array.FindAll(rows, HasValue))] };
    }

    /// <summary>The same with only the first row of each unit in each group.</summary>
    public TakenRows OnePerUnit() => Units is null
        ? this
        : this with { Groups = [.. Groups.Select(rows => rows.DistinctBy(row => Units.Codes[row]).ToArray())] };
}
