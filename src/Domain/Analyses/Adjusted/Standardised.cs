using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>Values less their mean, in units of their spread, so that no offset or size costs a fit its digits.</summary>
/// <param name="Squares">The sum of the squared scores.</param>
internal sealed record Standardised(double[] Scores, double Unit, double Squares)
{
    public static Standardised Of(Sample sample)
    {
        var moments = sample.Moments;
        double unit = Moments.UnitFor(moments.StandardDeviation);
        double[] scores = [.. sample.Values];
        foreach (ref double value in scores.AsSpan()) value = -moments.MeanFrom(value) / unit;
        return new(scores, unit, Vectors.Dot(scores, scores));
    }
}
