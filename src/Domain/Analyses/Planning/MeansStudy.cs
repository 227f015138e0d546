using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>A study of normal values with one standard deviation, to be judged by a t statistic.</summary>
internal abstract class MeansStudy : PlannedStudy
{
    private readonly double? correlation;

    protected MeansStudy(Assumptions assumptions, ConfidenceLevel level)
    {
        Design = assumptions.Design;
        Level = level;
        correlation = assumptions.Correlation;

        bool isPaired = Design == PlannedDesign.Paired;
        InputException.ThrowIf(isPaired && correlation is null, "correlation",
            "Give the correlation between a pair's two values. " +
            "If you know the SD of the differences, or dz, use the design oneSample.");
        InputException.ThrowIf(!isPaired && correlation is not null, "correlation",
            "Only pairs have a correlation. Set design to paired, or leave this out.");
        InputException.ThrowIf(correlation is <= -1 or >= 1, "correlation", "Must lie above -1 and below 1.");
    }

    public sealed override PlannedDesign Design { get; }

    protected ConfidenceLevel Level { get; }

    /// <summary>The true difference, in standard deviations of one measurement.</summary>
    protected abstract double D { get; }

    protected IEnumerable<string> AssumedOfPairs =>
        correlation is { } rho ? [$"a correlation of {Prose.AsGiven(rho)} within pairs"] : [];

    /// <summary>1 − F(t; ν, λ) + F(−t; ν, λ), with F the noncentral t and λ the expected t.</summary>
    public sealed override double Power(long n)
    {
        var expected = SampleWith(Math.Abs(D), n);
        var distribution = new NoncentralT(expected.Df);
        return Math.Max(0, 1 - CriticalsAt(n).Sum(one => one.Chance * ChanceWithin(one.T, distribution, expected.T)));
    }

    protected virtual (double Chance, double T)[] CriticalsAt(long n) =>
        CriticalValues.OfStudent(SampleWith(difference: 0, n).Df, Level);

    /// <summary>The chance that |T| is under a bound.</summary>
    protected static double ChanceWithin(double bound, NoncentralT distribution, double noncentrality) =>
        Math.Clamp(distribution.Cdf(bound, noncentrality) - distribution.Cdf(-bound, noncentrality), 0, 1);

    /// <summary>The summary of a sample with this difference and a standard deviation of 1.</summary>
    protected MeanContrast SampleWith(double difference, long n)
    {
        var each = new Scatter(n, Spread: 1);
        if (correlation is { } rho)
            return new(Effects.Design.Paired, difference, each, each, PairedSpread: Math.Sqrt(2 * (1 - rho)));
        return Design == PlannedDesign.OneSample
            ? new(Effects.Design.OneSample, difference, each)
            : new(Effects.Design.EqualVariances, difference, each, each);
    }
}
