using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Studies in one or more subgroups, fitted with one τ², and the intervals and tests that follow.</summary>
internal abstract class Pooling
{
    protected Pooling(WeightedModel model, PoolingOptions options, PoolingScale scale, Compute compute)
    {
        Model = model;
        Options = options;
        Scale = scale;
        Fit = model.At(BetweenVariance.By(options.Method, model, compute));
    }

    protected WeightedModel Model { get; }

    protected PoolingOptions Options { get; }

    protected PoolingScale Scale { get; }

    protected WeightedFit Fit { get; }

    public static Pooling Of(Study[][] subgroups, StudyEffect effect, PoolingOptions options, Compute compute)
    {
        if (!options.IsClassic) return PivotPooling.Of(subgroups, effect, options, compute);
        var model = new WeightedModel(Array.ConvertAll(subgroups, Study.FindingsOf));
        return new ClassicPooling(model, options, effect.ScaleFor(options), compute);
    }

    /// <summary>Each study's share in the mean of a model without subgroups.</summary>
    public virtual double[] Shares() => Model.Shares(Fit.TauSquared);

    public abstract IntervalEstimate Mean(int subgroup = 0);

    /// <summary>The first subgroup's mean minus the second's.</summary>
    public abstract IntervalEstimate Difference();

    /// <summary>Where a new study's true effect should lie, if true effects are normal.</summary>
    public abstract PredictionInterval Prediction();

    /// <summary>Whether the subgroups' means differ.</summary>
    public abstract SubgroupTest TestSubgroups();

    public Heterogeneity Heterogeneity()
    {
        double estimate = Options.Method == MetaMethod.Fixed ? BetweenVariance.ByMoments(Model) : Fit.TauSquared;
        var (lower, upper) = BetweenVariance.Interval(Model, Options.Level.Z);
        if (!Options.Textbook)
        {
            // A Q that is too small for any τ² is put down to luck, and the bound is that of a Q as expected.
            double lowQ = ChiSquared.AtScore(-Options.Level.Z, Model.Df);
            if (upper == 0) upper = Model.TypicalVariance * (Model.Df / lowQ - 1);
            (lower, upper) = (Math.Min(lower, estimate), Math.Max(upper, estimate));
        }

        double Share(double tauSquared) => tauSquared / (tauSquared + Model.TypicalVariance);
        return new()
        {
            Q = Model.Fixed.Q,
            DegreesOfFreedom = Model.Df,
            PValue = ChiSquared.Above(Model.Fixed.Q, Model.Df),
            TauSquared = new(InOwnUnits(estimate), InOwnUnits(lower), InOwnUnits(upper)),
            ISquared = new(Share(estimate), Share(lower), Share(upper)),
        };
    }

    /// <summary>The weighted sum of squares of the subgroups' means, which is χ² if their true means are equal.</summary>
    protected double Between(WeightedMean[] means)
    {
        double origin = means.MaxBy(mean => mean.Weight).Value;
        double Offset(WeightedMean mean) => (mean.Value - origin) / Model.Unit;
        double centre = means.Sum(mean => mean.Weight * Offset(mean)) / means.Sum(mean => mean.Weight);
        return means.Sum(mean => mean.Weight * Math.Pow(Offset(mean) - centre, 2));
    }

    /// <summary>Null for a square that is too large or too small to be a number.</summary>
    protected double? InOwnUnits(double tauSquared)
    {
        double own = tauSquared * Model.Unit * Model.Unit;
        return tauSquared == 0 || double.IsNormal(own) ? own : null;
    }
}
