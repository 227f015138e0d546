using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>The chance of a set of tables when both groups have the event rate π: P(π) = Σ W(s)·Bin(s; N, π).</summary>
/// <param name="shares">W(s): the share, among the tables with s events in all, that is in the set.</param>
/// <param name="ratios">(N − s)/(s + 1).</param>
/// <param name="negligible">Binomial terms below this share of the largest are left out.</param>
internal sealed class NuisanceCurve(double[] shares, double[] ratios, double negligible, double secondsEach)
{
    private readonly int total = shares.Length - 1;

    /// <summary>Steps of φ = asin √π from 0 to π/2, each at most a tenth of the narrowest peak's standard deviation.</summary>
    public static double ScanSteps(double total) => 2 * Math.Ceiling(Math.PI / 4 / Math.Min(0.005, 0.05 / Math.Sqrt(total)));

    public double At(double rate)
    {
        if (rate is <= 0 or >= 1) return shares[rate <= 0 ? 0 : total];

        int mode = Math.Min(total, (int)(rate * (total + 1)));
        double odds = rate / (1 - rate), against = 1 / odds, sum = shares[mode], all = 1, term = 1;
        for (int s = mode; s < total && term > negligible; s++)
        {
            term *= ratios[s] * odds;
            sum += term * shares[s + 1];
            all += term;
        }
        term = 1;
        for (int s = mode; s > 0 && term > negligible; s--)
        {
            term *= ratios[total - s] * against;
            sum += term * shares[s - 1];
            all += term;
        }
        return Math.Min(1, sum / all);
    }

    /// <summary>The largest value at the multiples of a resolution.</summary>
    public (double Rate, double P) GridMaximum(double resolution, Compute compute)
    {
        double Rate(int k) => Math.Min(1, k * resolution);
        double[] values = Evaluate((int)(1 / resolution + 1e-9) + 1, Rate, compute);
        double best = values.Max();
        return (Rate(Array.FindIndex(values, value => value >= best * (1 - 1e-12))), best);
    }

    /// <param name="symmetric">Whether the curve mirrors about ½, so that half of it need be searched.</param>
    public (double Rate, double P) Maximum(bool symmetric, Compute compute)
    {
        static double Rate(double angle) => Math.Pow(Math.Sin(angle), 2);

        int steps = (int)ScanSteps(total), last = symmetric ? steps / 2 : steps;
        double step = Math.PI / 2 / steps;
        double[] values = Evaluate(last + 1, k => Rate(k * step), compute);

        // At this spacing the scan misses the top of a peak by at most 0.13%.
        double high = 0.995 * values.Max();
        bool IsPeak(int k) => (k == 0 || values[k] > values[k - 1]) && (k == last || values[k] >= values[k + 1]);
        int[] peaks = [.. Enumerable.Range(0, last + 1).Where(k => values[k] >= high && IsPeak(k))];
        var tops = compute.Map(peaks, 30 * secondsEach, k =>
        {
            double rate = Rate(GoldenSection(angle => At(Rate(angle)), Math.Max(0, k - 1) * step, Math.Min(last, k + 1) * step));
            double top = At(rate);
            if (top > values[k]) return (Rate: rate, P: top);
            return (Rate: k == steps / 2 ? 0.5 : Rate(k * step), P: values[k]);
        });
        return tops.MaxBy(top => top.P);
    }

    private double[] Evaluate(int count, Func<int, double> rate, Compute compute)
    {
        var values = new double[count];
        compute.For(count, secondsEach, k => values[k] = At(rate(k)));
        return values;
    }

    private static double GoldenSection(Func<double, double> function, double low, double high)
    {
        const double Share = 0.3819660112501051;
        double best = low + Share * (high - low), height = function(best);
        for (int round = 0; round < 24; round++)
        {
            double trial = best - low > high - best ? best - Share * (best - low) : best + Share * (high - best), value = function(trial);
            if (value > height) (trial, best, height) = (best, trial, value);
            if (trial < best) low = trial;
            else high = trial;
        }
        return best;
    }
}
