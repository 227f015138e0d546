using MathNet.Numerics.Distributions;

namespace EstimationApi.Domain.Numerics;

/// <summary>The standard normal distribution.</summary>
internal static class Gaussian
{
    public static double Cdf(double z) => Normal.CDF(0, 1, z);

    public static double Quantile(double p) => Normal.InvCDF(0, 1, p);

    public static double Density(double z) => Normal.PDF(0, 1, z);
}
