using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>A column, level or range of cells that a query parameter names.</summary>
internal sealed record AskedSample(string Parameter, string Name)
{
    /// <summary>One for each of these parameters that was given.</summary>
    public static AskedSample[] In(Query query, string[] slots) =>
        [.. slots.Where(slot => query[slot] is not null).Select(slot => new AskedSample(slot, query[slot]!))];
}

/// <summary>The samples that a query can choose among.</summary>
internal interface ISampleNames
{
    /// <summary>The keys of the samples on offer, in the table's order. A query takes a key.</summary>
    string[] Offered { get; }

    string KeyOf(AskedSample asked);

    /// <summary>The table's own name for a sample; null if it gives none.</summary>
    string? LabelOf(string key);
}

/// <summary>Samples that are the levels of a column.</summary>
internal class LevelNames(Factor group) : ISampleNames
{
    public string[] Offered => field ??= [.. group.Levels];

    public string KeyOf(AskedSample asked) => group.Levels[group.Named(asked.Name, asked.Parameter)];

    public string LabelOf(string key) => key;
}

/// <summary>Where a table keeps its samples: in columns, under a column's levels, or in ranges.</summary>
internal interface ISampleTable : ISampleNames
{
    /// <summary>What was taken for what, apart from the samples themselves.</summary>
    TableSource Source { get; }

    /// <summary>What to call samples that are taken together. No two are alike.</summary>
    string[] NamesOf(string[] keys);

    /// <param name="linked">Whether item i of each must be the same participant.</param>
    TableSample[] Read(string[] keys, bool linked);
}

/// <summary>A sample's values, and where they lie.</summary>
internal sealed record TableSample(double[] Values, IEnumerable<CellRange> Pieces)
{
    private const int MostPieces = 100;
    private const double SecondsPerValue = 4e-9;

    /// <summary>How often each value occurs; null for once.</summary>
    public double[]? Counts { get; init; }

    /// <summary>For the answer's source.</summary>
    public static SampleSource[] Describe(TableSample[] samples, string[] names, bool linked, Compute compute)
    {
        bool[]? isDropped = linked ? Incomplete(samples) : null;
        double secondsEach = SecondsPerValue * samples.Average(sample => sample.Values.Length + 1);
        return compute.Map([.. samples.Zip(names)], secondsEach, one => one.First.Describe(one.Second, isDropped));
    }

    /// <summary>Of independent groups in a long table.</summary>
    /// <param name="rows">Of each group.</param>
    public static SampleSource[] Describe(
        TableColumn column, double[] values, int[][] rows, string[] names, Compute compute, CountColumn? counts = null)
    {
        var samples = rows.Select(own =>
            new TableSample(Array.ConvertAll(own, row => values[row]), column.Pieces(own)) { Counts = counts?.Of(own) });
        return Describe([.. samples], names, linked: false, compute);
    }

    private static bool[] Incomplete(TableSample[] samples)
    {
        var isDropped = new bool[samples[0].Values.Length];
        foreach (var sample in samples)
            for (int i = 0; i < isDropped.Length; i++) isDropped[i] |= double.IsNaN(sample.Values[i]);
        return isDropped;
    }

    private static double? Finite(double number) => double.IsFinite(number) ? number : null;

    private SampleSource Describe(string name, bool[]? isDropped)
    {
        double[] values = Values;
        double[]? counts = Counts;
        double n = 0;
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]) || isDropped?[i] == true) continue;
            sum += (counts?[i] ?? 1) * values[i];
            n += counts?[i] ?? 1;
        }

        double mean = sum / n;
        double squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]) || isDropped?[i] == true) continue;
            squares += (counts?[i] ?? 1) * (values[i] - mean) * (values[i] - mean);
        }

        string[] cells = [.. Pieces.Take(MostPieces + 1).Select(piece => piece.ToCorners())];
        return new()
        {
            Name = name,
            Cells = cells.Length <= MostPieces ? cells : null,
            N = (long)n,
            Mean = Finite(mean),
            StandardDeviation = n > 1 ? Finite(Math.Sqrt(squares / (n - 1))) : null,
        };
    }
}
