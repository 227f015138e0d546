using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>Independent groups' means from one fit, compared at equal values of some covariates.</summary>
public sealed class AdjustedPlan
{
    private static readonly Cost OfEachRow = Cost.Nanoseconds(90, bytes: 100);
    private static readonly Cost OfEachRowInAComparison = Cost.Nanoseconds(60, bytes: 60);
    private static readonly Cost OfEachCell = Cost.Nanoseconds(20, bytes: 24);
    private static readonly Cost OfEachPairOfCoefficients = Cost.Nanoseconds(30, bytes: 4);

    // For each row and pair of columns: in the fit, and in one effect's degrees of freedom.
    private const double NanosecondsToFit = 1.2;
    private const double NanosecondsForDf = 0.25;

    // For each pair of coefficients, in one comparison.
    private const double NanosecondsToSolve = 8;

    // An error of under this share of the fit's own costs less than one point of coverage.
    private const double NegligibleError = 0.28;

    private static readonly IntervalMethod WithRandomCovariates = new("hc2RandomCovariates", "HC2 t with random covariates");
    private static readonly IntervalMethod FiellerWithRandomCovariates =
        new("fiellerRandomCovariates", "Fieller with random covariates");

    private readonly AdjustedDesign design;
    private readonly AdjustmentMethod method;
    private readonly MeanEffect[] effects;
    private readonly EffectOptions options;
    private readonly ComparisonsPlan[] unadjusted;
    private readonly Compare compare;
    private readonly int slopeCount;

    /// <param name="variance">Left out, every row has its own variance, even in the textbook's method.</param>
    public AdjustedPlan(
        AdjustedDesign design, AdjustmentMethod method, VarianceKind? variance, IReadOnlyList<MeanEffect> effects,
        CompareOptions asked, Warnings warnings)
    {
        asked.Intervals.RefuseResampling("Adjusted intervals");
        this.design = design;
        this.method = method;
        this.effects = EffectsToGive(design, effects, warnings);
        RefuseTooFewRows(design, method);
        slopeCount = design.Covariates.Count + design.Marked(method).Length;
        options = new(variance ?? VarianceKind.Unequal, Textbook: asked.Intervals.Textbook);
        unadjusted = Array.ConvertAll(this.effects, name =>
            new ComparisonsPlan(design.Compared, Enum.Parse<Effect>(name.ToString()), options, asked with { Margin = null }, warnings));
        compare = new(unadjusted[0].Each.Effect, design.Compared.Contrasts.Count, asked, warnings);
    }

    public Cost Cost
    {
        get
        {
            var ofEachRow = OfEachRow + Columns * OfEachCell + Cost.Nanoseconds(NanosecondsToFit * Columns * Columns);
            var fitting = design.Outcome.All.Count * ofEachRow + Coefficients * Coefficients * OfEachPairOfCoefficients;
            return fitting + ComparingCost + unadjusted[0].CostWith();
        }
    }

    /// <summary>What a figure adds: it sorts a covariate.</summary>
    public Cost FigureCost => Cost.Sum(design.Outcome.Groups.Select(group => Cost.Sorting(group.Count)));

    private Cost ComparingCost
    {
        get
        {
            double ratios = effects is [MeanEffect.MeanDifference] ? 1 : 2;
            var ofEachRow = OfEachRowInAComparison + Cost.Nanoseconds(ratios * NanosecondsForDf * Columns * Columns);
            var solving = Cost.Nanoseconds(NanosecondsToSolve * Coefficients * Coefficients);
            return compare.Count * (design.Outcome.All.Count * ofEachRow + solving);
        }
    }

    // Besides the slopes, a row has its outcome and its group's indicator.
    private double Columns => slopeCount + 2;

    private int GroupCount => design.Outcome.Groups.Length;

    private double Coefficients => GroupCount + slopeCount * (method == AdjustmentMethod.Lin ? GroupCount : 1);

    private bool Pools => options.Variance == VarianceKind.Equal;

    private IntervalOptions Intervals => compare.OfEach;

