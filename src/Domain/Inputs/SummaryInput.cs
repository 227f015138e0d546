using System.ComponentModel.DataAnnotations;

namespace EstimationApi.Domain.Inputs;

/// <summary>A sample without its values: n with mean and standardDeviation, with sum and sumOfSquares, or with events.</summary>
public record SummaryInput
{
    public const double MostUnits = 1e12;

    /// <summary>How many units it has, such as users or patients.</summary>
    [Range(0d, MostUnits)]
    public long? N { get; init; }

    /// <summary>Their mean.</summary>
    public double? Mean { get; init; }

    /// <summary>Their standard deviation (not the standard error), with the divisor n − 1.</summary>
    [Range(0, 1e300)]
    public double? StandardDeviation { get; init; }

    /// <summary>The sum of their values.</summary>
    public double? Sum { get; init; }

    /// <summary>The sum of their squared values.</summary>
    public double? SumOfSquares { get; init; }

    /// <summary>The sum of their cubed values. It is optional, and lets the interval allow for skew.</summary>
    public double? SumOfCubes { get; init; }

    /// <summary>How many of them had the event.</summary>
    [Range(0d, MostUnits)]
    public long? Events { get; init; }

    /// <summary>Beside sum, for a ratio metric such as revenue per order: the sums of each unit's denominator.</summary>
    public RelatedSums? Denominator { get; init; }

    /// <summary>Beside sum: the sums of a covariate that was measured before the test (CUPED).</summary>
    public RelatedSums? Covariate { get; init; }

    /// <summary>The first field that it has beside n; null if it has none.</summary>
    internal string? FirstField => this switch
    {
        { Mean: not null } => "mean",
        { StandardDeviation: not null } => "standardDeviation",
        { Events: not null } => "events",
        _ => FirstSum,
    };

    internal string? FirstSum => this switch
    {
        { Sum: not null } => "sum",
        { SumOfSquares: not null } => "sumOfSquares",
        { SumOfCubes: not null } => "sumOfCubes",
        { Denominator: not null } => "denominator",
        { Covariate: not null } => "covariate",
        _ => null,
    };
}

/// <summary>The sums of a second number that each unit has.</summary>
public sealed record RelatedSums
{
    /// <summary>The sum of that number.</summary>
    public required double Sum { get; init; }

    /// <summary>The sum of its squares.</summary>
    public required double SumOfSquares { get; init; }

    /// <summary>The sum of its products with the unit's value.</summary>
    public required double SumOfProducts { get; init; }
}
