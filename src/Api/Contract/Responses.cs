using System.Text.Json.Serialization;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>What every answer holds. It must read back from its own JSON, because jobs store it that way.</summary>
internal abstract record AnalysisResponse
{
    /// <summary>The result as one would write it in a paper.</summary>
    [JsonPropertyOrder(-1)]
    public required string Summary { get; init; }

    /// <summary>What is estimated, such as riskRatio; absent where the answer's other fields name it.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Effect { get; init; }

    /// <summary>The confidence level of the intervals.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ConfidenceLevel { get; init; }

    /// <summary>How many resamples were drawn; absent if none were.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Resamples { get; init; }

    /// <summary>The seed of the resamples; absent if none were drawn.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Seed { get; init; }

    /// <summary>How the result was computed, as a paragraph for a paper; absent in a job that an older release finished.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Methods { get; init; }

    /// <summary>What was taken for what; present when the request was a table.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TableSource? Source { get; init; }

    /// <summary>What to know before quoting the result.</summary>
    [JsonPropertyOrder(2)]
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>The rows of the CSV, as flat objects that all have the same fields; present when includeRows is true.</summary>
    [JsonPropertyOrder(2), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<IReadOnlyDictionary<string, object?>>? Rows => IncludesRows ? ToTable().Records() : null;

    internal bool IncludesRows { get; init; }

    internal MethodNotes? Notes { get; init; }

    /// <summary>A record whose fields are further cells of every row.</summary>
    protected virtual object? SharedCells => null;

    protected string? DifferenceInEffect => Effect is null ? null : Effect + "Difference";

    public RowTable ToTable() => new(ListRows(), [new { ConfidenceLevel, Resamples, Seed }, SharedCells], Warnings);

    /// <summary>The rows alone, without the work of finding their columns.</summary>
    public IEnumerable<Row> RowsInOrder() => ListRows();

    /// <summary>A row for each estimate and test, or for each group if the answer has neither.</summary>
    protected abstract IEnumerable<Row> ListRows();
}

/// <summary>An answer with a figure.</summary>
internal abstract record PlottedResponse : AnalysisResponse
{
    /// <summary>The figure's series; absent when includePlot is false.</summary>
    [JsonPropertyOrder(3), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Figure? Plot { get; init; }
}
