using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Figures;

/// <summary>The phrases that figures share.</summary>
internal static class Wording
{
    private const double PixelsPerCharacter = 6.7;
    private const int MostListed = 10;

    /// <summary>About how many pixels the longest line takes.</summary>
    public static int Width(IEnumerable<string> lines) =>
        (int)(PixelsPerCharacter * lines.Select(line => line.Length).DefaultIfEmpty().Max());

    public static string ValueTitle(this Labels labels) => labels.Value ?? "Value";

    /// <summary>An axis title, over what was measured if the caller named it.</summary>
    public static string WithValue(this Labels labels, string title) =>
        labels.Value is null ? title : $"{title}\n{labels.Value}";

    /// <summary>A name, and its sample's size on a second line.</summary>
    public static string Sized(string name, long count) => Invariant($"{name}\nn = {count:N0}");

    /// <summary>"control (n = 12)".</summary>
    public static string SizedInline(string name, long count) => Invariant($"{name} (n = {count:N0})");

    /// <summary>"Bars: 95% confidence intervals (BCa bootstrap).", or null if there is none to draw.</summary>
    /// <param name="shape">"Bar", which draws one interval, or what draws many, such as "Ribbon".</param>
    public static string? Intervals(
        string shape, IEnumerable<IntervalEstimate> estimates, ConfidenceLevel level, string remark = "") =>
        Intervals(shape, [.. estimates.Where(Prose.HasInterval).Select(one => one.Method)], level, remark);

    /// <param name="methods">One for each interval that is drawn.</param>
    public static string? Intervals(string shape, IntervalMethod[] methods, ConfidenceLevel level, string remark)
    {
        if (methods.Length == 0) return null;
        string plural = methods.Length > 1 || shape.EndsWith('s') ? "s" : "";
        string subject = shape == "Bar" ? shape + plural : shape;
        return $"{subject}: {level} confidence interval{plural} ({IntervalMethod.List(methods, "bootstrap")}){remark}.";
    }

    /// <summary>The start of a list that may be too long to hear.</summary>
    public static string Some(IEnumerable<string> items) => Prose.FirstOf(items, MostListed);
}
