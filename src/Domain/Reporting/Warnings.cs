using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Reporting;

/// <summary>Something to know before quoting the result.</summary>
/// <param name="Code">
/// A fixed code: skewed, unequalVariances, nonNormal, tiedQuantile, smallSample, degenerateBootstrap, undefined, ties, rounding,
/// missingValues, substituted, ambiguousName, omitted, ruledOutRate, unusualMargin, narrowInterval, heterogeneous,
/// unequalClusters, extrapolated, dominantStudy, roughPrediction, sampleRatio, or for a table assumed or skippedRows. More may be added.
/// </param>
/// <param name="Message">What happened, in words.</param>
public sealed record Warning(string Code, string Message)
{
    /// <summary>The options that answer this warning; absent if none does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Remedy? Remedy { get; init; }

    /// <summary>The parts of the answer that it concerns, such as outcomes[3]; absent if it concerns all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Concerns { get; init; }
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
    SampleRatio,
}

/// <summary>
/// The warnings of one answer, each once, in the order raised. Add to it outside parallel loops, so
/// that the order is fixed.
/// </summary>
public sealed class Warnings
{
    private List<Warning> all = [];
    private IReadOnlyList<string>? concerned;

    public IReadOnlyList<Warning> All => all;

    /// <summary>The same list, for adding warnings that concern only these places in the answer.</summary>
    public Warnings About(params IEnumerable<string> places) => new() { all = all, concerned = [.. places] };

    public bool Has(WarningCode code) => all.Exists(warning => warning.Code == Names.Of(code));

    public void Add(WarningCode code, string message, Remedy? remedy = null) =>
        Add(new Warning(Names.Of(code), message) { Remedy = remedy });

    /// <summary>For an option that was changed from its default, but that the chosen method does not take.</summary>
    public void Ignored(string option, Enum chosen, string takers) =>
        Add(WarningCode.Substituted, $"{option} was ignored: it applies to {takers}, not to {Names.Of(chosen)}.");

    public void Add(Warning warning)
    {
        var places = warning.Concerns ?? concerned;
        int known = all.FindIndex(other => (other.Code, other.Message, other.Remedy) == (warning.Code, warning.Message, warning.Remedy));
        if (known < 0) all.Add(warning with { Concerns = places });
        else if (all[known].Concerns is { } earlier)
            all[known] = warning with { Concerns = places is null ? null : [.. earlier.Union(places)] };
    }

    /// <summary>Takes over the warnings of one step, each with a sentence on what it concerns.</summary>
    internal void Add(Warnings ofStep, string? remark)
    {
        foreach (var warning in ofStep.All)
            Add(remark is null ? warning : warning with { Message = $"{warning.Message} {remark}" });
    }

    /// <summary>Takes over the warnings of several results. One that concerns only some says which.</summary>
    /// <param name="nameOf">The name of the result at an index.</param>
    /// <param name="list">The field of the answer that lists the results.</param>
    /// <param name="indexOf">A result's index in that list, if the list holds others too.</param>
    internal void Gather(
        IReadOnlyList<Warnings> byResult, Func<int, string> nameOf, string list = "comparisons", Func<int, int>? indexOf = null)
    {
        if (byResult.All(own => own.All.Count == 0)) return;
        var raised = byResult.SelectMany((own, index) => own.All.Select(warning => (warning, index)));
        foreach (var results in raised.GroupBy(one => one.warning, one => one.index))
        {
            bool concernsAll = results.Count() == byResult.Count;
            string which = concernsAll ? "" : $" This concerns {Names.Some([.. results.Select(nameOf)])}.";
            var places = results.Select(result => $"{list}[{indexOf?.Invoke(result) ?? result}]");
            Add(results.Key with
            {
                Message = results.Key.Message + which,
                Concerns = concernsAll && indexOf is null ? [list] : [.. places],
            });
        }
    }
}
