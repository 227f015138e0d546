using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

public enum MetaMethod
{
    Reml,
    [Alias("dl")] DerSimonianLaird,
    Fixed,
}

/// <summary>How to pool.</summary>
public sealed record PoolingOptions(MetaMethod Method, bool HartungKnapp, ConfidenceLevel Level)
{
    /// <summary>"random effects by REML, Hartung-Knapp interval".</summary>
    public string Words
    {
        get
        {
            if (Method == MetaMethod.Fixed) return "fixed effect";
            string estimator = Method == MetaMethod.Reml ? "REML" : "DerSimonian-Laird";
            return $"random effects by {estimator}, {(HartungKnapp ? "Hartung-Knapp" : "normal")} interval";
        }
    }

    public static PoolingOptions From(MetaMethod method, bool? hartungKnapp, ConfidenceLevel level)
    {
        bool isRandom = method != MetaMethod.Fixed;
        InputException.ThrowIf(hartungKnapp == true && !isRandom, "hartungKnapp",
            "This adjusts a random-effects interval. Leave it out, or choose another method than fixed.");
        return new(method, hartungKnapp ?? isRandom, level);
    }

    internal PoolingOptions AsFixed() => this with { Method = MetaMethod.Fixed, HartungKnapp = false };
}

/// <summary>A model fitted by one method, and the intervals and tests that follow.</summary>
/// <remarks>
/// Hartung and Knapp (2001) multiply each variance by Q(τ²)/ν, which is not held above 1 here, and take
/// Student's t in place of z.
/// </remarks>
internal sealed class Pooling
{
    private readonly WeightedModel model;
    private readonly PoolingOptions options;
    private readonly PoolingScale scale;
    private readonly WeightedFit fit;
    private readonly double inflation;
    private readonly double critical;

    public Pooling(WeightedModel model, PoolingOptions options, PoolingScale scale, Compute compute)
    {
        this.model = model;
        this.options = options;
        this.scale = scale;
        fit = options.Method switch
        {
            MetaMethod.Reml => model.At(BetweenVariance.ByReml(model, compute)),
            MetaMethod.DerSimonianLaird => model.At(BetweenVariance.ByMoments(model)),
            _ => model.Fixed,
        };
        inflation = options.HartungKnapp ? fit.Q / model.Df : 1;
        critical = options.HartungKnapp ? options.Level.T(model.Df) : options.Level.Z;
    }

    /// <summary>Half the width of the first mean's interval, on the scale.</summary>
    public double Reach => critical * ErrorOf(1 / fit.Means[0].Weight);

    /// <summary>The study's share in the mean of a model without subgroups.</summary>
    public double ShareOf(Finding finding) => model.WeightOf(finding, fit.TauSquared) / fit.Means[0].Weight;

    public IntervalEstimate Mean(int subgroup = 0)
    {
        var mean = fit.Means[subgroup];
        return Estimate(mean.Value, ErrorOf(1 / mean.Weight), scale);
    }

    /// <summary>The first subgroup's mean minus the second's. A difference of z is no correlation, so it stays in z.</summary>
    public IntervalEstimate Difference()
    {
        var first = fit.Means[0];
        var second = fit.Means[1];
        double error = ErrorOf(1 / first.Weight + 1 / second.Weight);
        return Estimate(first.Value - second.Value, error, scale == PoolingScale.FisherZ ? PoolingScale.Identity : scale);
    }

    /// <summary>Where a new study's true effect should lie, if true effects are normal.</summary>
    public PredictionInterval Prediction()
    {
        var interval = scale.Interval(fit.Means[0].Value, critical * SpreadOfNewStudy(fit.TauSquared), Method);
        return new(interval.Lower, interval.Upper);
    }

    /// <summary>How many times as wide the prediction would be, were τ² known to be at its upper bound.</summary>
    public double PredictionAtWorst()
    {
        var (_, upper) = BetweenVariance.Interval(model, options.Level.Z);
        return options.Level.Z * SpreadOfNewStudy(upper) / (critical * SpreadOfNewStudy(fit.TauSquared));
    }

    public Heterogeneity Heterogeneity()
    {
        double estimate = options.Method == MetaMethod.Fixed ? BetweenVariance.ByMoments(model) : fit.TauSquared;
        var (lower, upper) = BetweenVariance.Interval(model, options.Level.Z);
        double Share(double tauSquared) => tauSquared / (tauSquared + model.TypicalVariance);
        return new()
        {
            Q = model.Fixed.Q,
            DegreesOfFreedom = model.Df,
            PValue = ChiSquared.Above(model.Fixed.Q, model.Df),
            TauSquared = new(InOwnUnits(estimate), InOwnUnits(lower), InOwnUnits(upper)),
            ISquared = new(Share(estimate), Share(lower), Share(upper)),
        };
    }

    /// <summary>Whether the subgroups' means differ: by χ², or by F with Hartung and Knapp's adjustment.</summary>
    public SubgroupTest TestSubgroups()
    {
        double origin = fit.Means.MaxBy(mean => mean.Weight).Value;
        double Offset(WeightedMean mean) => (mean.Value - origin) / model.Unit;
        double centre = fit.Means.Sum(mean => mean.Weight * Offset(mean)) / fit.Means.Sum(mean => mean.Weight);
        double between = fit.Means.Sum(mean => mean.Weight * Math.Pow(Offset(mean) - centre, 2));

        int df = fit.Means.Length - 1;
        double? tauSquared = InOwnUnits(fit.TauSquared);
        if (!options.HartungKnapp) return new(between, ChiSquared.Above(between, df), tauSquared);
        if (fit.Q == 0) return new(Statistic: null, PValue: null, tauSquared);

        // The upper tail of F, by the beta distribution of Q's share in the two sums.
        double whole = fit.Q + between;
        var tails = new IncompleteBeta(model.Df / 2.0, df / 2.0).Tails(fit.Q / whole, complement: between / whole);
        return new(between / (df * inflation), tails.Below, tauSquared);
    }

    private IntervalMethod Method => options.HartungKnapp ? Methods.HartungKnapp : Methods.Normal;

    private double ErrorOf(double variance) => Math.Sqrt(inflation * variance) * model.Unit;

    private double SpreadOfNewStudy(double tauSquared) =>
        Elementary.Hypot(Math.Sqrt(tauSquared) * model.Unit, ErrorOf(1 / fit.Means[0].Weight));

    private IntervalEstimate Estimate(double value, double error, PoolingScale shown)
    {
        double ratio = Math.Abs(value) / error;
        double p = options.HartungKnapp ? Student.TwoSidedP(ratio, model.Df) : 2 * Gaussian.Cdf(-ratio);
        return shown.Interval(value, critical * error, Method) with
        {
            StandardError = IntervalEstimate.Defined(error),
            PValue = error > 0 ? IntervalEstimate.Defined(p) : null,
        };
    }

    /// <summary>Null for a square that is too large or too small to be a number.</summary>
    private double? InOwnUnits(double tauSquared)
    {
        double own = tauSquared * model.Unit * model.Unit;
        return tauSquared == 0 || double.IsNormal(own) ? own : null;
    }
}
