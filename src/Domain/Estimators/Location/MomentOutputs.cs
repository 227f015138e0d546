namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Where a kernel writes a resample's mean and standard deviation among its results.
/// </summary>
internal static class MomentOutputs
{
    public const int MeanOutput = 0;
    public const int SpreadOutput = 1;
    public const int Outputs = 2;
}
