using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Effects;

/// <summary>Exact binomial tails in which the observed count has half its chance (Lancaster 1961).</summary>
internal static class MidP
{
    /// <summary>P(K > wins) + ½P(K = wins), for K binomial over all wins and losses at these odds of a win.</summary>
    public static double Tail(double wins, double losses, double odds)
    {
        double AtLeast(double k) => k > wins + losses
            ? 0
            : new IncompleteBeta(k, wins + losses - k + 1).Tails(1 / (1 + 1 / odds), 1 / (1 + odds)).Below;

        return (AtLeast(wins) + AtLeast(wins + 1)) / 2;
    }

    /// <summary>The odds of a win at which each tail has the given area.</summary>
    public static (double Lower, double Upper) Odds(double wins, double losses, double tail) =>
        (LeastOdds(wins, losses, tail), 1 / LeastOdds(losses, wins, tail));

    private static double LeastOdds(double wins, double losses, double tail)
    {
        if (wins == 0) return 0;
        double Excess(double logOdds) =>
            Math.Log(Math.Max(Tail(wins, losses, Math.Exp(logOdds)), double.Epsilon) / tail);

        double guess = Math.Log(wins / (losses + 1));
        double step = Math.Sqrt(1 / wins + 1 / (losses + 1));
        return Math.Exp(Roots.OfIncreasing(Excess, guess, step));
    }
}
