using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Coverage;

public enum DistributionName { Normal, LogNormal, ChiSquared, Exponential, GAndH }

/// <summary>A named distribution with its parameters, or values to draw from.</summary>
public sealed record PopulationInput
{
    /// <summary>The distribution. Give this or values.</summary>
    public DistributionName? Distribution { get; init; }

    /// <summary>Your own values, drawn with replacement; null is a missing one.</summary>
    [AllowsMissing]
    public double[]? Values { get; init; }

    /// <summary>For normal: its mean. Left out, it is 0.</summary>
    [Range(-1e100, 1e100)]
    public double? Mean { get; init; }

    /// <summary>For normal: its standard deviation. Left out, it is 1.</summary>
    [Range(0, 1e100, MinimumIsExclusive = true)]
    public double? StandardDeviation { get; init; }

    /// <summary>For logNormal: the mean of the logarithm. Left out, it is 0.</summary>
    [Range(-100d, 100d)]
    public double? MeanLog { get; init; }

    /// <summary>
    /// For logNormal: the standard deviation of the logarithm. Left out, it is 1.
    /// </summary>
    [Range(0d, 10d, MinimumIsExclusive = true)]
    public double? SdLog { get; init; }

    /// <summary>For chiSquared, which requires it.</summary>
    [Range(0.1, 1e6)]
    public double? DegreesOfFreedom { get; init; }

    /// <summary>For exponential: one over its mean. Left out, it is 1.</summary>
    [Range(1e-100, 1e100)]
    public double? Rate { get; init; }

    /// <summary>For gAndH: the skew. Left out, it is 0.</summary>
    [Range(-10d, 10d)]
    public double? G { get; init; }

    /// <summary>For gAndH: the weight of the tails. Left out, it is 0.</summary>
    [Range(0d, 4d)]
    public double? H { get; init; }

    internal void RefuseOthersParameters()
    {
        (string Name, double? Value, DistributionName Owner)[] parameters =
        [
            ("mean", Mean, DistributionName.Normal),
            ("standardDeviation", StandardDeviation, DistributionName.Normal),
            ("meanLog", MeanLog, DistributionName.LogNormal),
            ("sdLog", SdLog, DistributionName.LogNormal),
            ("degreesOfFreedom", DegreesOfFreedom, DistributionName.ChiSquared),
            ("rate", Rate, DistributionName.Exponential),
            ("g", G, DistributionName.GAndH),
            ("h", H, DistributionName.GAndH),
        ];
        var foreign = parameters.Where(one => one.Value is not null && one.Owner != Distribution);
        InputException.ThrowIfAny(foreign.Select(one => new InputError(
            $"population.{one.Name}",
            $"This parameter belongs to the distribution {Names.Of(one.Owner)}. Leave it out.")));
    }
}
