namespace EstimationApi.Domain.Numerics;

internal static class Stirling
{
    /// <summary>ln Γ(z) less (z − ½)·ln z − z + ½·ln 2π.</summary>
    /// <remarks>
    /// Three terms of DLMF 5.11.1, which leave an error under 1e-17 from z = 100.
    /// </remarks>
    public static double Remainder(double z) =>
        (1.0 / 12 - (1.0 / 360 - 1 / (1260 * z * z)) / (z * z)) / z;
}
