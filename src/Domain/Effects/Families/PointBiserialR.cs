using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>r = d/√(d² + a), with a = N(N − 2)/(nx·ny), which tends to 4 for large equal groups.</summary>
internal sealed class PointBiserialR : ConvertedFromD
{
    public override Effect Name => Effect.PointBiserialR;

    public override string Title => "point-biserial r";

    internal override EffectRange? Range => EffectRange.OfCorrelation;

    public override double FromD(double d, Conversion conversion) =>
        d / Elementary.Hypot(d, RootOfA(conversion));

    public override double ToD(double value, Conversion conversion)
    {
        InputException.ThrowIf(
            Math.Abs(value) >= 1, "value", "A point-biserial r lies strictly between -1 and 1.");
        return RootOfA(conversion) * value / Math.Sqrt((1 - value) * (1 + value));
    }

    private static double RootOfA(Conversion conversion) => conversion.Sizes is { } sizes
        ? Math.Sqrt(sizes.Total * (sizes.Total - 2) / sizes.X / sizes.Y)
        : 2;
}
