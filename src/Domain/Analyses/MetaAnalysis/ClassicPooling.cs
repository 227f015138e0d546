using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>The normal interval or Hartung and Knapp's, at the estimate of τ², as metafor gives them.</summary>
/// <remarks>
/// Hartung and Knapp (2001) multiply each variance by Q(τ²)/ν, which is not held above 1 here, and take
/// Student's t in place of z.
/// </remarks>
internal sealed class ClassicPooling : Pooling
{
    private readonly bool isHartungKnapp;
    private readonly double inflation;
    private readonly double critical;

    public ClassicPooling(WeightedModel model, PoolingOptions options, PoolingScale scale, Compute compute)
        : base(model, options, scale, compute)
    {
        isHartungKnapp = options.HartungKnapp == true;
        inflation = isHartungKnapp ? Fit.Q / model.Df : 1;
        critical = isHartungKnapp ? options.Level.T(model.Df) : options.Level.Z;
    }

    /// <summary>Half the width of the first mean's interval, on the scale.</summary>
    public double Reach => critical * ErrorOf(1 / Fit.Means[0].Weight);

    private IntervalMethod Method => isHartungKnapp ? Methods.HartungKnapp : Methods.Normal;

    public override IntervalEstimate Mean(int subgroup = 0)
    {
        var mean = Fit.Means[subgroup];
        return Estimate(mean.Value, ErrorOf(1 / mean.Weight), Scale);
    }

    public override IntervalEstimate Difference()
    {
        var first = Fit.Means[0];
        var second = Fit.Means[1];
        return Estimate(first.Value - second.Value, ErrorOf(1 / first.Weight + 1 / second.Weight), Scale.OfDifferences);
    }

    public override PredictionInterval Prediction()
    {
        var interval = Scale.Interval(Fit.Means[0].Value, critical * SpreadOfNewStudy(Fit.TauSquared), Method);
        return new(interval.Lower, interval.Upper);
    }

    /// <summary>How many times as wide the prediction would be, were τ² known to be at its upper bound.</summary>
    public double PredictionAtWorst()
    {
        var (_, upper) = BetweenVariance.Interval(Model, Options.Level.Z);
        return Options.Level.Z * SpreadOfNewStudy(upper) / (critical * SpreadOfNewStudy(Fit.TauSquared));
    }

    /// <summary>By χ², or by F with Hartung and Knapp's adjustment.</summary>
    public override SubgroupTest TestSubgroups()
    {
        double between = Between(Fit.Means);
        int df = Fit.Means.Length - 1;
        double? tauSquared = InOwnUnits(Fit.TauSquared);
        if (!isHartungKnapp) return new(between, ChiSquared.Above(between, df), tauSquared);
        if (Fit.Q == 0) return new(Statistic: null, PValue: null, tauSquared);

        // The upper tail of F, by the beta distribution of Q's share in the two sums.
        double whole = Fit.Q + between;
        var tails = new IncompleteBeta(Model.Df / 2.0, df / 2.0).Tails(Fit.Q / whole, complement: between / whole);
        return new(between / (df * inflation), tails.Below, tauSquared);
    }

    private double ErrorOf(double variance) => Math.Sqrt(inflation * variance) * Model.Unit;

    private double SpreadOfNewStudy(double tauSquared) =>
        Elementary.Hypot(Math.Sqrt(tauSquared) * Model.Unit, ErrorOf(1 / Fit.Means[0].Weight));

    private IntervalEstimate Estimate(double value, double error, PoolingScale shown)
    {
        double ratio = Math.Abs(value) / error;
        double p = isHartungKnapp ? Student.TwoSidedP(ratio, Model.Df) : 2 * Gaussian.Cdf(-ratio);
        return shown.Interval(value, critical * error, Method) with
        {
            StandardError = IntervalEstimate.Defined(error),
            PValue = error > 0 ? IntervalEstimate.Defined(p) : null,
        };
    }
}
