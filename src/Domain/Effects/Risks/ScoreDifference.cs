using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Effects;

/// <summary>Miettinen and Nurminen's (1985) score interval for the difference of two independent rates.</summary>
/// <remarks>
/// The likeliest rates that have a given difference are found as moves from the observed rates. That keeps their
/// digits near 0 and 1, where the usual cubic formula loses them. The counts need not be whole.
/// </remarks>
internal sealed class ScoreDifference(double eventsX, double nX, double eventsY, double nY)
{
    private const int Halvings = 44;

    private readonly double rateX = eventsX / nX;
    private readonly double rateY = eventsY / nY;
    private readonly double restX = (nX - eventsX) / nX;
    private readonly double restY = (nY - eventsY) / nY;

    /// <summary>How far the interval reaches below x − y.</summary>
    /// <param name="soften">Given the score and how far x falls and y rises, the statistic to use in its place.</param>
    public double ReachDown(double z, Func<double, double, double, double>? soften = null)
    {
        double room = rateX + restY;
        if (room == 0) return 0;

        double ReachAt(double logit) => room / (1 + Math.Exp(-logit));
        double Excess(double logit)
        {
            double reach = ReachAt(logit);
            double fall = FallOfX(reach);
            double rise = reach - fall;
            double variance = (rateX - fall) * (restX + fall) / nX + (rateY + rise) * (restY - rise) / nY;
            double score = reach / Math.Sqrt(Math.Max(double.Epsilon, variance * (nX + nY) / (nX + nY - 1)));
            return Math.Log(Math.Max(double.Epsilon, soften?.Invoke(score, fall, rise) ?? score) / z);
        }

        double roughError = Math.Sqrt((rateX * restX + 1 / nX) / nX + (rateY * restY + 1 / nY) / nY);
        return ReachAt(Roots.OfIncreasing(Excess, guess: Math.Log(z * roughError / room), step: 1));
    }

    // The likeliest way to share the reach is that at which the two log-likelihoods have the same slope.
    private double FallOfX(double reach)
    {
        double least = Math.Max(0, reach - restY);
        double most = Math.Min(reach, rateX);
        for (int step = 0; step < Halvings; step++)
        {
            double fall = (least + most) / 2;
            double rise = reach - fall;
            bool isFlatter = nX * fall * (rateY + rise) * (restY - rise) < nY * rise * (rateX - fall) * (restX + fall);
            least = isFlatter ? fall : least;
            most = isFlatter ? most : fall;
        }
        return (least + most) / 2;
    }
}
