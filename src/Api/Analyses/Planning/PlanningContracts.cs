using System.ComponentModel.DataAnnotations;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Planning;

namespace EstimationApi.Analyses.Planning;

/// <summary>One target, of marginOfError, power and n, and what the effect is assumed to be like.</summary>
internal sealed record PlanningRequest : PlottedRequest
{
    /// <summary>What the study will estimate.</summary>
    public PlannedEffect Effect { get; init; } = PlannedEffect.MeanDifference;

    /// <summary>For meanDifference and cohensD. Plan for dz, or with the SD of paired differences, as oneSample.</summary>
    public PlannedDesign Design { get; init; } = PlannedDesign.Independent;

    /// <summary>Finds the n whose interval reaches no further than this each way, in the effect's units.</summary>
    public double? MarginOfError { get; init; }

    /// <summary>Finds the n at which the two-sided test has this power, such as 0.8.</summary>
    public double? Power { get; init; }

    /// <summary>Finds what this size buys: that of each group, or the number of pairs.</summary>
    [Range(2, Target.LargestSize)]
    public int? N { get; init; }

    /// <summary>The chance that the study's margin is no wider than planned, from 0.5 to under 1.</summary>
    public double? Assurance { get; init; }

    /// <summary>The true mean difference, d or r. A mean difference needs it only for power.</summary>
    public double? Expected { get; init; }

    /// <summary>For meanDifference: the SD of one measurement. Without it, the margin and expected are in SDs.</summary>
    public double? StandardDeviation { get; init; }

    /// <summary>For the design paired: the correlation between a pair's two values.</summary>
    public double? Correlation { get; init; }

    /// <summary>For riskDifference: the true rates of the two groups, such as [0.15, 0.05].</summary>
    public double[]? Proportions { get; init; }
}

/// <summary>A size, and what it buys if the assumptions hold.</summary>
internal sealed record PlanningResponse : PlottedResponse
{
    /// <summary>The size of each group, or the number of pairs: the least that meets the target.</summary>
    public required long N { get; init; }

    /// <summary>2n for two independent groups, else n.</summary>
    public required long Total { get; init; }

    /// <summary>Half the width of the interval, if the sample comes out just as assumed. Up to about half of studies do worse.</summary>
    public required double MarginOfError { get; init; }

    /// <summary>The margin that the share assurance of studies stay within; null without assurance.</summary>
    public required double? AssuredMarginOfError { get; init; }

    /// <summary>The power of the two-sided test against 0; null without expected or proportions.</summary>
    public required double? Power { get; init; }

    /// <summary>The same for up to 50 sizes, from n/4 to 2n.</summary>
    public required IReadOnlyList<PlannedSize> Curve { get; init; }

    protected override IEnumerable<Row> ListRows() =>
    [
        new("answer", Effect, new { N, Total, MarginOfError, AssuredMarginOfError, Power }),
        .. Row.OfEach("curve", Effect, Curve),
    ];
}
