using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The uncertainty of x − ratio·y, for two estimated means.</summary>
/// <param name="CorrelationWithY">Of x − ratio·y with y; 0 if either has no error.</param>
internal readonly record struct Gap(double StandardError, double Df, double CorrelationWithY = 0);

/// <summary>Two means with their errors, however they were estimated: all that a t or Fieller interval needs.</summary>
/// <param name="Difference">x − y, with the digits that a large shared offset would cost.</param>
/// <param name="GapAt">For a ratio; 1 gives the uncertainty of the difference.</param>
internal sealed record MeanPair(double X, double Y, double Difference, double ErrorOfY, Func<double, Gap> GapAt)
{
    /// <summary>What an answer calls the t interval of the difference.</summary>
    public IntervalMethod Method { get; init; } = Methods.Welch;

    /// <summary>The independent parts of x − ratio·y, which show its skewness. Summaries have none.</summary>
    public Func<double, WeightedSample[]> PartsAt { get; init; } = _ => [];
}

/// <summary>An effect that is a function of two means alone.</summary>
internal interface IComparesMeans
{
    IntervalFamily Exact(MeanPair means);

    /// <summary>Its interval, allowing for the skewness of the means.</summary>
    IntervalFamily Widened(MeanPair means, IntervalFamily usual);

    Quantity Of(Quantity x, Quantity y);
}
