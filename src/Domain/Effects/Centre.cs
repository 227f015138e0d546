using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Effects;

/// <summary>A sample's centre, as a figure marks it.</summary>
internal sealed record Centre(string Name, Func<Sample, double> Of)
{
    public static Centre Mean { get; } = new("mean", sample => sample.Moments.Mean);

    public static Centre Median { get; } = new("median", sample => sample.Median);

    /// <summary>NaN if a value is 0 or less.</summary>
    public static Centre GeometricMean { get; } =
        new("geometric mean", sample => Math.Exp(sample.Logarithms?.Moments.Mean ?? double.NaN));
}
