using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>One thing that was measured in two samples, x and y, or in several groups.</summary>
public sealed record OutcomeInput
{
    /// <summary>Its name, unique in its segment. Left out, it is "outcome 1", "outcome 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>The part of the units that these data come from, such as a country. Give the outcome once for each.</summary>
    public string? Segment { get; init; }

    /// <summary>Its values in the first sample; null is a missing one. Every difference is x − y.</summary>
    [AllowsMissing]
    public double[]? X { get; init; }

    /// <summary>Its values in the sample that x is compared with.</summary>
    [AllowsMissing]
    public double[]? Y { get; init; }

    /// <summary>How often each value of x occurs, or each pair; left out, once. Linked outcomes need the same counts.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>How often each value of y occurs; left out, once. Pairs need only xCounts.</summary>
    [Data]
    public double[]? YCounts { get; init; }

    /// <summary>In place of x and y: the arms, as values, summaries, sums or events. The first is the control.</summary>
    [Data]
    public GroupInput[]? Groups { get; init; }

    /// <summary>This outcome's own margin, such as a guardrail's [-0.1, null]. It overrules the request's.</summary>
    [AllowsMissing, Length(2, 2)]
    public double[]? Margin { get; init; }
}
