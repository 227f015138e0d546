using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

public enum MetaEffect
{
    [Alias("meandiff")] MeanDifference,
    [Alias("hedges")] HedgesG,
    RiskRatio,
    OddsRatio,
    RiskDifference,
    [Alias("r")] PearsonR,
}

/// <summary>An effect on the pooling scale, with its standard error.</summary>
internal readonly record struct Finding(double Value, double Error);

/// <summary>How a study's numbers become its effect. The variances are the usual large-sample ones.</summary>
public sealed class StudyEffect
{
    private static readonly StudyEffect AsGiven = new(
        "estimate", PoolingScale.Identity, study => new Finding(study.Estimate!.Value, study.StandardError!.Value));

    private static readonly Dictionary<MetaEffect, StudyEffect> ByName = new()
    {
        [MetaEffect.MeanDifference] = new("mean difference", PoolingScale.Identity, MeanDifference) { Link = "minus" },
        [MetaEffect.HedgesG] = new("Hedges' g", PoolingScale.Identity, HedgesG) { Link = "minus" },
        [MetaEffect.RiskRatio] = new("risk ratio", PoolingScale.Log, study => new StudyCounts(study).LogRiskRatio())
        {
            Link = "over",
        },
        [MetaEffect.OddsRatio] = new("odds ratio", PoolingScale.Log, study => new StudyCounts(study).LogOddsRatio())
        {
            Link = "over",
        },
        [MetaEffect.RiskDifference] =
            new("risk difference", PoolingScale.Identity, study => new StudyCounts(study).RiskDifference())
            {
                Link = "minus",
            },
        [MetaEffect.PearsonR] = new("Pearson's r", PoolingScale.FisherZ, FisherZ),
    };

    private StudyEffect(string title, PoolingScale scale, Func<StudyInput, Finding?> of)
    {
        Title = title;
        Scale = scale;
        Of = of;
    }

    /// <summary>As it stands inside a sentence.</summary>
    public string Title { get; }

    public PoolingScale Scale { get; }

    /// <summary>Null for a study that says nothing of this effect.</summary>
    internal Func<StudyInput, Finding?> Of { get; }

    private string? Link { get; init; }

    /// <summary>"risk ratio, vaccine over control".</summary>
    public string TitleFor(string x, string y) => Link is null ? Title : $"{Title}, {x} {Link} {y}";

    internal static StudyEffect Named(MetaEffect effect) => ByName[effect];

    internal static StudyEffect For(StudyForm form, MetaEffect? asked)
    {
        if (asked is not { } effect) return form.Effects.Count == 0 ? AsGiven : Named(form.Effects[0]);
        if (form.Effects.Contains(effect)) return Named(effect);

        string advice = form.Effects.Count == 0
            ? "Leave effect out: they are pooled as given, so give a ratio as its logarithm."
            : $"Use {Names.Either(form.Effects.Select(offered => Names.Of(offered)))}.";
        throw new InputException("effect", $"Studies with {form.Words} do not give {Names.Of(effect)}. {advice}");
    }

    private static Finding? MeanDifference(StudyInput study)
    {
        var contrast = ContrastOf(study, Design.UnequalVariances);
        return new Finding(contrast.Difference, contrast.StandardError);
    }

    /// <summary>Its variance is 1/nx + 1/ny + g²/(2(nx + ny)) (Hedges 1981).</summary>
    private static Finding? HedgesG(StudyInput study)
    {
        var contrast = ContrastOf(study, Design.EqualVariances);
        double g = contrast.Over(contrast.Standardiser) * Hedges.Correction(contrast.Df);
        double ofMeans = Math.Sqrt(1 / contrast.X.N + 1 / contrast.Y.N);
        double ofSpread = g / Math.Sqrt(2 * (contrast.X.N + contrast.Y.N));
        return new Finding(g, Elementary.Hypot(ofMeans, ofSpread));
    }

    private static Finding? FisherZ(StudyInput study) =>
        new Finding(Math.Atanh(study.R!.Value), 1 / Math.Sqrt(study.N!.Value - 3));

    private static MeanContrast ContrastOf(StudyInput study, Design design)
    {
        static Scatter ScatterOf(StudyArm arm) => new(arm.N!.Value, arm.StandardDeviation!.Value);

        double difference = Rounding.Difference(study.X!.Mean!.Value, study.Y!.Mean!.Value);
        return new(design, difference, ScatterOf(study.X), ScatterOf(study.Y));
    }
}
