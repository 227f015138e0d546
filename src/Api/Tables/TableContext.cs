using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>What all stages of reading one table share: its query, its limits and its doubts.</summary>
internal sealed class TableContext(Query query, Settings settings, Compute compute)
{
    // A label takes far more memory than a number.
    private const int ValuesPerLabel = 2;

    private readonly Dictionary<string, string> shortened = [];
    private readonly Dictionary<string, int> namesakes = [];
    private long values;
    private int labels;

    public Query Query => query;

    public Settings Settings => settings;

    public Compute Compute => compute;

    public CancellationToken Cancellation => compute.Cancellation;

    public CellRules Rules { get; } = new(query, settings);

    /// <summary>The names of all the query parameters that the analysis takes.</summary>
    public IReadOnlyCollection<string> Parameters { get; init; } = [];

    /// <summary>The parameter that names a column of counts; null if the analysis has none.</summary>
    public string? CountParameter { get; init; }

    /// <summary>Whether the analysis compares its groups, and does not only describe each.</summary>
    public bool Compares { get; init; }

    /// <summary>Whether the analysis can sum a Parquet or Arrow file that has too many rows to hold.</summary>
    public bool MaySumRows { get; init; }

    /// <summary>Whether the caller said that rows which look like summaries are data.</summary>
    public bool KeepsSummaries => query.Flag(TableParameter.KeepSummaries.Name) == true;

    public Doubts Doubts { get; } = new();

    public bool Takes(string parameter) => Parameters.Contains(parameter);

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

    /// <summary>A cell's text as a name. A long one is shortened in the middle, and never to another's name.</summary>
    public string Label(string text)
    {
        string whole = LabelText.Clean(text);
        int longest = settings.MaxLabelLength;
        if (whole.Length <= longest) return whole;
        if (shortened.TryGetValue(whole, out string? known)) return known;

        string name = LabelText.Shortened(whole, longest);
        int earlier = namesakes[name] = namesakes.GetValueOrDefault(name) + 1;
        string number = $" ({earlier})";
        return shortened[whole] = earlier == 1 ? name : LabelText.Shortened(whole, longest - number.Length) + number;
    }
}
