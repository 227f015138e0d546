using System.Globalization;
using static System.FormattableString;

namespace EstimationApi.Domain.Figures;

/// <summary>A few round ticks: the multiples of 1, 2 or 5 times a power of ten.</summary>
/// <param name="Power">The labels are in units of ten to this power.</param>
internal sealed record Ticks(double[] Values, string[] Labels, int Power)
{
    private const int Most = 8;

    // In pixels.
    private const double LeastGap = 36;
    private const double LeastLogGap = 22;
    private const double LabelGap = 16;

    private static readonly int[] Steps = [1, 2, 5];

    public static Ticks Linear(double min, double max, Extent extent)
    {
        double halfSpan = max / 2 - min / 2;
        Ticks? finer = null;
        for (int exponent = (int)Math.Floor(Math.Log10(halfSpan)) - 1; ; exponent++)
        {
            foreach (int step in Steps)
            {
                double size = Value(step, exponent);
                if (halfSpan / size > Most) continue;

                var ticks = Multiples(step, exponent, min, max);
                if (ticks.Values.Length < 2) return finer ?? ticks;

                double gap = size / 2 / halfSpan * extent.Pixels;
                if (ticks.Values.Length <= Most && gap >= ticks.GapNeeded(extent, LeastGap))
                {
                    // Two ticks make a poor scale, so a little crowding is better.
                    bool isPoor = extent.IsUpright && ticks.Values.Length == 2;
                    return isPoor ? finer ?? ticks : ticks;
                }
                finer = ticks;
            }
        }
    }

    /// <summary>1, 2, 5, 10 over a few decades; whole decades over more; linear ticks within one.</summary>
    public static Ticks Log(double min, double max, Extent extent)
    {
        double pixelsPerDecade = extent.Pixels / (Math.Log10(max) - Math.Log10(min));

        var fine = Decades(Steps, stride: 1, min, max);
        if (fine.Values.Length < 3)
        {
            // A ratio is read against 1, which even steps of 2 would skip.
            var even = Linear(min, max, extent);
            bool skipsOne = fine.Values is [1, _] or [_, 1] && !even.Values.Contains(1);
            return skipsOne ? fine : even;
        }
        if (pixelsPerDecade * Math.Log10(2) >= fine.GapNeeded(extent, LeastLogGap)) return fine;

        var finer = fine;
        for (int stride = 1; ; stride++)
        {
            var ticks = Decades([1], stride, min, max);
            if (ticks.Values.Length < 2) return finer;
            if (stride * pixelsPerDecade >= ticks.GapNeeded(extent, LeastLogGap)) return ticks;
            finer = ticks;
        }
    }

    private double GapNeeded(Extent extent, double least) =>
        extent.IsUpright ? least : Math.Max(least, Wording.Width(Labels) + LabelGap);

    private static Ticks Multiples(int step, int exponent, double min, double max)
    {
        double size = Value(step, exponent);
        var values = new List<double>();
        for (long k = (long)Math.Floor(min / size); k <= (long)Math.Ceiling(max / size); k++)
        {
            double tick = Value(k * step, exponent);
            if (tick >= min && tick <= max) values.Add(tick);
        }

        int power = FigureNotation.SharedPower(min, max);
        return new(
            [.. values], [.. values.Select(tick => FigureNotation.Fixed(tick, exponent, power))], power);
    }

    private static Ticks Decades(int[] digits, int stride, double min, double max)
    {
        int lowest = (int)Math.Floor(Math.Log10(min));
        int highest = (int)Math.Ceiling(Math.Log10(max));
        var ticks = (
            from exponent in Enumerable.Range(lowest, highest - lowest + 1)
            where exponent % stride == 0
            from digit in digits
            let value = Value(digit, exponent)
            where value >= min && value <= max
            select (Digit: digit, Exponent: exponent, Value: value)).ToArray();

        bool arePlain = ticks.All(tick => FigureNotation.IsPlain(tick.Exponent));
        var labels = ticks.Select(tick => arePlain
            ? FigureNotation.Fixed(tick.Value, tick.Exponent)
            : FigureNotation.Decade(tick.Digit, tick.Exponent));
        return new([.. ticks.Select(tick => tick.Value)], [.. labels], Power: 0);
    }

    // Parsed and not multiplied, so that 3 tenths is 0.3 and not 0.30000000000000004.
    private static double Value(long digits, int exponent) =>
        double.Parse(Invariant($"{digits}e{exponent}"), CultureInfo.InvariantCulture);
}
