namespace EstimationApi.Domain.Numerics;

/// <summary>Functions that .NET computes naively, losing every digit near zero. These use Kahan's corrections.</summary>
internal static class Elementary
{
    public static double Log1P(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }

    public static double ExpM1(double x)
    {
        double power = Math.Exp(x);
        if (Math.Abs(x) > 0.5) return power - 1;
        return power == 1 ? x : (power - 1) * x / Math.Log(power);
    }
}
