using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Checks;

/// <summary>
/// Keeps a request for many estimates from being warned more often than a request for one, when all
/// the data are normal.
/// </summary>
internal static class Chance
{
    /// <summary>The score that chance passes in any of several tries as often as <paramref name="z"/> in one.</summary>
    public static double Score(double z, int among) =>
        among == 1 ? z : -Gaussian.Quantile(Gaussian.Cdf(-z) / among);
}
