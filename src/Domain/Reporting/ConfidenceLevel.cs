using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Reporting;

public sealed record ConfidenceLevel
{
    // Closer to 0 or 1 than this, the tail areas cannot be solved for in double precision.
    private const double Margin = 1e-9;

    private ConfidenceLevel(double value, double alpha)
    {
        Value = value;
        Alpha = alpha;
    }

    public static ConfidenceLevel Default { get; } = new(0.95, 0.05);

    public double Value { get; }

    public double Alpha { get; }

    /// <summary>The normal quantile that leaves α/2 in the upper tail.</summary>
    public double Z => -Gaussian.Quantile(Alpha / 2);

    /// <summary>Student's quantile that leaves α/2 in the upper tail.</summary>
    public double T(double df) => Student.Critical(Alpha, df);

    public static ConfidenceLevel From(double? confidenceLevel, double? alpha = null)
    {
        InputException.ThrowIf(
            confidenceLevel is not null && alpha is not null, "alpha", "Give confidenceLevel or alpha, not both.");
        if (confidenceLevel is { } level) return new(level, Complement(level, "confidenceLevel", usual: "0.95"));
        if (alpha is { } tails) return new(Complement(tails, "alpha", usual: "0.05"), tails);
        return Default;
    }

    /// <summary>A level that the request gives at another place.</summary>
    public static ConfidenceLevel At(string place, double? level) =>
        level is { } given ? new(given, Complement(given, place, usual: "0.95")) : Default;

    /// <summary>The level of an interval that leaves this much in each tail.</summary>
    internal static ConfidenceLevel Leaving(double tail) => new(1 - 2 * tail, 2 * tail);

    /// <summary>The level at which each of several intervals is built so that all hold together (Bonferroni).</summary>
    internal ConfidenceLevel SharedBy(int intervals) => new(1 - Alpha / intervals, Alpha / intervals);

    /// <summary>"95%".</summary>
    public override string ToString() => Prose.Percent(Value);

    // In decimal, so that 0.95 and 0.05 mean exactly the same.
    private static double Complement(double share, string place, string usual)
    {
        InputException.ThrowIf(share is not (>= Margin and <= 1 - Margin), place,
            $"Must lie between 0 and 1, at least 1e-9 from either: write {usual} for a 95% interval.");
        return (double)(1 - (decimal)share);
    }
}
