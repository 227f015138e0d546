using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Inputs;

/// <summary>What is known of a sample without its values. A ratio metric is the mean of its linearised values.</summary>
/// <param name="Moments">The mean or the standard deviation is NaN if the data leave it undefined.</param>
internal sealed record SampleSummary(Moments Moments)
{
    /// <summary>NaN if it is not known.</summary>
    public double Skewness { get; init; } = double.NaN;

    /// <summary>The least value; NaN if it is not known.</summary>
    public double Least { get; init; } = double.NaN;

    /// <summary>Whether all that is known fits values that are never negative; null if only the mean tells.</summary>
    public bool? MayBeAmounts { get; init; }

    /// <summary>Null unless it was given as events.</summary>
    public long? Events { get; init; }

    public bool IsRatio { get; init; }

    /// <summary>Null without a covariate.</summary>
    public CovariateFit? Covariate { get; init; }

    /// <summary>How many units were left out for a missing value or denominator.</summary>
    public long Dropped { get; init; }

    /// <summary>Whether its ratio or its covariate's slope leaves too few units to estimate a spread from.</summary>
    public bool LacksUnits { get; init; }

    /// <summary>Whether its mean and spread are those of the units' own values.</summary>
    public bool IsPlain => !IsRatio && Covariate is null;

    /// <summary>The same for summaries that give the same effects at the same cost.</summary>
    public int Kind => (IsPlain ? 0 : 1) + (Events is null ? 0 : 2) + (double.IsNaN(Skewness) ? 0 : 4);

    /// <summary>Why its mean or its standard deviation is undefined; null if neither is.</summary>
    public string? WhyNull
    {
        get
        {
            if (!double.IsFinite(Moments.Mean))
                return IsRatio
                    ? "A group's denominators sum to 0, so its ratio metric is undefined."
                    : "A group's sums are too large to be represented.";
            if (double.IsFinite(Moments.StandardDeviation)) return null;
            return LacksUnits
                ? "A ratio metric or a covariate rests on too few units, so there is no interval."
                : "Rounding or overflow erased a group's variance from its sums, so there is no interval. Send its mean and standardDeviation.";
        }
    }
}

/// <summary>What a covariate did to a group.</summary>
/// <param name="SpreadBefore">The group's standard deviation without the covariate.</param>
/// <param name="SharedError">The error that the covariate's overall mean puts into every group's centre alike.</param>
/// <param name="Filled">How many units lacked the covariate, and were given its mean.</param>
internal sealed record CovariateFit(double SpreadBefore, double SharedError, long Filled);
