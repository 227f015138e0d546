using EstimationApi.Domain.Estimators;

namespace EstimationApi.Domain.Figures;

internal static class QuantilePanels
{
    private const string Label = "Quantile";
    private const int CurveHeight = 200;

    /// <summary>The data's axis if the intervals can be seen on it, or else one of their own.</summary>
    public static Axis IntervalAxis(
        this Sketch sketch, string label, Axis data, QuantileEstimate[] quantiles, double[] references, int width)
    {
        var extent = Extent.Across(width);
        if (data.Shows(quantiles, extent)) return data;

        double[] values = [.. Axes.Extremes(quantiles), .. references];
        var own = data.IsLog ? Axes.Log(label, Axes.AroundLogs(values), extent) : Axes.Holding(label, values, extent);

        // Another axis is worth its cost to the reader only if it shows an estimate more, or is much closer.
        bool holdsAll = CallersAxes.PointsOf(quantiles).All(data.Holds);
        if (holdsAll && data.Share(own.Max) - data.Share(own.Min) > 0.5) return data;
        sketch.Footnote("The intervals have an axis of their own.");
        return own;
    }

    /// <summary>
    /// Under the data: a row with printed numbers for each quantile, or one curve for many.
    /// </summary>
    public static void AddIntervals(
        this Sketch sketch, int width, QuantileEstimate[] ascending, Axis axis, double[] references)
    {
        if (ascending.Length <= Draw.MostBars)
        {
            var rows = Enumerable.Reverse(ascending)
                .Select(quantile => new Plotted(FigureNotation.Exactly(quantile.Probability), quantile));
            sketch.AddForest((1, 0), width, [.. rows], axis, references, Label);
            return;
        }

        double[] probabilities = [.. ascending.Select(quantile => quantile.Probability)];
        Layer[] upright =
            [Draw.References(references), .. Draw.Series(probabilities, ascending, axis, width)];
        var up = Axes.Linear(Label, (0, 1), Extent.Up(CurveHeight));
        sketch.Add((1, 0), (width, CurveHeight), axis, up, upright.Transposed());
    }
}
