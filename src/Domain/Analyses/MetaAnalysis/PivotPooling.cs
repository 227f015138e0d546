using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>The default intervals, which average over all that the studies leave possible for τ².</summary>
/// <remarks>
/// Given τ², a pooled mean is normal. Mixing those normals over τ²'s confidence distribution gives a generalized
/// pivot. For studies of one size, its interval is Hartung and Knapp's or the normal one, whichever is wider.
/// </remarks>
internal sealed class PivotPooling : Pooling
{
    // One for each subgroup; null unless it has too few events for its working values to be trusted alone.
    private readonly SparseRatio?[] sparse;
    private readonly WeightedMean[] means;
    private readonly (PossibleSpread Spread, WeightedMean[] Means)[] possible;

    private PivotPooling(
        WeightedModel model, SparseRatio?[] sparse, PoolingOptions options, PoolingScale scale, Compute compute)
        : base(model, options, scale, compute)
    {
        this.sparse = sparse;
        means = model.MeansAt(Fit.TauSquared);
        var atZero = model.MeansAt(tauSquared: 0);
        var distribution = IsFixed ? [] : BetweenVariance.Distribution(model, compute);
        possible = Array.ConvertAll(distribution, one => (one, one.TauSquared == 0 ? atZero : model.MeansAt(one.TauSquared)));
    }

    private bool IsFixed => Options.Method == MetaMethod.Fixed;

    private IntervalMethod Method => IsFixed ? Methods.Normal : Methods.GeneralizedPivot;

    public static new PivotPooling Of(Study[][] subgroups, StudyEffect effect, PoolingOptions options, Compute compute)
    {
        var scale = effect.ScaleFor(options);
        if (effect.Ratio is { } ratio)
        {
            var (working, sparse) = WorkingRatios.Fit(subgroups, ratio, options.Method, compute);
            return new(working, sparse, options, scale, compute);
        }
        var model = new WeightedModel([.. subgroups.Select(effect.Reweighed)]);
        return new(model, new SparseRatio?[subgroups.Length], options, scale, compute);
    }

    public override double[] Shares() => sparse[0]?.Shares() ?? base.Shares();

    public override IntervalEstimate Mean(int subgroup = 0)
    {
        var mixture = Mixture(all => all[subgroup]);
        return sparse[subgroup] is { } few
            ? few.Holding(mixture, Options.Level)
            : Estimate(mixture);
    }

    /// <summary>Null for a ratio of few events, which is far from Student's t.</summary>
    public StudentMean? AsStudent()
    {
        if (sparse[0] is not null) return null;
        var mixture = Mixture(all => all[0]);
        var (lower, upper) = mixture.Bounds(ConfidenceLevel.Default.Z);
        return new(mixture.Estimate, (upper / 2 - lower / 2) / ConfidenceLevel.Default.T(Model.Df), Model.Df, mixture.Error);
    }

    public override IntervalEstimate Difference()
    {
        double CentreOf(int subgroup) => sparse[subgroup]?.LogEstimate ?? means[subgroup].Value;

        // A subgroup with no events in one arm leaves the difference open on that side, or on both.
        double centre = CentreOf(0) - CentreOf(1);
        if (double.IsNaN(centre)) return new() { Method = Method, PValue = 1 };

        var mixture = Mixture(all => new(all[0].Value - all[1].Value, 1 / (1 / all[0].Weight + 1 / all[1].Weight)));
        var (lower, upper) = mixture.Bounds(Options.Level.Z);
        return Scale.OfDifferences.Interval(centre, (Math.Min(lower, centre), Math.Max(upper, centre)), Method) with
        {
            StandardError = double.IsFinite(centre) ? IntervalEstimate.Defined(mixture.Error) : null,
            PValue = centre * Math.Sign(mixture.Estimate) > 0 ? IntervalEstimate.Defined(mixture.PValue) : 1,
        };
    }

    public override PredictionInterval Prediction()
    {
        var ofMean = Mean();
        var interval = Estimate(Mixture(all => all[0], ofNewStudy: true));

        // A null bound is an infinite one.
        return new(
            ofMean.Lower is null || ofMean.Lower < interval.Lower ? ofMean.Lower : interval.Lower,
            ofMean.Upper is null || ofMean.Upper > interval.Upper ? ofMean.Upper : interval.Upper);
    }

    /// <summary>The χ² test's p-value, averaged over τ². Two subgroups take that of their difference.</summary>
    public override SubgroupTest TestSubgroups()
    {
        int df = means.Length - 1;
        double between = Between(means);
        double Averaged() =>
            possible.Sum(one => one.Spread.Chance * ChiSquared.Above(Between(one.Means) / one.Spread.Shrinkage, df));

        double? p = df == 1 ? Difference().PValue : Math.Clamp(Averaged(), ChiSquared.Above(between, df), 1);
        return new(between, p, InOwnUnits(Fit.TauSquared));
    }

    private NormalMixture Mixture(Func<WeightedMean[], WeightedMean> choose, bool ofNewStudy = false)
    {
        double ErrorOf(WeightedMean mean, PossibleSpread spread) =>
            Model.Unit * Math.Sqrt(ofNewStudy ? 1 / mean.Weight + spread.TauSquared : spread.Shrinkage / mean.Weight);

        var parts = Array.ConvertAll(
            possible, one => (one.Spread.Chance, choose(one.Means).Value, ErrorOf(choose(one.Means), one.Spread)));
        return new(choose(means).Value, ErrorOf(choose(means), new(Chance: 1, Fit.TauSquared, Shrinkage: 1)), parts);
    }

    private IntervalEstimate Estimate(NormalMixture mixture) =>
        Scale.Interval(mixture.Estimate, mixture.Bounds(Options.Level.Z), Method) with
        {
            StandardError = IntervalEstimate.Defined(mixture.Error),
            PValue = IntervalEstimate.Defined(mixture.PValue),
        };
}
