using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Decisions;

/// <summary>One comparison's estimate with its method, and what <see cref="Compare"/> adds to it.</summary>
public record Finding(IntervalEstimate Estimate)
{
    /// <summary>Null unless it was judged against a margin.</summary>
    public Equivalence? Equivalence { get; init; }

    /// <summary>Null unless its p-value was adjusted for the number of comparisons.</summary>
    public double? AdjustedPValue { get; init; }

    /// <summary>Its intervals at other levels. They hold the working data, so they go once it is finished.</summary>
    internal IntervalFamily? Family { get; init; }
}
