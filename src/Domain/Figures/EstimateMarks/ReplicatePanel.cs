using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>A bootstrap distribution, darker within the interval, over the estimate and its bar.</summary>
internal sealed class ReplicatePanel
{
    // A median of a small sample takes so few values that a smooth curve would mislead.
    private const int FewValues = 70;

    // A reference is marked if it lies within so many widths of the distribution.
    private const double NearWidths = 2;

    // Heights, where the distribution reaches from 0 to 1.
    private const double BarHeight = -0.07;
    private const double LowestSpike = 0.01;
    private static readonly Axis Heights = Axes.Hidden(-0.15, 1.02);

    private readonly IntervalEstimate estimate;
    private readonly double? reference;
    private readonly int count;
    private readonly Layer? spikes;
    private readonly Curve curve;

    /// <param name="isLog">Whether it is for a log axis.</param>
    public ReplicatePanel(
        IntervalEstimate estimate, double[] replicates, double? reference, bool isLog = false)
    {
        this.estimate = estimate;
        this.reference = reference;
        count = replicates.Length;
        spikes = Spikes(replicates);

        double[] smoothed =
            isLog ? [.. replicates.Where(value => value > 0).Select(Math.Log10)] : replicates;
        curve = spikes is null ? Curve.Sampling(smoothed, steps: 160, tails: 0.6) : Curve.None;
        if (isLog) curve = curve.FromLogs();
    }

    /// <summary>Null unless the estimate was judged against a margin.</summary>
    public Equivalence? Equivalence { get; init; }

    /// <summary>What the axis should hold.</summary>
    public double[] Extremes
    {
        get
        {
            double[] own = [.. Axes.Extremes([estimate]), .. Axes.Extremes(spikes?.X ?? curve.Values)];
            var (min, max) = Axes.Around(own);
            double reach = NearWidths * (max - min);
            double[] marked = [reference ?? double.NaN, .. Judged.MarginEnds()];
            return [.. own, .. marked.Where(value => value > min - reach && value < max + reach)];
        }
    }

    private Plotted[] Judged => [new("", estimate) { Equivalence = Equivalence }];

    public void AddTo(
        Sketch sketch, (int Row, int Column) place, (int Width, int Height) size, Axis axis, string title, string? numbers)
    {
        var (bar, dot) = Draw.Estimates([BarHeight], [estimate], axis, size.Width);
        var judgedBar = MarginMarks.JudgedBars([BarHeight], Judged, dot.Size!.Value);
        Layer[] upright = [Draw.Reference(reference ?? double.NaN), bar, judgedBar, dot];
        var band = sketch.MarginBand(Judged, axis, Heights).Transposed();
        sketch.Add(place, size, axis, Heights, [.. band, .. Distribution(), .. upright.Transposed()], title, numbers);

        if (spikes is null && curve.Values.Length == 0) return;
        string shape = spikes is null ? "Curve" : "Spikes";
        sketch.Note($"{shape}: distribution of {Prose.Count(count, "bootstrap estimate")}.");
    }

    private Layer[] Distribution()
    {
        if (spikes is not null)
        {
            var within = spikes.Where(i => IsWithin(spikes.X![i])) with { Color = Palette.Blue };
            return [spikes.Where(i => !IsWithin(spikes.X![i])), within];
        }

        // The darker part is cut exactly at the bounds.
        var steps = curve.Values.Concat(Axes.Extremes([estimate with { Estimate = null }]));
        double[] inner = [.. steps.Where(value => IsWithin(value) && IsOnCurve(value)).Order()];
        return [Area(curve.Values, Palette.Grey, opacity: 0.3), Area(inner, Palette.Blue, opacity: 0.4)];
    }

    private bool IsWithin(double value) =>
        Prose.HasInterval(estimate) && !(value < estimate.Lower) && !(value > estimate.Upper);

    private bool IsOnCurve(double value) =>
        curve.Values.Length > 0 && value >= curve.Values[0] && value <= curve.Values[^1];

    private Layer Area(double[] values, string color, double opacity) =>
        Draw.Band(Role.Density, values, new double[values.Length], Array.ConvertAll(values, curve.HeightAt), color, opacity);

    /// <summary>A line as high as each value is frequent, or null if there are many values.</summary>
    private static Layer? Spikes(double[] replicates)
    {
        if (replicates.Length == 0) return null;

        // Values that differ by rounding alone share a line.
        double least = replicates.Min();
        double halfRange = replicates.Max() / 2 - least / 2;
        var levels = new Dictionary<double, (double Value, int Count)>();
        foreach (double value in replicates)
        {
            double level = Math.Round((value / 2 - least / 2) / halfRange, 6);
            levels[level] = (value, levels.GetValueOrDefault(level).Count + 1);
            if (levels.Count > FewValues) return null;
        }

        var ascending = levels.Values.Order().ToArray();
        double most = ascending.Max(level => level.Count);
        double[] x = [.. ascending.Select(level => level.Value)];
        double[] heights =
            [.. ascending.Select(level => Math.Max(LowestSpike, Math.Round(level.Count / most, 4)))];
        return Draw.Segments(
            Role.Density, x, new double[x.Length], x, heights, size: 2.5, Palette.Silver);
    }
}
