using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Converts between Cohen's d and the effects that are functions of it, for two groups of known or unknown sizes.</summary>
public sealed class Conversion((int X, int Y)? sizes, BiasCorrection biasCorrection)
{
    private static readonly Effect[] Convertible =
        [Effect.CohensD, Effect.HedgesG, Effect.PointBiserialR, Effect.EtaSquared, Effect.OddsRatio, Effect.Auc];
    private static readonly double LogOddsPerD = Math.PI / Math.Sqrt(3);

    private readonly double df = sizes is var (nx, ny) ? (double)nx + ny - 2 : double.NaN;

    // r = d/√(d² + a), with a = N(N − 2)/(nx·ny), which tends to 4 for large equal groups.
    private readonly double rootA = sizes is var (nx, ny) ? Math.Sqrt(((double)nx + ny) * ((double)nx + ny - 2) / nx / ny) : 2;

    public Dictionary<Effect, IntervalEstimate> Convert(double value, Effect from, IReadOnlyList<Effect> to, Warnings warnings)
    {
        static string? Refusal(Effect effect) =>
            Convertible.Contains(effect)
                ? null
                : $"{Names.Of(effect)} cannot be converted. Use {Names.Either(Convertible.Select(one => Names.Of(one)))}.";

        if (Refusal(from) is { } reason) throw new InputException("from", reason);
        Effect[] targets = Effects.Resolve(to, "to", Refusal, warnings);
        InputException.ThrowIf(targets.Length == 0, "to", "Name at least one effect to convert to.");
        InputException.ThrowIf(sizes is null && targets.Append(from).Contains(Effect.HedgesG), "nx",
            "Hedges' g depends on the group sizes. Give nx and ny.");

        double d = ToD(from, value);
        if (from == Effect.EtaSquared)
            warnings.Add(WarningCode.Substituted, "Eta squared has no sign, so the effect was taken to be positive.");
        var converted = targets.ToDictionary(target => target, target => IntervalEstimate.Point(target == from ? value : FromD(target, d)));
        foreach (var target in targets.Where(target => converted[target].Estimate is null))
            warnings.Add(WarningCode.Undefined, $"{Names.Of(target)} is too large to be represented.");
        return converted;
    }

    internal double FromD(Effect effect, double d) => effect switch
    {
        Effect.HedgesG => d * Hedges.Correction(df, biasCorrection),
        Effect.PointBiserialR => d / Elementary.Hypot(d, rootA),
        Effect.EtaSquared => Math.Pow(d / Elementary.Hypot(d, 2), 2),
        Effect.OddsRatio => Math.Exp(d * LogOddsPerD),
        Effect.Auc => double.IsNaN(d) ? d : Gaussian.Cdf(d / Math.Sqrt(2)),
        _ => d,
    };

    /// <summary>Converts d's estimate and bounds.</summary>
    internal IntervalEstimate FromD(Effect effect, IntervalEstimate d)
    {
        double Converted(double? value) => FromD(effect, value ?? double.NaN);

        double a = Converted(d.Lower), b = Converted(d.Upper);
        bool passesMinimum = effect == Effect.EtaSquared && d is { Lower: < 0, Upper: > 0 };
        double lower = passesMinimum ? 0 : Math.Min(a, b);
        return IntervalEstimate.Of(Converted(d.Estimate), lower, Math.Max(a, b), d.Interval) with { PValue = d.PValue };
    }

    private double ToD(Effect effect, double value) => (effect, value) switch
    {
        (Effect.CohensD, _) => value,
        (Effect.HedgesG, _) => value / Hedges.Correction(df, biasCorrection),
        (Effect.PointBiserialR, > -1 and < 1) => rootA * value / Math.Sqrt((1 - value) * (1 + value)),
        (Effect.PointBiserialR, _) => throw new InputException("value", "A point-biserial r lies strictly between -1 and 1."),
        (Effect.EtaSquared, >= 0 and < 1) => 2 * Math.Sqrt(value / (1 - value)),
        (Effect.EtaSquared, _) => throw new InputException("value", "Eta squared is at least 0 and below 1."),
        (Effect.OddsRatio, > 0) => Math.Log(value) / LogOddsPerD,
        (Effect.OddsRatio, _) => throw new InputException("value", "An odds ratio is above 0."),
        (_, > 0 and < 1) => Math.Sqrt(2) * Gaussian.Quantile(value),
        _ => throw new InputException("value", "An area under the curve lies strictly between 0 and 1."),
    };
}
