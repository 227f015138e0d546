namespace EstimationApi.Domain.Estimators;

/// <summary>
/// How a value becomes its score in one resample: it is clamped, measured from the centre, perhaps
/// squared, and scaled.
/// </summary>
internal readonly record struct Scoring(double Centre, double Scale)
{
    public double Low { get; init; } = double.NegativeInfinity;

    public double High { get; init; } = double.PositiveInfinity;

    public bool IsSquared { get; init; }

    public double Of(double value)
    {
        double distance = double.MinNative(double.MaxNative(value, Low), High) - Centre;
        return distance * Scale * (IsSquared ? distance : 1);
    }
}
