using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Effects;

/// <summary>Two event rates to compare. Their intervals need nothing added to an empty cell.</summary>
internal abstract record TwoRisks(Proportion X, Proportion Y)
{
    /// <summary>The two-sided p-value for equal rates.</summary>
    public abstract double PValue { get; }

    /// <summary>1 over the difference. Worked out from the counts, so that 49 is not a hair above 49.</summary>
    public double NumberNeeded => (double)X.N * Y.N / ScaledDifference;

    protected double Difference => ScaledDifference / ((double)X.N * Y.N);

    protected double H => Proportion.Arcsine(X.Rate) - Proportion.Arcsine(Y.Rate);

    /// <summary>The difference of the rates times both sizes, which is a whole number.</summary>
    protected double ScaledDifference => (double)((Int128)X.Events * Y.N - (Int128)Y.Events * X.N);

    public abstract IntervalFamily RiskDifference();

    public abstract IntervalFamily RiskRatio();

    public abstract IntervalFamily OddsRatio();

    public abstract IntervalFamily CohensH();

    /// <summary>Says why a ratio has no value, if it has none.</summary>
    /// <param name="name">Such as "risk ratio".</param>
    public static void WarnIfUndefined(IntervalFamily ratio, string name, Warnings warnings)
    {
        if (double.IsFinite(ratio.Estimate)) return;
        string fate = double.IsNaN(ratio.Estimate) ? "undefined" : "and its upper bound infinite";
        warnings.Add(WarningCode.Undefined, $"An empty cell makes the {name} {fate}.");
    }

    protected static double Root(double value) => Math.Sqrt(Math.Max(0, value));
}
