using static System.FormattableString;

namespace EstimationApi.Domain.Reporting;

/// <summary>Numbers as a paper prints them, for summaries, warnings and figures.</summary>
public static class Prose
{
    // A double has no more digits than this after its first.
    private const int MostPlaces = 14;

    // An estimate this small beside bounds on both sides of 0 is what rounding left of a 0.
    private const double NoiseShare = 1e-12;

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"n = 12 and 14".</summary>
    public static string Sizes(IEnumerable<long> sizes) => "n = " + Names.All(sizes.Select(n => Invariant($"{n:N0}")));

    /// <summary>"95%" for 0.95.</summary>
    public static string Percent(double share) => Invariant($"{share * 100:0.#######}%");

    public static string Capitalised(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>"a; b; and more".</summary>
    public static string FirstOf(IEnumerable<string> items, int most)
    {
        string[] first = [.. items.Take(most + 1)];
        return string.Join("; ", first.Take(most)) + (first.Length > most ? "; and more" : "");
    }

    /// <summary>Three significant digits, or more where it takes more to show differences of <paramref name="resolution"/>.</summary>
    public static string Number(double? value, double resolution = 0)
    {
        if (value is not { } number) return "undefined";
        if (number == 0) return "0";

        int lastPlace = Exponent(number) - 2;
        if (resolution > 0) lastPlace = Math.Clamp(Exponent(resolution) - 1, Exponent(number) - MostPlaces, lastPlace);
        return Rounded(number, lastPlace);
    }

    /// <summary>A number that the caller gave, with all its digits.</summary>
    public static string AsGiven(double value)
    {
        string[] parts = Invariant($"{value}").Split('E');
        string power = parts.Length == 1 ? "" : $"e{int.Parse(parts[1], System.Globalization.CultureInfo.InvariantCulture)}";
        return (parts[0] + power).Replace('-', '−');
    }

    /// <summary>"1.58, 95% CI [0.70, 2.46]".</summary>
    public static string WithInterval(IntervalEstimate estimate, ConfidenceLevel level) =>
        HasInterval(estimate) ? $"{Point(estimate)}, {level} CI {Bounds(estimate)}" : Point(estimate);

    /// <summary>Whether there is a bound to print or draw.</summary>
    public static bool HasInterval(IntervalEstimate estimate) => estimate is not { Lower: null, Upper: null };

    /// <summary>The estimate, to the same place as its bounds.</summary>
    public static string Point(IntervalEstimate estimate) =>
        Beside(estimate, estimate.Estimate) + (estimate.Estimate is null ? "" : estimate.Unit);

    /// <summary>"[0.70, 2.46]".</summary>
    public static string Bounds(IntervalEstimate estimate)
    {
        string Bound(double? bound, string side) => bound is null ? $"no {side} bound" : Beside(estimate, bound) + estimate.Unit;
        return $"[{Bound(estimate.Lower, "lower")}, {Bound(estimate.Upper, "upper")}]";
    }

    /// <summary>"p = 0.018" or "p &lt; 0.001".</summary>
    public static string PValue(double? p) => p switch
    {
        null => "p undefined",
        < 0.001 => "p < 0.001",
        _ => Invariant($"p = {p:0.000}"),
    };

    /// <summary>As <see cref="PValue(double?)"/>, but "p &lt; 0.010" for the least that 100 resamples can show.</summary>
    public static string PValue(double? p, int resamples)
    {
        double least = LeastPValue(resamples);
        if (!(p <= least)) return PValue(p);
        return Invariant($"p < {Math.Ceiling(1000 * least) / 1000:0.000}");
    }

    public static double LeastPValue(int resamples) => 1.0 / (resamples + 1);

    /// <summary>"wild bootstrap, 5,000 resamples, seed 0".</summary>
    public static string Resampling(IntervalOptions options)
    {
        string kind = options.Resampling switch
        {
            ResamplingKind.Bayesian => "Bayesian ",
            ResamplingKind.Wild => "wild ",
            _ => "",
        };
        return $"{kind}bootstrap, {Count(options.Resamples, "resample")}, seed {options.Seed}";
    }

    // One last place for all three numbers: three digits of the largest and two of the width. But each
    // keeps two digits of its own, however large the others are.
    private static string Beside(IntervalEstimate estimate, double? value)
    {
        if (value is not { } number || number == 0) return Number(value);
        if (estimate.Lower is not { } lower || estimate.Upper is not { } upper || lower >= upper) return Number(value);
        if (Math.Abs(number) < NoiseShare * Math.Min(-lower, upper)) return "0";

        double largest = Math.Max(Math.Abs(lower), Math.Abs(upper));
        double width = Math.Min(upper - lower, double.MaxValue);
        int sharedPlace = Math.Min(Exponent(largest) - 2, Exponent(width) - 1);
        return Rounded(number, Math.Clamp(sharedPlace, Exponent(number) - MostPlaces, Exponent(number) - 1));
    }

    private static int Exponent(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)));

    private static string Rounded(double number, int lastPlace)
    {
        int exponent = Exponent(number);
        bool isScientific = exponent is < -4 or > MostPlaces;
        string format = isScientific ? $"0.{new string('0', exponent - lastPlace)}e0" : $"F{Math.Max(0, -lastPlace)}";
        return number.ToString(format, System.Globalization.CultureInfo.InvariantCulture).Replace('-', '−');
    }
}
