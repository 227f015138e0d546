using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>A column's mean, weighted, as one independent part of a sum.</summary>
internal readonly record struct MeanTerm(Column Column, double Weight = 1)
{
    /// <summary>The standard error of the weighted mean, with the weight's sign.</summary>
    public double Error => Weight * Column.Sample.Moments.StandardError;
}

/// <summary>An effect whose exact interval is that of Student's t for a weighted sum of means.</summary>
internal interface ISumOfMeans
{
    /// <summary>None if the effect is undefined.</summary>
    MeanTerm[] TermsOf(Comparison comparison);
}
