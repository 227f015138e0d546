using static System.FormattableString;

namespace EstimationApi.Domain.Inputs;

/// <summary>Numbers as a paper prints them, for summaries, warnings and figures.</summary>
public static class Prose
{
    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"n = 12 and 14".</summary>
    public static string Sizes(IEnumerable<int> sizes) => "n = " + Names.All(sizes.Select(n => Invariant($"{n:N0}")));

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
        if (resolution > 0) lastPlace = Math.Clamp(Exponent(resolution) - 1, lastPlace - 12, lastPlace);
        return Rounded(number, lastPlace);
    }

    /// <summary>"1.58, 95% CI [0.70, 2.46]".</summary>
    public static string WithInterval(IntervalEstimate estimate, ConfidenceLevel level) =>
        HasInterval(estimate) ? $"{Point(estimate)}, {level} CI {Bounds(estimate)}" : Point(estimate);

    /// <summary>Whether there is a bound to print or draw.</summary>
    public static bool HasInterval(IntervalEstimate estimate) => estimate is not { Lower: null, Upper: null };

    /// <summary>The estimate, to the same place as its bounds.</summary>
    public static string Point(IntervalEstimate estimate) => Beside(estimate, estimate.Estimate);

    /// <summary>"[0.70, 2.46]".</summary>
    public static string Bounds(IntervalEstimate estimate)
    {
        string Bound(double? bound, double? other) => bound is null && other is not null ? "unbounded" : Beside(estimate, bound);
        return $"[{Bound(estimate.Lower, estimate.Upper)}, {Bound(estimate.Upper, estimate.Lower)}]";
    }

    /// <summary>"p = 0.018" or "p &lt; 0.001".</summary>
    public static string PValue(double? p) => p switch
    {
        null => "p undefined",
        < 0.001 => "p < 0.001",
        _ => Invariant($"p = {p:0.000}"),
    };

    /// <summary>The printed name of an answer's <c>interval</c>: "BCa" for bca.</summary>
    public static string Method(string interval) => interval switch
    {
        "bca" => "BCa",
        "biasCorrected" => "bias-corrected",
        "standardError" => "standard-error",
        "hdi" => "highest-density",
        _ => interval,
    };

    /// <summary>"BCa bootstrap, 5,000 resamples, seed 0".</summary>
    public static string Bootstrap(IEnumerable<string> intervals, IntervalOptions options) =>
        $"{Names.Either(intervals.Distinct().Select(Method))} {Resampling(options)}";

    /// <summary>"wild bootstrap, 5,000 resamples, seed 0".</summary>
    public static string Resampling(IntervalOptions options)
    {
        string kind = options.Resampling switch { ResamplingKind.Bayesian => "Bayesian ", ResamplingKind.Wild => "wild ", _ => "" };
        return $"{kind}bootstrap, {Count(options.Resamples, "resample")}, seed {options.Seed}";
    }

    // One last place for all three numbers: three digits of the largest and two of the width, but never rounding one to nothing.
    private static string Beside(IntervalEstimate estimate, double? value)
    {
        if (value is not { } number || number == 0 || estimate is not { Lower: { } lower, Upper: { } upper } || lower >= upper)
            return Number(value);

        int lastPlace = Math.Min(Exponent(Math.Max(Math.Abs(lower), Math.Abs(upper))) - 2, Exponent(upper - lower) - 1);
        bool isRoundingNoise = Math.Abs(number) < 1e-12 * (upper - lower);
        return isRoundingNoise ? "0" : Rounded(number, Math.Clamp(lastPlace, Exponent(number) - 14, Exponent(number)));
    }

    private static int Exponent(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)));

    private static string Rounded(double number, int lastPlace)
    {
        int exponent = Exponent(number);
        string format = exponent is < -4 or > 14 ? $"0.{new string('0', exponent - lastPlace)}e0" : $"F{Math.Max(0, -lastPlace)}";
        return number.ToString(format, System.Globalization.CultureInfo.InvariantCulture).Replace('-', '−');
    }
}
