using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>A named group of clusters.</summary>
public sealed record NestedGroupInput : IGroupInput
{
    /// <summary>The group's name, unique in the request. Left out, it is "group 1", "group 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>Only with factorial: the group's level of each of the two factors, such as ["WT", "chow"].</summary>
    public string[]? Levels { get; init; }

    /// <summary>Its independent units, such as animals, participants or users. At least 2.</summary>
    [Data]
    public required ClusterInput[] Clusters { get; init; }
}

/// <summary>The values measured in one unit: an animal's cells, a participant's trials, a user's sessions.</summary>
public sealed record ClusterInput
{
    /// <summary>The cluster's name, unique in its group. Pairs are matched by it, and need it.</summary>
    public string? Name { get; init; }

    /// <summary>The cluster's values; null is a missing one.</summary>
    [AllowsMissing]
    public required double[] Values { get; init; }

    /// <summary>How often each value occurs; left out, once.</summary>
    [Data]
    public double[]? Counts { get; init; }
}
