using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>Two independent groups' means, compared at equal values of some covariates.</summary>
public sealed class AdjustedPlan
{
    private static readonly Cost OfEachRow = Cost.Nanoseconds(150, bytes: 160);
    private static readonly Cost OfEachCell = Cost.Nanoseconds(20, bytes: 24);

    // For each row and pair of columns: in the fit, and in one effect's degrees of freedom.
    private const double NanosecondsToFit = 1.2;
    private const double NanosecondsForDf = 0.25;

    // An error of under this share of the fit's own costs less than one point of coverage.
    private const double NegligibleError = 0.28;

    private static readonly IntervalMethod WithRandomCovariates = new("hc2RandomCovariates", "HC2 t with random covariates");
    private static readonly IntervalMethod FiellerWithRandomCovariates =
        new("fiellerRandomCovariates", "Fieller with random covariates");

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
        unadjusted = Comparison.Of(design.Samples, mu: 0, new EffectOptions(variance, Textbook: intervals.Textbook));
    }

    public Cost Cost
    {
        get
        {
            double rows = design.Outcome.Both.Count;
            double columns = design.Covariates.Count + design.Marked(method).Length + 2;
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
        AdjustedEffect[] results = [.. effects.Select(name => Estimate(name, fit, compute, warnings))];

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

    private static CovariateSummary Describe(Variable covariate, Slopes? slopes)
    {
        var known = covariate.Known();
        return new(
            covariate.Name, Used: slopes is not null, known.X.Moments.Mean, known.Y.Moments.Mean,
            IntervalEstimate.Defined(slopes?.X ?? double.NaN), IntervalEstimate.Defined(slopes?.Y ?? double.NaN))
        {
            Filled = covariate.Filled.Length,
        };
    }

    // A ratio keeps each row's own variance, whatever the request says.
    private MeanPair MeansFor(bool isRelative, AdjustedFit fit)
    {
        var errors = fit.Errors;
        var means = new MeanPair(fit.X, fit.Y, fit.Difference, errors.ErrorOfY, errors.GapAt) { PartsAt = errors.PartsAt };
        if (Pools && !isRelative) return means with { GapAt = errors.PooledAt, Method = Methods.Student };

        double ratio = isRelative ? fit.X / fit.Y : 1;
        bool mayMatter = (isRelative || method == AdjustmentMethod.Lin) && double.IsFinite(ratio);
        bool Matters() => fit.CentringErrorsAt(ratio).OfGap > NegligibleError * errors.GapAt(ratio).StandardError;
        return mayMatter && intervals.Widens(Matters) ? WithCentring(means, fit) : means with { Method = Methods.Hc2 };
    }

    private static MeanPair WithCentring(MeanPair means, AdjustedFit fit)
    {
        double errorOfY = Elementary.Hypot(means.ErrorOfY, fit.CentringErrorsAt(1).OfY);
        Gap GapAt(double ratio)
        {
            var own = means.GapAt(ratio);
            var centring = fit.CentringErrorsAt(ratio);
            double error = Elementary.Hypot(own.StandardError, centring.OfGap);
            if (!(error > 0)) return own;

            double correlation = own.CorrelationWithY * (own.StandardError / error) * (means.ErrorOfY / errorOfY)
                + centring.Correlation * (centring.OfGap / error) * (centring.OfY / errorOfY);
            return new(error, own.Df, errorOfY > 0 ? correlation : 0);
        }

        return means with { ErrorOfY = errorOfY, GapAt = GapAt, Method = WithRandomCovariates };
    }

    private AdjustedEffect Estimate(MeanEffect name, AdjustedFit fit, Compute compute, Warnings warnings)
    {
        var effect = EffectCatalogue.Named(Enum.Parse<Effect>(name.ToString()));
        var own = warnings.About($"effects.{Names.Of(name)}");
        var withCovariates = effect.FromBasis(EstimateBasis(effect, fit, own), unadjusted.Conversion, own);

        var ofPlain = new Warnings();
        var without = EffectPlan.For(effect, unadjusted.Design, intervals).Estimate(unadjusted, compute, ofPlain);
        warnings.About($"unadjusted.{Names.Of(name)}").Add(ofPlain, remark: "This concerns the unadjusted estimate.");
        return new(name, withCovariates, without);
    }

    private EffectResult EstimateBasis(EffectSize effect, AdjustedFit fit, Warnings warnings)
    {
        var asked = unadjusted.Options.IntervalsFor(effect.Basis, unadjusted.Design, intervals);
        var means = MeansFor(effect.IsRelative, fit);
        var family = ((IComparesMeans)effect.Basis).Exact(means);
        if (!double.IsFinite(family.Estimate)) return EffectResult.Of(effect.Basis, family, intervals, warnings);

        if (effect.IsRelative && means.Method == WithRandomCovariates)
            family = family with { Method = FiellerWithRandomCovariates };
        var parts = means.PartsAt(effect.IsRelative ? family.Estimate : 1);
        if (asked.Widens(() => SkewCheck.IsSkewed(parts))) family = AllowingForSkew(effect, means, family, fit.Errors);

        // An adjusted mean can be negative although no outcome is.
        var range = effect.Basis.RangeIn(unadjusted);
        if (!intervals.Textbook && family.Estimate >= range.Lowest) family = family.Within(range);

        IEnumerable<Doubt?> Doubts()
        {
            yield return SkewCheck.Of(parts, "The residuals", among: 1);
            if (Pools && !effect.IsRelative) yield return fit.Errors.DoubtOfPooling();
        }

        var result = EffectResult.Of(effect.Basis, family, intervals, warnings);
        new Adviser(asked).Raise(Doubts(), warnings);
        return result;
    }

    /// <summary>Hall's interval, widened to hold the one that takes all rows to have one variance.</summary>
    /// <remarks>A small group that lacks the long tail has too small a variance. Pooling lends it the other group's.</remarks>
    private static IntervalFamily AllowingForSkew(EffectSize effect, MeanPair means, IntervalFamily usual, FitErrors errors)
    {
        if (!(usual.StandardError > 0)) return usual;
        var basis = (IComparesMeans)effect.Basis;
        var pooled = basis.Exact(means with { ErrorOfY = errors.PooledErrorOfY, GapAt = errors.PooledAt });
        return basis.Widened(means, usual).Holding(pooled).Testing(effect.Basis.NoEffect);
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