    /// <param name="names">What the answer calls each group.</param>
    public AdjustedResult Run(Compute compute, IEnumerable<string> names, Warnings warnings)
    {
        var fit = new AdjustedFit(design, method, compute);
        AdjustedChecks.WarnOfCovariates(design, fit, method, warnings);
        var fitted = compute.Map([.. design.Compared.Contrasts], ComparingCost.Seconds / compare.Count, one => new FittedContrast(fit, one));
        AdjustedEffect[] results = [.. effects.Select((_, index) => Estimate(index, fitted, compute, warnings))];
        AdjustedPrecision[] precisions = [.. fitted.Zip(unadjusted[0].Comparisons, PrecisionOf)];
        if (precisions.Any(one => one.VarianceReduction is null))
            warnings.Add(WarningCode.Undefined, "The outcome does not vary within the groups, so there is no variance to reduce.");

        if (!fit.Slopes.SelectMany(slopes => slopes ?? []).Concat(fit.Means).All(double.IsFinite))
            warnings.Add(WarningCode.Undefined, "A slope or an adjusted mean is too large to be represented.");
        var groups = names.Zip(design.Outcome.Groups, fit.Means).Select(one =>
            new AdjustedGroup(one.First, one.Second.Count, one.Second.Moments.Mean, IntervalEstimate.Defined(one.Third)));
        return new(design, method, results, precisions, [.. groups], [.. design.Covariates.Zip(fit.Slopes, Describe)]);
    }

    private static MeanEffect[] EffectsToGive(AdjustedDesign design, IReadOnlyList<MeanEffect> asked, Warnings warnings)
    {
        InputException.ThrowIf(asked.Count == 0, "effects", "Name at least one effect, or leave the field out.");
        MeanEffect[] effects = [.. asked.Distinct()];
        if (design.IsPair) return effects;

        if (design.Compared.WeightsPlace is { } place && effects[0] != MeanEffect.MeanDifference)
            throw new InputException(place, $"Weights serve meanDifference, not {Names.Of(effects[0])}. Give x and y instead.");
        if (effects.Length > 1)
            warnings.Add(WarningCode.Omitted, $"With groups, only the first effect is given: {Names.Of(effects[0])}. Ask again for another.");
        return effects[..1];
    }

    private static void RefuseTooFewRows(AdjustedDesign design, AdjustmentMethod method)
    {
        int count = design.Covariates.Count;
        string covariates = Prose.Count(count, "covariate");
        if (method == AdjustmentMethod.Lin)
        {
            InputException.ThrowIf(design.SmallestCount < count + 2, "covariates",
                $"With {covariates}, lin needs {count + 2} complete rows in each group, but one has {design.SmallestCount}. " +
                "Give fewer covariates, or use the method ancova.");
            return;
        }
        int rows = design.Outcome.All.Count;
        int needed = count + design.Outcome.Groups.Length + 1;
        InputException.ThrowIf(rows < needed, "covariates",
            $"With {covariates}, ancova needs {needed} complete rows, but there are {rows}. Give fewer covariates.");
    }

    private CovariateSummary Describe(Variable covariate, double[]? fitted)
    {
        double[] means = [.. covariate.Known().Groups.Select(group => group.Moments.Mean)];
        double?[]? slopes = fitted?.Select(IntervalEstimate.Defined).ToArray();
        bool isUsed = slopes is not null;
        CovariateSummary summary = design.IsPair
            ? new(covariate.Name, isUsed, means[0], means[1], slopes?[0], slopes?[1])
            : new(covariate.Name, isUsed, XMean: null, YMean: null, XSlope: null, YSlope: null) { Means = means, Slopes = slopes };
        return summary with { Filled = covariate.Filled.Length };
    }

    private AdjustedPrecision PrecisionOf(FittedContrast fitted, Comparison plain)
    {
        var gap = MeansFor(isRelative: false, fitted).GapAt(1);
        double share = gap.StandardError / plain.ContrastOfMeans().StandardError;
        return new(IntervalEstimate.Defined(gap.Df), IntervalEstimate.Defined(1 - share * share));
    }

    // A ratio keeps each row's own variance, whatever the request says.
    private MeanPair MeansFor(bool isRelative, FittedContrast fitted)
    {
        if (Pools && !isRelative) return fitted.Pooled;

        var means = fitted.Means;
        double ratio = isRelative ? means.X / means.Y : 1;
        bool mayMatter = (isRelative || method == AdjustmentMethod.Lin) && double.IsFinite(ratio);
        bool Matters() => fitted.CentringErrorsAt(ratio).OfGap > NegligibleError * means.GapAt(ratio).StandardError;
        return mayMatter && Intervals.Widens(Matters) ? WithCentring(fitted) : means;
    }

