using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>Two independent groups' means, compared at equal values of some covariates.</summary>
public sealed class AdjustedPlan
{
    private static readonly Cost OfEachRow = Cost.Nanoseconds(150, bytes: 160);
    private static readonly Cost OfEachCell = Cost.Nanoseconds(20, bytes: 24);

    // For each row and pair of columns: in the fit, and in one effect's degrees of freedom.
    private const double NanosecondsToFit = 1.2;
    private const double NanosecondsForDf = 0.25;

    private readonly AdjustedDesign design;
    private readonly AdjustmentMethod method;
    private readonly MeanEffect[] effects;
    private readonly IntervalOptions intervals;
    private readonly Comparison unadjusted;

    public AdjustedPlan(
        AdjustedDesign design, AdjustmentMethod method, VarianceKind variance, IReadOnlyList<MeanEffect> effects,
        IntervalOptions intervals)
    {
        intervals.RefuseResampling("Adjusted intervals");
        InputException.ThrowIf(effects.Count == 0, "effects", "Name at least one effect, or leave the field out.");
        RefuseTooFewRows(design, method);
        this.design = design;
        this.method = method;
        this.effects = [.. effects.Distinct()];
        this.intervals = intervals;
        unadjusted = Comparison.Of(design.Samples, mu: 0, new EffectOptions(variance));
    }

    public Cost Cost
    {
        get
        {
            double rows = design.Outcome.Both.Count;
            double columns = design.Covariates.Count + 2;
            double ratios = effects is [MeanEffect.MeanDifference] ? 1 : 2;
            var fitting = Cost.Nanoseconds((NanosecondsToFit + ratios * NanosecondsForDf) * columns * columns);
            return rows * (OfEachRow + columns * OfEachCell + fitting) + design.Samples.SortingCost;
        }
    }

    /// <summary>What a figure adds: it sorts a covariate.</summary>
    public Cost FigureCost => design.Samples.SortingCost;

    private bool Pools => unadjusted.Options.Variance == VarianceKind.Equal;

    /// <param name="names">Of x, and of y.</param>
    public AdjustedResult Run(Compute compute, (string X, string Y) names, Warnings warnings)
    {
        design.Samples.Sort(compute);
        var fit = new AdjustedFit(design, method, compute);
        AdjustedChecks.WarnOfCovariates(design, fit, method, warnings);
        AdjustedEffect[] results = [.. effects.Select(name => Estimate(name, fit, warnings))];

        var gap = MeansFor(isRelative: false, fit).GapAt(1);
        double? reduction = VarianceReduction(gap.StandardError, warnings);
        AdjustedGroup[] groups = [Describe(names.X, design.Outcome.X, fit.X), Describe(names.Y, design.Outcome.Y, fit.Y)];
        CovariateSummary[] covariates = [.. design.Covariates.Zip(fit.Slopes, Describe)];
        bool overflows = groups.Any(group => group.AdjustedMean is null)
            || covariates.Any(one => one.Used && (one.XSlope is null || one.YSlope is null));
        if (overflows) warnings.Add(WarningCode.Undefined, "A slope or an adjusted mean is too large to be represented.");
        return new(design, method, intervals.Level, results, groups, covariates, IntervalEstimate.Defined(gap.Df), reduction);
    }

    private static void RefuseTooFewRows(AdjustedDesign design, AdjustmentMethod method)
    {
        int count = design.Covariates.Count;
        string covariates = Prose.Count(count, "covariate");
        if (method == AdjustmentMethod.Lin)
        {
            long smaller = design.Samples.SmallerCount;
            InputException.ThrowIf(smaller < count + 2, "covariates",
                $"With {covariates}, lin needs {count + 2} complete rows in each group, but one has {smaller}. " +
                "Give fewer covariates, or use the method ancova.");
            return;
        }
        int rows = design.Outcome.Both.Count;
        InputException.ThrowIf(rows < count + 3, "covariates",
            $"With {covariates}, ancova needs {count + 3} complete rows, but there are {rows}. Give fewer covariates.");
    }

    private static AdjustedGroup Describe(string name, Sample outcome, double adjustedMean) =>
        new(name, outcome.Count, outcome.Moments.Mean, IntervalEstimate.Defined(adjustedMean));

    private static CovariateSummary Describe(Variable covariate, Slopes? slopes) => new(
        covariate.Name, Used: slopes is not null, covariate.X.Moments.Mean, covariate.Y.Moments.Mean,
        IntervalEstimate.Defined(slopes?.X ?? double.NaN), IntervalEstimate.Defined(slopes?.Y ?? double.NaN));

    // A ratio keeps each row's own variance, whatever the request says.
    private MeanPair MeansFor(bool isRelative, AdjustedFit fit)
    {
        var errors = fit.Errors;
        var means = new MeanPair(fit.X, fit.Y, fit.Difference, errors.ErrorOfY, errors.GapAt);
        return Pools && !isRelative ? means with { GapAt = _ => errors.Pooled } : means with { Method = Methods.Hc2 };
    }

    private AdjustedEffect Estimate(MeanEffect name, AdjustedFit fit, Warnings warnings)
    {
        var effect = EffectCatalogue.Named(Enum.Parse<Effect>(name.ToString()));
        var adjusted = ((IComparesMeans)effect.Basis).Exact(MeansFor(effect.IsRelative, fit));
        IEnumerable<Doubt?> DoubtsOfFit()
        {
            yield return AdjustedChecks.OfSkew(fit.Errors, ratio: effect.IsRelative ? adjusted.Estimate : 1);
            if (Pools && !effect.IsRelative) yield return fit.Errors.DoubtOfPooling();
        }

        var withCovariates = Finish(effect, adjusted, DoubtsOfFit(), warnings);
        var plain = effect.Basis.Exact(unadjusted);
        var ofPlain = new Warnings();
        var without = Finish(effect, plain, effect.Basis.Doubts(unadjusted, plain.Estimate, Resampler.None), ofPlain);
        warnings.Add(ofPlain, remark: "This concerns the unadjusted estimate.");
        return new(name, withCovariates, without);
    }

    private EffectResult Finish(EffectSize effect, IntervalFamily ofBasis, IEnumerable<Doubt?> doubts, Warnings warnings)
    {
        var basis = EffectResult.Of(effect.Basis, ofBasis, intervals, warnings);
        if (basis.Estimate.Estimate is not null)
            new Adviser(intervals).Raise(doubts.OfType<Doubt>().Select(AdjustedChecks.WithoutRobust), warnings);
        return effect.FromBasis(basis, unadjusted.Conversion, warnings);
    }

    private double? VarianceReduction(double adjustedError, Warnings warnings)
    {
        double share = adjustedError / unadjusted.ContrastOfMeans().StandardError;
        double? reduction = IntervalEstimate.Defined(1 - share * share);
        if (reduction is null)
            warnings.Add(WarningCode.Undefined, "The outcome does not vary within the groups, so there is no variance to reduce.");
        return reduction;
    }
}
