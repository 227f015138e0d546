namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Functions whose .NET versions will not do: Log1P and ExpM1 lose every digit near 0, and Hypot's last digit depends on the hardware.
/// </summary>
internal static class Elementary
{
    /// <summary>√(a² + b²), without overflow or underflow on the way.</summary>
    public static double Hypot(double a, double b)
    {
        double squares = a * a + b * b;
        if (squares is > 1e-290 and < 1e300) return Math.Sqrt(squares);

        double unit = Moments.UnitFor(Math.Max(Math.Abs(a), Math.Abs(b)));
        return unit * Math.Sqrt(a / unit * (a / unit) + b / unit * (b / unit));
    }

    // This and ExpM1 use Kahan's corrections.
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
