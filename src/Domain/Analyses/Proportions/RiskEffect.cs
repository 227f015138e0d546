using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Proportions;

public enum ProportionEffect
{
    RiskDifference,
    [Alias("relativeRisk")] RiskRatio,
    OddsRatio,
    CohensH,
    PercentChange,
}

/// <summary>An effect on an event rate: its words, its range and its formula.</summary>
public sealed class RiskEffect : EffectTerms
{
    private const double Percent = 100;

    private RiskEffect(ProportionEffect name, string title, EffectRange range, Func<TwoRisks, IntervalFamily> basisOf)
    {
        Name = name;
        Title = title;
        Range = range;
        BasisOf = basisOf;
    }

    public override string Title { get; }

    public ProportionEffect Name { get; }

    internal override EffectRange? Range { get; }

    /// <summary>The difference or ratio behind it.</summary>
    internal Func<TwoRisks, IntervalFamily> BasisOf { get; }

    internal bool IsRatio => Name is ProportionEffect.RiskRatio or ProportionEffect.OddsRatio;

    /// <summary>Whether its basis is a ratio.</summary>
    public override bool IsRelative => IsRatio || Name == ProportionEffect.PercentChange;

    internal override double NoEffect => IsRatio ? 1 : 0;

    internal static RiskEffect Of(ProportionEffect name, bool paired) => name switch
    {
        ProportionEffect.RiskDifference => new(name, "risk difference", new(-1, 1), risks => risks.RiskDifference()),
        ProportionEffect.RiskRatio => new(name, "risk ratio", EffectRange.Positive, risks => risks.RiskRatio()),
        ProportionEffect.OddsRatio => new(
            name, paired ? "within-pair odds ratio" : "odds ratio", EffectRange.Positive, risks => risks.OddsRatio()),
        ProportionEffect.CohensH => new(name, "Cohen's h", new(-Math.PI, Math.PI), risks => risks.CohensH()),
        ProportionEffect.PercentChange => new(
            name, "percent change", new(-Percent, double.PositiveInfinity), risks => risks.RiskRatio()),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    internal IntervalFamily FromBasis(IntervalFamily basis) =>
        Name == ProportionEffect.PercentChange ? basis.Mapped(ratio => Percent * (ratio - 1)) with { Unit = "%" } : basis;
}
