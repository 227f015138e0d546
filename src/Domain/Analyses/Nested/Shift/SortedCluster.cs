using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>A cluster's values in ascending order, and the steps between them.</summary>
internal sealed class SortedCluster
{
    public SortedCluster(double[] values)
    {
        Sample = new(values);
        Sorted = Sample.Sorted;
        Gaps = new double[Sorted.Length - 1];
        for (int i = 0; i < Gaps.Length; i++) Gaps[i] = Sorted[i + 1] - Sorted[i];
    }

    public Sample Sample { get; }

    public double[] Sorted { get; }

    public double[] Gaps { get; }
}
