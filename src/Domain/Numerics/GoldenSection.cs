namespace EstimationApi.Domain.Numerics;

internal static class GoldenSection
{
    // (3 − √5)/2.
    private const double Share = 0.3819660112501051;
    private const int Rounds = 24;

    /// <summary>
    /// Where a function with one peak in a range is highest, to 1e-5 of that range.
    /// </summary>
    public static double Maximise(Func<double, double> function, double low, double high)
    {
        double best = low + Share * (high - low);
        double height = function(best);
        for (int round = 0; round < Rounds; round++)
        {
            bool isWiderBelow = best - low > high - best;
            double trial = isWiderBelow ? best - Share * (best - low) : best + Share * (high - best);
            double value = function(trial);

            double worse = trial;
            if (value > height)
            {
                worse = best;
                best = trial;
                height = value;
            }
            if (worse < best) low = worse;
            else high = worse;
        }
        return best;
    }
}
