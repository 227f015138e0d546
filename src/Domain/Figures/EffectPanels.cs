using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>An estimate to draw, with the curve of its distribution if it has one.</summary>
internal sealed record Plotted(string Label, IntervalEstimate Estimate, Curve Curve)
{
    public Plotted(string label, IntervalEstimate estimate) : this(label, estimate, Curve.None)
    {
    }

    /// <summary>The label for a column: "treated minus", with "control" under it. Null if it may break anywhere.</summary>
    public string? Stacked { get; init; }

    public IEnumerable<double> Extremes => Axes.Extremes([Estimate]).Concat(Axes.Extremes(Curve.Values));

    public static Plotted Between(string x, string link, string y, IntervalEstimate estimate, Curve curve) =>
        new($"{x} {link} {y}", estimate, curve)
        {
            Stacked = x.Length + y.Length <= 5 ? null : x.Length > y.Length + 2 ? $"{x}\n{link} {y}" : $"{x} {link}\n{y}",
        };
}

/// <summary>The ways to show estimates: each a dot on its interval, beside its curve, with its numbers printed.</summary>
internal static class EffectPanels
{
    /// <summary>Columns that need more pixels than this for their numbers would not fit a page.</summary>
    public const int WidestPrinted = 760;

    /// <summary>How wide a column must be for the estimate to be printed over it.</summary>
    public static int PrintedWidth(IntervalEstimate estimate) => Wording.Width(Wording.Printed(estimate, "\n").Split('\n')) + 4;

    /// <summary>With room for the label too.</summary>
    public static int ColumnWidth(Plotted effect) =>
        Math.Max(Math.Max(100, PrintedWidth(effect.Estimate)), Axes.WidthForWords([effect.Label]));

    /// <summary>The right half of a Gardner-Altman plot.</summary>
    public static void AddBeside(this Sketch sketch, int height, Plotted effect, Axis axis, IEnumerable<Layer> references)
    {
        int width = ColumnWidth(effect);
        var layers = references.Concat(Columns([0], [effect], axis, height, width));
        sketch.Add((0, 1), (width, height), Axes.Categories(null, [effect.Stacked ?? effect.Label]), axis with { Opposite = true }, layers);
    }

    /// <summary>Upright, with the numbers over the panel.</summary>
    public static IEnumerable<Layer> Columns(double[] x, IReadOnlyList<Plotted> effects, Axis axis, int height, int columnWidth) =>
    [
        .. effects.Select((effect, i) => Draw.Violin(effect.Curve, x[i], Math.Min(0.38, 40.0 / columnWidth)) with { Name = effect.Label }),
        .. Draw.Estimates(x, [.. effects.Select(effect => effect.Estimate)], axis, height),
        Printed(x, effects.Select(effect => effect.Estimate), axis),
    ];

    public static Layer Printed(double[] x, IEnumerable<IntervalEstimate> estimates, Axis axis) =>
        Draw.Text(x, Draw.Repeat(axis.Max, x.Length), [.. estimates.Select(estimate => Wording.Printed(estimate, "\n"))], Side.Above);

    /// <summary>A forest plot: a row for each, the first on top, with the numbers to the right.</summary>
    public static void AddForest(
        this Sketch sketch, (int Row, int Column) place, int width, IReadOnlyList<Plotted> effects, Axis axis, double[] references,
        string? label = null)
    {
        bool hasCurves = effects.Any(effect => effect.Curve.Values.Length > 0);
        int rowHeight = effects.Count switch { <= 6 when hasCurves => 38, _ when hasCurves => 24, <= 2 => 34, <= 8 => 22, _ => 17 };
        double[] rows = [.. Enumerable.Reverse(Draw.Positions(effects.Count))];
        Layer[] upright =
        [
            Draw.References(references),
            .. effects.Select((effect, i) => Draw.Violin(effect.Curve, rows[i], 0.7) with { Name = effect.Label }),
            .. Draw.Estimates(rows, [.. effects.Select(effect => effect.Estimate)], axis, width, largestDot: 7),
        ];
        var numbers = Draw.Text(
            Draw.Repeat(axis.Max, rows.Length), rows, [.. effects.Select(effect => Wording.Printed(effect.Estimate))], Side.Right);
        var names = Axes.Categories(label, [.. effects.Select(effect => effect.Label).Reverse()]);
        if (hasCurves) names = names with { Max = names.Max + 0.3 };
        sketch.Add(place, (width, (int)(rowHeight * (names.Max - names.Min))), axis, names, [.. upright.Transposed(), numbers]);
    }

    /// <summary>Says in the caption what the bars and curves are.</summary>
    public static void NoteMethod(this Sketch sketch, IReadOnlyList<Plotted> effects, ConfidenceLevel level, string remark = "")
    {
        sketch.Note(Wording.Intervals("Bar", effects.Select(effect => effect.Estimate), level, remark));
        string[] kinds =
        [
            .. effects.Where(effect => effect.Curve.Values.Length > 0)
                .Select(effect => effect.Estimate.Interval == Names.Of(IntervalKind.Exact) ? "sampling" : "bootstrap"),
        ];
        string plural = kinds.Length > 1 ? "s" : "";
        if (kinds.Length > 0) sketch.Note($"Curve{plural}: {Names.Either(kinds.Distinct())} distribution{plural}.");
    }
}
