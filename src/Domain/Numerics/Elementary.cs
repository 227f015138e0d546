namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Functions whose .NET versions will not do: Log1P and ExpM1 lose every digit near 0, and
/// Hypot's last digit depends on the hardware.
/// </summary>
internal static class Elementary
{
    // Between these, a sum of squares has lost nothing to underflow or overflow.
    private const double SmallestSafeSquare = 1e-290;
    private const double LargestSafeSquare = 1e300;

    /// <summary>√(a² + b²), without overflow or underflow on the way.</summary>
    public static double Hypot(double a, double b)
    {
        double squares = a * a + b * b;
        if (squares is > SmallestSafeSquare and < LargestSafeSquare) return Math.Sqrt(squares);

        double unit = Moments.UnitFor(Math.Max(Math.Abs(a), Math.Abs(b)));
        double scaledA = a / unit;
        double scaledB = b / unit;
        return unit * Math.Sqrt(scaledA * scaledA + scaledB * scaledB);
    }

    /// <summary>ln(1 + x), as ln(u)·x/(u − 1) with u the rounded 1 + x.</summary>
    /// <remarks>Kahan's correction: the rounding of u cancels in the quotient.</remarks>
    public static double Log1P(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>eˣ − 1, as (u − 1)·x/ln(u) with u the rounded eˣ: the same correction.</summary>
    public static double ExpM1(double x)
    {
        double power = Math.Exp(x);
        if (Math.Abs(x) > 0.5) return power - 1;
        return power == 1 ? x : (power - 1) * x / Math.Log(power);
    }
}
