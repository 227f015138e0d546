using System.Text.Json.Serialization;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Inputs;

public sealed record Group(string Name, Sample Sample);

/// <summary>What a design needs to know of a group, whatever its data are.</summary>
public interface IGroupInput
{
    string? Name { get; }

    string[]? Levels { get; }
}

/// <summary>A named group: its values or, where means are enough, its summary, sums or events.</summary>
public sealed record GroupInput : SummaryInput, IGroupInput
{
    /// <summary>The group's name, unique in the request. Left out, it is "group 1", "group 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>Only with factorial: the group's level of each of the two factors, such as ["WT", "chow"].</summary>
    public string[]? Levels { get; init; }

    /// <summary>The group's values; null is a missing one.</summary>
    [AllowsMissing]
    public double[] Values { get; init; } = [];

    /// <summary>How often each value occurs; left out, once. Paired groups share the first one's counts.</summary>
    [Data]
    public double[]? Counts { get; init; }

    /// <summary>Beside values, for a ratio metric such as revenue per order: each unit's denominator.</summary>
    [AllowsMissing]
    public double[]? DenominatorValues { get; init; }

    /// <summary>Beside values: each unit's covariate, measured before the test (CUPED). A missing one is given the mean.</summary>
    [AllowsMissing]
    public double[]? CovariateValues { get; init; }

    /// <summary>The sums of a table's units. No caller sends them, but a job stores them.</summary>
    [JsonInclude, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal TableTotals? Totals { get; init; }

    /// <summary>Set by <see cref="GroupForms.Reduced"/>, in place of all other data.</summary>
    internal Sample? Summarised { get; init; }

    internal bool IsPlainValues =>
        N is null && FirstField is null && DenominatorValues is null && CovariateValues is null && Totals is null;

    /// <summary>The first list that it has beside values; null if it has none.</summary>
    internal string? FirstList => this switch
    {
        { Counts: not null } => "counts",
        { DenominatorValues: not null } => "denominatorValues",
        { CovariateValues: not null } => "covariateValues",
        _ => null,
    };

    /// <summary>A group whose units were summed as a table was read.</summary>
    /// <param name="lacking">The units whose covariate alone is missing.</param>
    public static GroupInput Of(string name, in UnitSums units, in UnitSums lacking, bool isRatio, bool hasCovariate) =>
        new() { Name = name, Totals = new(units.ToNumbers(), lacking.N == 0 ? null : lacking.ToNumbers(), isRatio, hasCovariate) };
}

/// <summary>A group's <see cref="UnitSums"/> in a form that JSON can hold.</summary>
internal sealed record TableTotals(double[] Units, double[]? Lacking, bool IsRatio, bool HasCovariate)
{
    public GroupSums ToSums() => new(UnitSums.FromNumbers(Units), IsRatio, HasCovariate)
    {
        Lacking = Lacking is null ? default : UnitSums.FromNumbers(Lacking),
    };
}

public static class Groups
{
    public static Group[] From(
        IReadOnlyList<GroupInput> groups, bool paired, Repetition repetition, Warnings warnings, int minimum)
    {
        string[] names = NamesOf(groups);
        if (groups[0].Summarised is not null) return [.. names.Zip(groups, (name, group) => new Group(name, group.Summarised!))];
        RequireValues(groups);
        var samples = Samples.Comparable(ValuesOf(groups, repetition), paired, warnings, minimum);
        return [.. names.Zip(samples, (name, sample) => new Group(name, sample))];
    }

    public static void RequireValues(IReadOnlyList<GroupInput> groups)
    {
        var summaries = groups.Index().Where(one => !one.Item.IsPlainValues).Take(InputException.MostListed);
        InputException.ThrowIfAny(summaries.Select(one => new InputError($"groups[{one.Index}]",
            "This analysis needs plain values. Summaries, sums and ratio metrics serve /v1/contrasts, /v1/group-means and /v1/outcomes.")));
    }

    /// <param name="repetition">Null if the groups have no counts, and their rows must stay as they came.</param>
    internal static RawValues[] ValuesOf(IReadOnlyList<GroupInput> groups, Repetition? repetition) =>
    [
        .. from one in groups.Index()
           let place = $"groups[{one.Index}].values"
           select repetition?.Counting(one.Item.Values, one.Item.Counts, place) ?? new(one.Item.Values, place),
    ];

    internal static string[] NamesOf(IReadOnlyList<GroupInput> groups)
    {
        InputException.ThrowIf(groups.Count == 0, "groups",
            "Give at least one group, as {\"name\": \"control\", \"values\": [1, 2, 3]}.");
        return Names.OfItems([.. groups.Select(group => group.Name)], "groups", "group");
    }
}
