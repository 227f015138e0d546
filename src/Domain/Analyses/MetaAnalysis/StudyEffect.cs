using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

public enum MetaEffect
{
    [Alias("meandiff")] MeanDifference,
    [Alias("hedges")] HedgesG,
    RiskRatio,
    OddsRatio,
    RiskDifference,
    [Alias("r")] PearsonR,
    HazardRatio,
    RateRatio,
    Ratio,
    Estimate,
}

/// <summary>An effect on the pooling scale, with its standard error.</summary>
internal readonly record struct StudyResult(double Value, double Error)
{
    /// <summary>The standard error by which it is weighed, where that is not its own.</summary>
    public double? WeighingError { get; init; }
}

/// <summary>How a study's numbers become its effect. The variances are the usual large-sample ones.</summary>
public sealed record StudyEffect
{
    private static readonly Dictionary<MetaEffect, StudyEffect> ByName = new()
    {
        [MetaEffect.MeanDifference] = new("mean difference", PoolingScale.Identity, MeanDifference)
        {
            Link = "minus",
            Reweighed = Reweighing.MeanDifferences,
            OwnInterval = WelchInterval,
        },
        [MetaEffect.HedgesG] = new("Hedges' g", PoolingScale.Identity, HedgesG)
        {
            Link = "minus",
            Reweighed = Reweighing.HedgesGs,
        },
        [MetaEffect.RiskRatio] = new("risk ratio", PoolingScale.Log, study => new StudyCounts(study).LogRiskRatio())
        {
            Link = "over",
            Ratio = CountRatio.OfRisks,
            OwnInterval = study => StudyCounts.RisksOf(study).RiskRatio(),
        },
        [MetaEffect.OddsRatio] = new("odds ratio", PoolingScale.Log, study => new StudyCounts(study).LogOddsRatio())
        {
            Link = "over",
            Ratio = CountRatio.OfOdds,
            OwnInterval = study => StudyCounts.RisksOf(study).OddsRatio(),
        },
        [MetaEffect.RiskDifference] =
            new("risk difference", PoolingScale.Identity, study => new StudyCounts(study).RiskDifference())
            {
                Link = "minus",
                Limit = 1,
                Reweighed = Reweighing.RiskDifferences,
                OwnInterval = study => StudyCounts.RisksOf(study).RiskDifference(),
            },
        [MetaEffect.PearsonR] = new("Pearson's r", PoolingScale.FisherZ, FisherZ) { Reweighed = Reweighing.Correlations },
    };

    private StudyEffect(string title, PoolingScale scale, Func<StudyInput, StudyResult?> of)
    {
        Title = title;
        Scale = scale;
        Of = of;
    }

    public MetaEffect Name { get; private init; }

    /// <summary>As it stands inside a sentence.</summary>
    public string Title { get; }

    public PoolingScale Scale { get; }

    /// <summary>Null for a study that says nothing of this effect.</summary>
    internal Func<StudyInput, StudyResult?> Of { get; }

    /// <summary>The findings that the default pools, unless the effect is a <see cref="Ratio"/>.</summary>
    internal Func<Study[], StudyResult[]> Reweighed { get; private init; } = Study.FindingsOf;

    /// <summary>Null unless it is a ratio of counts.</summary>
    internal CountRatio? Ratio { get; private init; }

    /// <summary>A study's default interval; null where that is the normal one.</summary>
    internal Func<StudyInput, IntervalFamily>? OwnInterval { get; private init; }

    private string? Link { get; init; }

    private double Limit { get; init; } = double.PositiveInfinity;

    /// <summary>"risk ratio, vaccine over control".</summary>
    public string TitleFor(string x, string y) => Link is null ? Title : $"{Title}, {x} {Link} {y}";

    /// <summary>The scale, with the effect's range. The textbook's bounds can leave that range.</summary>
    internal PoolingScale ScaleFor(PoolingOptions options) => options.Textbook ? Scale : Scale with { Limit = Limit };

    /// <summary>The root of 1/nx + 1/ny + g²/(2(nx + ny)) (Hedges 1981).</summary>
    internal static double ErrorOfG(double g, double nx, double ny) =>
        Elementary.Hypot(Math.Sqrt(1 / nx + 1 / ny), g / Math.Sqrt(2 * (nx + ny)));

    internal static StudyEffect Named(MetaEffect effect) => ByName[effect] with { Name = effect };

    internal static StudyEffect For(StudyForm form, MetaEffect? asked)
    {
        var effect = asked ?? form.Effects[0];
        InputException.ThrowIf(!form.Effects.Contains(effect), "effect",
            $"Studies in this form do not give {Names.Of(effect)}. " +
            $"Use {Names.Either(form.Effects.Select(one => Names.Of(one)))}.");
        if (!form.GivesEffects) return Named(effect);

        string title = effect switch
        {
            MetaEffect.HazardRatio => "hazard ratio",
            MetaEffect.RateRatio => "rate ratio",
            MetaEffect.Ratio or MetaEffect.Estimate => Names.Of(effect),
            _ => Named(effect).Title,
        };
        var scale = form == StudyForm.Ratios ? PoolingScale.Log : PoolingScale.Identity;
        return new(title, scale, study => new StudyResult((study.Estimate ?? study.LogRatio)!.Value, study.StandardError!.Value))
        {
            Name = effect,
        };
    }

    private static StudyResult? MeanDifference(StudyInput study)
    {
        var contrast = ContrastOf(study, Design.UnequalVariances);
        return new StudyResult(contrast.Difference, contrast.StandardError);
    }

    private static IntervalFamily WelchInterval(StudyInput study)
    {
        var contrast = ContrastOf(study, Design.UnequalVariances);
        return IntervalFamily.OfT(contrast.Difference, contrast.StandardError, contrast.TestDf) with { Method = Methods.Welch };
    }

    private static StudyResult? HedgesG(StudyInput study)
    {
        var contrast = ContrastOf(study, Design.EqualVariances);
        double g = contrast.Over(contrast.Standardiser) * Hedges.Correction(contrast.Df);
        return new StudyResult(g, ErrorOfG(g, contrast.X.N, contrast.Y.N));
    }

    private static StudyResult? FisherZ(StudyInput study) =>
        new StudyResult(Math.Atanh(study.R!.Value), 1 / Math.Sqrt(study.N!.Value - 3));

    private static MeanContrast ContrastOf(StudyInput study, Design design)
    {
        static Scatter ScatterOf(StudyArm arm) => new(arm.N!.Value, arm.StandardDeviation!.Value);

        double difference = Rounding.Difference(study.X!.Mean!.Value, study.Y!.Mean!.Value);
        return new(design, difference, ScatterOf(study.X), ScatterOf(study.Y));
    }
}
