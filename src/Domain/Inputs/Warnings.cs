using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Inputs;

/// <summary>Something to know before quoting the result.</summary>
/// <param name="Code">
/// A fixed code: skewed, unequalVariances, nonNormal, tiedQuantile, smallSample, degenerateBootstrap, undefined, ties, rounding,
/// missingValues, substituted, ambiguousName, omitted, ruledOutRate, unusualMargin, narrowInterval, heterogeneous,
/// unequalClusters, extrapolated, dominantStudy, roughPrediction, or for a table assumed or skippedRows. More may be added.
/// </param>
/// <param name="Message">What happened, in words.</param>
public sealed record Warning(string Code, string Message)
{
    /// <summary>The options that answer this warning; absent if none does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Remedy? Remedy { get; init; }
}

/// <summary>Options to set on the same request. Each has the name of the request's field, and is absent if it can stay.</summary>
public sealed record Remedy
{
    /// <summary>The kind of interval.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Interval { get; init; }

    /// <summary>The kind of resampling.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Resampling { get; init; }

    /// <summary>What to assume of the variances.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Variance { get; init; }

    /// <summary>The method of a shift function or a meta-analysis.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Method { get; init; }

    /// <summary>Whether a meta-analysis takes Hartung and Knapp's interval.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? HartungKnapp { get; init; }
}

public enum WarningCode
{
    MissingValues,
    Undefined,
    DegenerateBootstrap,
    SmallSample,
    Ties,
    Substituted,
    AmbiguousName,
    Skewed,
    UnequalVariances,
    NonNormal,
    TiedQuantile,
    UnequalClusters,
    Extrapolated,
    Rounding,
    Omitted,
    RuledOutRate,
    UnusualMargin,
    NarrowInterval,
    Heterogeneous,
    DominantStudy,
    RoughPrediction,
}

/// <summary>
/// The warnings of one answer, each once, in the order raised. Add to it outside parallel loops, so
/// that the order is fixed.
/// </summary>
public sealed class Warnings
{
    private readonly List<Warning> all = [];

    public IReadOnlyList<Warning> All => all;

    public bool Has(WarningCode code) => all.Exists(warning => warning.Code == Names.Of(code));

    public void Add(WarningCode code, string message, Remedy? remedy = null) =>
        Add(new Warning(Names.Of(code), message) { Remedy = remedy });

    /// <summary>For an option that was changed from its default, but that the chosen method does not take.</summary>
    public void Ignored(string option, Enum chosen, string takers) =>
        Add(WarningCode.Substituted, $"{option} was ignored: it applies to {takers}, not to {Names.Of(chosen)}.");

    public void Add(Warning warning)
    {
        if (!all.Contains(warning)) all.Add(warning);
    }

    /// <summary>Takes over the warnings of one step, each with a sentence on what it concerns.</summary>
    internal void Add(Warnings ofStep, string? remark)
    {
        foreach (var warning in ofStep.All)
            Add(remark is null ? warning : warning with { Message = $"{warning.Message} {remark}" });
    }

    /// <summary>Takes over the warnings of several results. One that concerns only some says which.</summary>
    /// <param name="nameOf">The name of the result at an index.</param>
    internal void Gather(IReadOnlyList<Warnings> byResult, Func<int, string> nameOf)
    {
        var raised = byResult.SelectMany((own, index) => own.All.Select(warning => (warning, index)));
        foreach (var concerned in raised.GroupBy(one => one.warning, one => one.index))
        {
            var warning = concerned.Key;
            string[] names = [.. concerned.Select(nameOf)];
            string which = names.Length == byResult.Count ? "" : $" This concerns {Names.Some(names)}.";
            Add(warning with { Message = warning.Message + which });
        }
    }
}
