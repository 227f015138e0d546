using EstimationApi.Domain.Estimators;

namespace EstimationApi.Domain.Figures;

internal static class QuantilePanels
{
    private const string Label = "Quantile";
    private const int CurveHeight = 200;

    /// <summary>A row with printed numbers for each quantile, or one curve for many.</summary>
    public static void AddIntervals(
        Sketch sketch, int row, int width, QuantileEstimate[] ascending, Axis axis, double[] references)
    {
        if (ascending.Length <= Draw.MostBars)
        {
            var rows = Enumerable.Reverse(ascending)
                .Select(quantile => new Plotted(Wording.Exactly(quantile.Probability), quantile));
            sketch.AddForest((row, 0), width, [.. rows], axis, references, Label);
            return;
        }

        double[] probabilities = [.. ascending.Select(quantile => quantile.Probability)];
        Layer[] upright = [Draw.References(references), .. Draw.Series(probabilities, ascending, axis, width)];
        var up = Axes.Y(Label, [], CurveHeight, (0, 1));
        sketch.Add((row, 0), (width, CurveHeight), axis, up, upright.Transposed());
    }
}
