using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Designs;

/// <summary>Two groups to compare, by name: the effect is x − y. Or, at /v1/contrasts, /v1/nested and /v1/adjusted, weights for all the groups.</summary>
public sealed record ComparisonInput
{
    /// <summary>The name of the first group.</summary>
    public string? X { get; init; }

    /// <summary>The name of the group to compare it with.</summary>
    public string? Y { get; init; }

    /// <summary>
    /// At /v1/contrasts, /v1/nested and /v1/adjusted, in place of x and y: a planned contrast. One weight for each group,
    /// summing to 0; a weight of 0 leaves its group out.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Weights { get; init; }

    /// <summary>At /v1/contrasts, /v1/nested and /v1/adjusted: what the sentence and the figure call it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Name { get; init; }
}
