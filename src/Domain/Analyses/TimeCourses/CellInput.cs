using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>One group of participants in one condition.</summary>
public sealed record CellInput
{
    /// <summary>The group's name. It may be left out if there is one group.</summary>
    public string? Group { get; init; }

    /// <summary>The condition's name. It may be left out if there is one condition.</summary>
    public string? Condition { get; init; }

    /// <summary>
    /// One row a participant, one value a time point. Within a group, row i is the same participant
    /// in both conditions.
    /// </summary>
    [AllowsMissing]
    public required double[][] Traces { get; init; }
}
