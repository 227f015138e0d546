using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>A bar for each group's rate, with its interval. Pairs are joined by bands, as in a Sankey diagram.</summary>
internal sealed class RatePanel(ProportionsResult result, Sketch sketch)
{
    // In pixels.
    private const int Height = 200;
    private const int UsualColumn = 100;
    private const int PairedColumn = 130;

    // In columns.
    private const double BarReach = 0.3;
    private const double PairedBarReach = 0.14;

    private const double BarOpacity = 0.5;
    private const double BandOpacity = 0.3;
    private const int BandSteps = 24;

    // Bars that all end below this would be too low to compare on an axis up to 1.
    private const double LowRate = 0.25;

    private readonly ProportionsDesign design = result.Design;

    /// <summary>The width that a group calls for.</summary>
    public int Column
    {
        get
        {
            int forBars = ColumnWidths.ForGroups(design.Names, IsSankey ? PairedColumn : UsualColumn);
            int forCounts = ColumnWidths.ForLines(design.Proportions.Select(Fraction));
            return Math.Max(forBars, Math.Min(forCounts, ColumnWidths.WidestPrinted / design.Names.Count));
        }
    }

    public string Title => sketch.Labels.Value ?? "Event rate";

    /// <summary>"control, 12 of 60; treated, 18 of 55".</summary>
    public string Description => Wording.Some(design.Names.Zip(design.Proportions, (name, counted) => $"{name}, {counted}"));

    private bool IsSankey => design.Paired && design.Names.Count > 1;

    /// <returns>The axis of the groups.</returns>
    public Axis Add(int column, int columns)
    {
        string method = result.Textbook ? "Wilson's" : "its mid-p";
        if (Prose.HasInterval(result.Groups[0])) sketch.Note($"Each rate has {method} {result.Level} confidence interval.");
        var values = RateAxis();
        string[] names = Array.ConvertAll(design.Order, group => $"{design.Names[group]}\n{Fraction(design.Proportions[group])}");
        var across = Axes.Categories(sketch.Labels.Group, names) with { Max = columns - 0.5 };
        double[] places = Draw.Positions(names.Length);
        var (bars, dots) = Draw.Estimates(places, [.. design.Order.Select(group => result.Groups[group])], values, Height, largestDot: 6);

        // A bar that does not start at 0 would misstate the rates' ratio.
        Layer[] areas = values.Holds(0) ? [.. IsSankey ? Sankey(values) : Bars()] : [];
        Layer[] numbers = result.Comparisons.Count == 0 ? [EffectPanels.Printed(places, result.Groups, values)] : [];
        sketch.AddGroups(design.Factorial, (column * columns, Height), across, values, [.. areas, bars, dots, .. numbers]);
        return across;
    }

    private static string Fraction(Proportion counted) => Invariant($"{counted.Events:N0}/{counted.N:N0}");

    private static Layer Bar(int group, double reach, double from, double to, string color) =>
        Draw.Boxes(Role.Summary, [Draw.Offset(group - reach)], [from], [Draw.Offset(group + reach)], [to], color, BarOpacity);

    /// <summary>From one bar to the next, level at both ends and of one thickness throughout.</summary>
    private static Layer Band(int left, double from, double to, double thickness, Axis values)
    {
        double[] shares = [.. Enumerable.Range(0, BandSteps + 1).Select(step => (double)step / BandSteps)];
        double[] Edge(double lift) =>
            Array.ConvertAll(shares, t => Math.Min(values.Max, from + (to - from) * t * t * (3 - 2 * t) + lift));

        double[] x = Array.ConvertAll(shares, t => Draw.Offset(left + PairedBarReach + t * (1 - 2 * PairedBarReach)));
        var band = Draw.Band(Role.Unchanged, x, Edge(0), Edge(thickness), Palette.Silver, BandOpacity);
        return band.Where(_ => thickness > 0);
    }

    private Axis RateAxis()
    {
        var labels = sketch.Labels;
        var extent = Extent.Up(Height);
        double[] extremes = [.. Axes.Extremes(result.Groups)];
        if (labels.ValueRange is not null || labels.ValueScale == ValueScale.Log)
            return sketch.EstimateAxis(Title, design.Proportions.Select(counted => counted.Rate), extremes, extent);

        bool areLow = !IsSankey && extremes.Max() < LowRate;
        return areLow ? Axes.FromZero(Title, extremes.Max(), extent) : Axes.Linear(Title, (0, 1), extent);
    }

    private IEnumerable<Layer> Bars() => design.Order.Select((group, place) =>
    {
        string color = design.Factorial?.ColorOf(group) ?? Palette.Of(group, design.Names.Count);
        return Bar(place, BarReach, from: 0, design.Proportions[group].Rate, color) with { Name = design.Names[group] };
    });

    private IEnumerable<Layer> Sankey(Axis values)
    {
        var afterFirst = Enumerable.Range(1, design.Names.Count - 1);
        int[] joined = [.. afterFirst.Where(right => design.AreSameParticipants(design.Order[right - 1], design.Order[right]))];
        if (joined.Length > 0) sketch.Note("Bands: each is as thick as its share of the participants.");
        foreach (var band in joined.SelectMany(right => Bands(right, values, isOnly: joined.Length == 1))) yield return band;

        foreach (var (place, counted) in design.Order.Select(group => design.Proportions[group]).Index())
        {
            double top = Math.Min(1, values.Max);
            yield return Bar(place, PairedBarReach, from: 0, counted.Rate, Palette.Slate) with { Legend = "Event" };
            yield return Bar(place, PairedBarReach, counted.Rate, top, Palette.Sand) with { Legend = "No event" };
        }
    }

    // Each bar has, from the bottom: both events, its own alone, the other's alone, and neither.
    private Layer[] Bands(int right, Axis values, bool isOnly)
    {
        int left = right - 1;
        var pairs = design.PairsOf(x: design.Order[right], y: design.Order[left]);
        double both = (double)pairs.Both / pairs.Total;
        double gained = (double)pairs.XOnly / pairs.Total;
        double lost = (double)pairs.YOnly / pairs.Total;
        double neither = (double)pairs.Neither / pairs.Total;
        string NameOf(int place, string side) => isOnly ? $"in {design.Names[design.Order[place]]}" : $"on the {side}";

        return
        [
            Band(left, from: 0, to: 0, both, values) with { Legend = "Unchanged" },
            Band(left, from: 1 - neither, to: 1 - neither, neither, values) with { Legend = "Unchanged" },
            Band(left, from: both, to: both + gained, lost, values) with
            {
                Role = Role.Decreased,
                Color = Palette.Red,
                Legend = $"Event only {NameOf(left, "left")}",
            },
            Band(left, from: both + lost, to: both, gained, values) with
            {
                Role = Role.Increased,
                Color = Palette.Blue,
                Legend = $"Event only {NameOf(right, "right")}",
            },
        ];
    }
}
