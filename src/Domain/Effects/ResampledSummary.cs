using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>A sample's centre, size and spread.</summary>
internal readonly record struct Summary(double Centre, Scatter Scatter);

/// <summary>A <see cref="Summary"/> in the data, in each resample and without each participant.</summary>
internal sealed record ResampledSummary(Quantity Centre, Quantity Spread, Quantity Size)
{
    private const int PartCount = 3;

    /// <summary>Stands in for the second sample when there is none.</summary>
    public static ResampledSummary Nothing { get; } =
        new(Quantity.Constant(0), Quantity.Constant(0), Quantity.Constant(0));

    private Quantity[] Parts => [Centre, Size, Spread];

    public static Quantity Combine(
        ResampledSummary x, ResampledSummary y, Func<Summary, Summary, double> formula) =>
        Quantity.Combine(
            parts => formula(Unpack(parts[..PartCount]), Unpack(parts[PartCount..])),
            tolerance: 0, [.. x.Parts, .. y.Parts]);

    /// <param name="formula">Gets one array each time, which it must not keep.</param>
    public static Quantity Combine(ResampledSummary[] groups, Func<Summary[], double> formula)
    {
        var summaries = new Summary[groups.Length];
        double Apply(ReadOnlySpan<double> parts)
        {
            for (int i = 0; i < summaries.Length; i++) summaries[i] = Unpack(parts[(i * PartCount)..]);
            return formula(summaries);
        }

        return Quantity.Combine(Apply, tolerance: 0, [.. groups.SelectMany(group => group.Parts)]);
    }

    private static Summary Unpack(ReadOnlySpan<double> parts) =>
        new(Centre: parts[0], new Scatter(N: parts[1], Spread: parts[2]));
}