    private static MeanPair WithCentring(FittedContrast fitted)
    {
        var means = fitted.Means;
        double errorOfY = Elementary.Hypot(means.ErrorOfY, fitted.CentringErrorsAt(1).OfY);
        Gap GapAt(double ratio)
        {
            var own = means.GapAt(ratio);
            var centring = fitted.CentringErrorsAt(ratio);
            double error = Elementary.Hypot(own.StandardError, centring.OfGap);
            if (!(error > 0)) return own;

            double correlation = own.CorrelationWithY * (own.StandardError / error) * (means.ErrorOfY / errorOfY)
                + centring.Correlation * (centring.OfGap / error) * (centring.OfY / errorOfY);
            return new(error, own.Df, errorOfY > 0 ? correlation : 0);
        }

        return means with { ErrorOfY = errorOfY, GapAt = GapAt, Method = WithRandomCovariates };
    }

    private AdjustedEffect Estimate(int index, FittedContrast[] fitted, Compute compute, Warnings warnings)
    {
        var plan = unadjusted[index];
        var effect = plan.Each.Effect;
        EffectResult Adjust(int i, Warnings own) =>
            effect.FromBasis(EstimateBasis(effect, fitted[i], plan.Comparisons[i], own), plan.Comparisons[i].Conversion, own);

        // The answer for x and y lists effects, not comparisons, and only its first effect is judged.
        string name = Names.Of(effects[index]);
        var ofEffect = warnings.About($"effects.{name}");
        string NameOf(int i) => design.Compared.Contrasts[i].Label(effect.IsRelative);
        EffectResult[] adjusted = design.IsPair
            ? [index == 0 ? compare.Judged(Adjust(0, ofEffect), ofEffect) : Adjust(0, ofEffect)]
            : compare.Run(compute, ComparingCost, (_, i, own) => Adjust(i, own), NameOf, warnings);

        var ofPlain = new Warnings();
        var plain = plan.Run(compute, ofPlain);
        foreach (var warning in ofPlain.All)
        {
            warnings.Add(warning with
            {
                Message = $"{warning.Message} This concerns the unadjusted estimate.",
                Concerns = design.IsPair ? [$"unadjusted.{name}"] : warning.Concerns,
            });
        }
        return new(effects[index], new(design.Compared, compare.Level, Intervals.Level, adjusted), plain);
    }

    private EffectResult EstimateBasis(EffectSize effect, FittedContrast fitted, Comparison plain, Warnings warnings)
    {
        var asked = options.IntervalsFor(effect.Basis, plain.Design, Intervals);
        var means = MeansFor(effect.IsRelative, fitted);
        var family = ((IComparesMeans)effect.Basis).Exact(means);
        if (!double.IsFinite(family.Estimate)) return EffectResult.Of(effect.Basis, family, Intervals, warnings);

        if (effect.IsRelative && means.Method == WithRandomCovariates)
            family = family with { Method = FiellerWithRandomCovariates };
        var parts = means.PartsAt(effect.IsRelative ? family.Estimate : 1);
        if (asked.Widens(() => SkewCheck.IsSkewed(parts))) family = AllowingForSkew(effect, means, family, fitted.Pooled);

        if (Intervals.Kind == IntervalKind.Sequential)
            family = Sequential.Of(family, plain.IndependentSizes, Intervals, effect.Basis.NoEffect);

        // An adjusted mean can be negative although no outcome is.
        var range = effect.Basis.RangeIn(plain);
        if (!Intervals.Textbook && family.Estimate >= range.Lowest) family = family.Within(range);

        IEnumerable<IntervalDoubt?> Doubts()
        {
            yield return SkewCheck.Of(parts, "The residuals", compare.Count);
            if (Pools && !effect.IsRelative) yield return fitted.DoubtOfPooling(compare.Count);
        }

        var result = EffectResult.Of(effect.Basis, family, Intervals, warnings);
        new Adviser(asked).Raise(Doubts(), warnings);
        return result;
    }

    /// <summary>Hall's interval, widened to hold the one that takes all rows to have one variance.</summary>
    /// <remarks>A small group that lacks the long tail has too small a variance. Pooling lends it that of the others.</remarks>
    private static IntervalFamily AllowingForSkew(EffectSize effect, MeanPair means, IntervalFamily usual, MeanPair pooled)
    {
        if (!(usual.StandardError > 0)) return usual;
        var basis = (IComparesMeans)effect.Basis;
        return basis.Widened(means, usual).Holding(basis.Exact(pooled)).Testing(effect.Basis.NoEffect);
    }
}
