using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input.Tables;

/// <summary>What all stages of reading one table share: its query, its limits and its doubts.</summary>
internal sealed class TableContext(Query query, Settings settings, Compute compute)
{
    // A label takes far more memory than a number.
    private const int ValuesPerLabel = 2;

    private long values;
    private int labels;

    public Query Query => query;

    public Settings Settings => settings;

    public Compute Compute => compute;

    public CancellationToken Cancellation => compute.Cancellation;

    public CellRules Rules { get; } = new(query, settings);

    /// <summary>Whether the analysis takes the parameter aggregate.</summary>
    public bool Aggregates { get; init; }

    /// <summary>Whether the analysis takes the parameter count.</summary>
    public bool TakesCounts { get; init; }

    public Doubts Doubts { get; } = new();

    /// <summary>Counts values towards the limit, before they take any memory.</summary>
    public void CountValues(long more)
    {
        values += more;
        settings.CheckValues(values);
    }

    public void CountLabel()
    {
        labels++;
        int most = settings.MaxValues / ValuesPerLabel;
        if (labels <= most) return;
        throw Limits.TooLarge(
            $"A table may hold at most {Prose.Count(most, "different label")}, ids included.");
    }

    public string Label(string text) => Labels.Clean(text, settings.MaxLabelLength);
}
