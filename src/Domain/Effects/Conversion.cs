using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

public readonly record struct GroupSizes(double X, double Y)
{
    public double Total => X + Y;
}

/// <summary>What converting between Cohen's d and its relatives depends on.</summary>
/// <param name="Sizes">Null if they are unknown.</param>
public sealed record Conversion(GroupSizes? Sizes, BiasCorrection BiasCorrection);

/// <summary>An effect that is a function of Cohen's d.</summary>
internal interface IFunctionOfD
{
    /// <summary>Whether it cannot be converted without the groups' sizes.</summary>
    bool NeedsSizes => false;

    /// <summary>Whether d and −d give different values.</summary>
    bool HasSign => true;

    double FromD(double d, Conversion conversion);

    /// <exception cref="InputException">The effect cannot have this value.</exception>
    double ToD(double value, Conversion conversion);
}
