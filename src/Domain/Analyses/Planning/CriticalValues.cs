using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>The critical values that a planned study's t statistic may have to pass, each with its chance.</summary>
internal static class CriticalValues
{
    // From here on Welch's degrees of freedom vary so little that their mean serves.
    private const int SteadySize = 40;

    private const double LongestStep = 0.3;
    private const double NegligibleWeight = 1e-8;

    public static (double Chance, double T)[] OfStudent(double df, ConfidenceLevel level) => [(1, level.T(df))];

    /// <summary>For two normal groups of n with one SD, Welch's t is Student's with fewer degrees of freedom.</summary>
    /// <remarks>
    /// With ν = n − 1 and s the logarithm of the ratio of the two sample SDs, they are 2ν/(1 + tanh² s). The density of
    /// s is proportional to 1/coshᵛ s, and s is independent of t. The trapezium rule integrates over it.
    /// </remarks>
    public static (double Chance, double T)[] OfWelch(long n, ConfidenceLevel level)
    {
        double df = n - 1;
        if (n >= SteadySize) return OfStudent(2 * df / (1 + 1.0 / n), level);

        double step = Math.Min(LongestStep, 1 / Math.Sqrt(df));
        double WeightAt(int node) => (node == 0 ? 1 : 2) * Math.Pow(Math.Cosh(node * step), -df);
        double CriticalAt(int node) => level.T(2 * df / (1 + Math.Pow(Math.Tanh(node * step), 2)));

        int[] nodes = [.. Enumerable.Range(0, int.MaxValue).TakeWhile(node => WeightAt(node) > NegligibleWeight)];
        double total = nodes.Sum(WeightAt);
        return Array.ConvertAll(nodes, node => (WeightAt(node) / total, CriticalAt(node)));
    }
}
