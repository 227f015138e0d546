using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Resampling;

/// <summary>The way to a quantity's bounds under <c>interval: "robust"</c>.</summary>
internal abstract class RobustInterval
{
    public abstract string Method { get; }

    /// <summary>That of a weighted sum of quantities; null unless they share a method that sums have.</summary>
    public static RobustInterval? OfSum(Quantity[] parts, double[] weights)
    {
        var first = parts[0].Robust;
        if (first is null || parts.Any(part => part.Robust?.Method != first.Method)) return null;
        return first.Join([.. parts.Select(part => part.Robust!)], weights);
    }

    /// <summary>Null where these data leave the method undefined. An unbounded side is infinite.</summary>
    public abstract (double Lower, double Upper)? Find(BootstrapDistribution distribution, ConfidenceLevel level);

    protected virtual RobustInterval? Join(RobustInterval[] parts, double[] weights) => null;

    protected static (double, double) Holding(double estimate, double lower, double upper) =>
        (Math.Min(lower, estimate), Math.Max(upper, estimate));
}
