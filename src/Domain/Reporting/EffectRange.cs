namespace EstimationApi.Domain.Reporting;

/// <summary>The values that an estimate can take.</summary>
internal readonly record struct EffectRange(double Lowest, double Highest)
{
    public static EffectRange Unlimited { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public static EffectRange Positive { get; } = new(0, double.PositiveInfinity);

    public static EffectRange OfCorrelation { get; } = new(-1, 1);

    public static EffectRange OfChance { get; } = new(0, 1);
}
