namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Tango's (1998) score interval for the share of pairs that differ one way, minus the share that
/// differ the other way.
/// </summary>
/// <param name="Count">All pairs, with those that do not differ.</param>
internal readonly record struct Tango(double Positive, double Negative, double Count)
{
    private const int Bisections = 60;

    public double Estimate => (Positive - Negative) / Count;

    public (double Lower, double Upper) Interval(double z) =>
        (LastAccepted(limit: -1, z), LastAccepted(limit: 1, z));

    private double LastAccepted(double limit, double z)
    {
        double accepted = Estimate;
        double rejected = limit;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (accepted + rejected) / 2;
            double shortfall = Positive - Negative - Count * middle;
            if (shortfall * shortfall <= z * z * VarianceAt(middle)) accepted = middle;
            else rejected = middle;
        }
        return accepted;
    }

    // Of positives minus negatives, at the likeliest share of negatives for this delta: a quadratic's root.
    private double VarianceAt(double delta)
    {
        double linear = (2 * Count - Positive + Negative) * delta - Positive - Negative;
        double constant = -Negative * delta * (1 - delta);
        double root = Math.Sqrt(Math.Max(0, linear * linear - 8 * Count * constant));
        double negativeShare = (root - linear) / (4 * Count);
        return Count * (2 * negativeShare + delta * (1 - delta));
    }
}
