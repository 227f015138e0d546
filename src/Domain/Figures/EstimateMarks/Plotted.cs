using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>An estimate to draw, with the curve of its distribution if it has one.</summary>
internal sealed record Plotted(string Label, IntervalEstimate Estimate, Curve Curve)
{
    // Names with no more letters than this between them share a line.
    private const int ShortNames = 5;

    public Plotted(string label, IntervalEstimate estimate) : this(label, estimate, Curve.None)
    {
    }

    /// <summary>
    /// The label in two lines: "treated minus", and "control" under it. Null if it may break
    /// anywhere.
    /// </summary>
    public string? Stacked { get; init; }

    /// <summary>Whether it sums up the other estimates, and so should stand out.</summary>
    public bool IsPooled { get; init; }

    /// <summary>
    /// In a forest, its share in a pooled estimate. It then has a box of that area for its dot.
    /// </summary>
    public double? Weight { get; init; }

    /// <summary>Whether it is only a row of a forest that names the rows under it.</summary>
    public bool IsHeading { get; private init; }

    public bool IsRange { get; private init; }

    /// <summary>Each pair's own difference, in the units of the estimate.</summary>
    public Sample? Differences { get; init; }

    /// <summary>Null unless it was judged against a margin.</summary>
    public Equivalence? Equivalence { get; init; }

    /// <summary>Whether its label gives its verdict, so that the caption need not.</summary>
    public bool TellsVerdict { get; init; }

    public bool HasCurve => Curve.Values.Length > 0;

    /// <summary>Of the estimate, its interval and its curve.</summary>
    public IEnumerable<double> Extremes =>
        Axes.Extremes([Estimate]).Concat(Axes.Extremes(Curve.Values));

    public IEnumerable<double> DifferenceExtremes =>
        Differences is null ? [] : Axes.UnsortedExtremes(Differences);

    public static Plotted Heading(string label) =>
        new(label, new IntervalEstimate()) { IsHeading = true };

    /// <summary>Bounds around no estimate, such as those of a prediction.</summary>
    public static Plotted Range(string label, double? lower, double? upper) =>
        new(label, new IntervalEstimate { Lower = lower, Upper = upper }) { IsRange = true };

    /// <summary>One comparison minus another, or relative to it, named by their groups.</summary>
    public static Plotted Interaction(
        Plotted first, string link, Plotted second, IntervalEstimate estimate, Curve curve) =>
        new($"({first.Label}) {link} ({second.Label})", estimate, curve)
        {
            Stacked = $"({first.Label})\n{link}\n({second.Label})",
        };

    public static Plotted Between(
        string x, string link, string y, IntervalEstimate estimate, Curve curve)
    {
        // The link goes with the shorter name, and with the second if both are long or it has two words.
        const int LongName = 20;
        bool linksFirst = x.Length <= y.Length + 2 && x.Length < LongName && !link.Contains(' ');
        string stacked = linksFirst ? $"{x} {link}\n{y}" : $"{x}\n{link} {y}";
        return new($"{x} {link} {y}", estimate, curve) { Stacked = x.Length + y.Length > ShortNames ? stacked : null };
    }
}
