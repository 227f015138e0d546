using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// The percentile interval of a Harrell-Davis result whose replicates are sample quantiles, so that a
/// bound can land on a tied value (after Wilcox 2006).
/// </summary>
internal sealed class SamplePercentile : RobustInterval
{
    private static readonly SamplePercentile Instance = new();

    public override string Method => Methods.SamplePercentile;

    /// <param name="smooth">The Harrell-Davis quantile.</param>
    /// <param name="replicates">The sample quantile of each resample.</param>
    public static Quantity Attach(Quantity smooth, double[] replicates) =>
        smooth with { Replicates = replicates, Robust = Instance };

    public override (double Lower, double Upper)? Find(BootstrapDistribution distribution, ConfidenceLevel level)
    {
        var (lower, upper) = distribution.Percentile(level.Alpha / 2);
        return Holding(distribution.Estimate, lower, upper);
    }

    protected override RobustInterval Join(RobustInterval[] parts, double[] weights) => this;
}
