using System.Globalization;
using static System.FormattableString;

namespace EstimationApi.Domain.Figures;

/// <summary>A few round ticks: the multiples of 1, 2 or 5 times a power of ten.</summary>
internal static class Ticks
{
    private const double LeastGap = 36, DigitWidth = 7, LabelGap = 16;
    private const int Most = 8;

    public static (double[] Values, string[] Labels) Between(double min, double max, int pixels, bool upright)
    {
        double halfSpan = max / 2 - min / 2;
        (double[] Values, string[] Labels) finer = ([], []);
        for (int exponent = (int)Math.Floor(Math.Log10(halfSpan)) - 1; ; exponent++)
        {
            foreach (int step in (int[])[1, 2, 5])
            {
                double size = Value(step, exponent), gap = size / 2 / halfSpan * pixels;
                if (halfSpan / size > Most) continue;

                var ticks = Multiples(step, exponent, min, max);
                if (ticks.Values.Length < 2) return finer.Values.Length > 0 ? finer : ticks;

                // Two ticks make a poor scale, so a little crowding is better.
                double needed = upright ? LeastGap : Math.Max(LeastGap, ticks.Labels.Max(label => label.Length) * DigitWidth + LabelGap);
                if (gap >= needed && ticks.Values.Length <= Most)
                    return upright && ticks.Values.Length == 2 && finer.Values.Length > 0 ? finer : ticks;
                finer = ticks;
            }
        }
    }

    private static (double[] Values, string[] Labels) Multiples(int step, int exponent, double min, double max)
    {
        double size = Value(step, exponent);
        var multiples = new List<long>();
        for (long k = (long)Math.Floor(min / size); k <= (long)Math.Ceiling(max / size); k++)
        {
            double tick = Value(k * step, exponent);
            if (tick >= min && tick <= max) multiples.Add(k * step);
        }
        return ([.. multiples.Select(digits => Value(digits, exponent))], [.. multiples.Select(digits => Label(digits, exponent))]);
    }

    // Parsed and not multiplied, so that 3 tenths is 0.3 and not 0.30000000000000004.
    private static double Value(long digits, int exponent) => double.Parse(Invariant($"{digits}e{exponent}"), CultureInfo.InvariantCulture);

    private static string Label(long digits, int exponent)
    {
        string format = exponent is >= -5 and <= 5 ? Invariant($"F{Math.Max(0, -exponent)}") : digits == 0 ? "0" : "0.##############e0";
        return Value(digits, exponent).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }
}
