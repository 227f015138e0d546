using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>The columns of one outcome, in a table with a row a unit.</summary>
internal sealed record Metric(string Name, TableColumn Value, TableColumn? Denominator = null, TableColumn? Covariate = null)
{
    public IEnumerable<TableColumn> Columns => new[] { Value, Denominator, Covariate }.OfType<TableColumn>();

    /// <summary>Whether the query's outcomes include a ratio of two columns.</summary>
    public static bool AsksForRatio(Table table) => NamesAsked(table).Any(name => name.Contains('/') && table.Find(name) is null);

    /// <summary>Those that outcomes and covariates ask for. Without outcomes, every other column of numbers is one.</summary>
    public static Metric[] Asked(Table table)
    {
        string[] asked = table.Context.Query.List("covariates", table.Context.Settings, text => Split(table, text) is not null);
        (string? Outcome, TableColumn Column)[] covariates =
            [.. asked.Select(text => Split(table, text) ?? (null, table.Named(text, "covariates")))];
        foreach (var (_, column) in covariates) column.Use();

        Metric[] metrics = [.. NamesAsked(table).Select(name => Named(table, name) ?? Plain(table.Named(name, "outcomes"))).Distinct()];
        if (metrics.Length == 0) metrics = Array.ConvertAll(OutcomeColumns.Guess(table), Plain);
        foreach (var (outcome, column) in covariates) Attach(metrics, outcome is null ? null : Named(table, outcome), column);
        foreach (var column in metrics.SelectMany(metric => metric.Columns)) column.Use();
        return metrics;
    }

    private static string[] NamesAsked(Table table) =>
        table.Context.Query.List("outcomes", table.Context.Settings, name => Named(table, name) is not null);

    private static Metric Plain(TableColumn column) =>
        new(column.Key == column.Name ? column.Name : LabelText.Qualified(column.Name, column.Key), column);

    // A column's own name comes before a ratio of two columns.
    private static Metric? Named(Table table, string name)
    {
        if (table.Find(name) is { } column) return Plain(column);
        for (int slash = name.IndexOf('/'); slash >= 0; slash = name.IndexOf('/', slash + 1))
        {
            if (table.Find(name[..slash].Trim()) is { } value && table.Find(name[(slash + 1)..].Trim()) is { } denominator)
                return new($"{value.Name}/{denominator.Name}", value, denominator);
        }
        return null;
    }

    private static (string?, TableColumn)? Split(Table table, string text)
    {
        foreach (var (outcome, covariate) in LabelText.AroundColon(text))
            if (Named(table, outcome) is not null && table.Find(covariate) is { } column) return (outcome, column);
        return null;
    }

    /// <param name="outcome">Null if the query names only the covariate, which is enough for a single outcome.</param>
    private static void Attach(Metric[] metrics, Metric? outcome, TableColumn covariate)
    {
        int index = outcome is null && metrics.Length == 1 ? 0 : Array.FindIndex(metrics, metric => metric.Name == outcome?.Name);
        InputException.ThrowIf(index < 0, "covariates",
            $"Say which outcome {Quote(covariate.Name)} belongs to, as {metrics[0].Name}:{covariate.Name}. " +
            $"The outcomes are {Some(metrics.Select(metric => metric.Name))}.");
        InputException.ThrowIf(metrics[index].Covariate is not null, "covariates",
            $"{Quote(metrics[index].Name)} has two covariates. Give it one, or use /v1/adjusted for several.");
        InputException.ThrowIf(metrics[index].Columns.Contains(covariate), "covariates",
            $"{Quote(covariate.Name)} is part of the outcome itself. Name a column that was measured before the test.");
        metrics[index] = metrics[index] with { Covariate = covariate };
    }
}

/// <summary>One metric's sums in each cell of a <see cref="Scorecard"/>.</summary>
internal sealed class MetricSums(Metric metric, int cells)
{
    private UnitSums[] units = new UnitSums[cells];
    private UnitSums[] lacking = new UnitSums[metric.Covariate is null ? 0 : cells];
    private long[] dropped = new long[cells];

    public Metric Metric => metric;

    /// <summary>How many units were left out for a missing value or denominator.</summary>
    public long Dropped => dropped.Sum();

    /// <summary>With those that were left out.</summary>
    public long RowsIn(int cell) => units[cell].N + (metric.Covariate is null ? 0 : lacking[cell].N) + dropped[cell];

    /// <summary>See <see cref="UnitSums.AddBatch"/>.</summary>
    public void Add(ReadOnlySpan<int> cellOfUnit, ReadOnlySpan<double> values, ReadOnlySpan<double> denominators, ReadOnlySpan<double> covariates)
    {
        if (UnitSums.AddBatch(units, lacking, cellOfUnit, values, denominators, covariates) == 0) return;
        for (int i = 0; i < cellOfUnit.Length; i++)
            if (cellOfUnit[i] >= 0 && double.IsNaN(values[i] + (denominators.IsEmpty ? 0 : denominators[i]))) dropped[cellOfUnit[i]]++;
    }

    public void MakeRoom(int cells)
    {
        if (cells <= units.Length) return;
        Array.Resize(ref units, 2 * cells);
        Array.Resize(ref dropped, 2 * cells);
        if (metric.Covariate is not null) Array.Resize(ref lacking, 2 * cells);
    }

    /// <summary>Adds the units in a cell of other sums to one of these.</summary>
    public void Merge(int cell, MetricSums others, int otherCell)
    {
        units[cell].Merge(in others.units[otherCell]);
        dropped[cell] += others.dropped[otherCell];
        if (metric.Covariate is not null) lacking[cell].Merge(in others.lacking[otherCell]);
    }

    public GroupInput GroupOf(int cell, string name) => GroupInput.Of(
        name, units[cell], metric.Covariate is null ? default : lacking[cell], metric.Denominator is not null, metric.Covariate is not null);
}
