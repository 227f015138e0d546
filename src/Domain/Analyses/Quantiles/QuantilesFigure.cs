using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Quantiles;

/// <summary>
/// The data with their quantiles, over each quantile's interval on the same axis, and the weights if they were asked for.
/// </summary>
public static class QuantilesFigure
{
    private const int Width = 340, DataHeight = 110, MostWeighted = 9;

    public static Figure Of(QuantilesResult result, Labels labels)
    {
        QuantileEstimate[] quantiles = [.. result.Quantiles.OrderBy(quantile => quantile.Probability)];
        string kind = result.Estimator == QuantileEstimator.HarrellDavis ? "Harrell-Davis" : "sample";
        Group[] data = [new(labels.X, result.Sample)];
        var axis = Axes.X(labels.ValueAxis(), [.. Axes.Extremes([result.Sample]), .. Axes.Extremes(quantiles)], Width, labels.ValueRange);

        var sketch = new Sketch(labels);
        var lines = new QuantileLines([.. quantiles.Select(quantile => quantile.Probability)]);
        Layer[] upright =
        [
            .. Swarm.Of(data, axis, Width, DataHeight, color: Palette.Haze),
            .. lines.At(i => quantiles[i].Estimate, 0, 0.45),
        ];
        sketch.Add((0, 0), (Width, DataHeight), axis with { Label = null }, Axes.Groups(null, data), upright.Transposed());
        sketch.Note(lines.Note(kind));

        QuantilePanels.AddIntervals(sketch, row: 1, Width, quantiles, axis, references: []);
        sketch.Note(Wording.Intervals(Draw.SeriesShape(quantiles.Length), quantiles, result.Level));
        if (quantiles[0].Weights is not null) AddWeights(sketch, Thinning.Evenly(quantiles, MostWeighted), result.Sample.Count);
        return sketch.Finish(
            $"The values of {Wording.SizedInline(labels.X, result.Sample.Count)} with " +
            $"{Prose.Count(quantiles.Length, kind + " quantile")}.");
    }

    private static void AddWeights(Sketch sketch, QuantileEstimate[] quantiles, int n)
    {
        const int Height = 120, MostRanks = 150, FewRanks = 60;
        var layers = quantiles.SelectMany((quantile, index) =>
        {
            double[] all = quantile.Weights!;
            double faint = all.Max() / 1000;
            int first = Math.Max(0, Array.FindIndex(all, weight => weight > faint) - 1);
            int last = Math.Min(n - 1, Array.FindLastIndex(all, weight => weight > faint) + 1);
            int[] rows = [.. Thinning.Indices(last - first + 1, MostRanks).Select(row => first + row)];
            var line = Draw.Line(Role.Weight, [.. rows.Select(row => row + 1.0)], Thinning.Pick(all, rows), 1.2) with
            {
                Color = Palette.Of(index, quantiles.Length),
                Name = Wording.Exactly(quantile.Probability),
                Legend = quantiles.Length > 1 && quantiles.Length <= Palette.Count
                    ? $"Weights of {Wording.Exactly(quantile.Probability)}"
                    : null,
            };
            return n <= FewRanks ? [line, line with { Mark = Mark.Points, Size = 3.5, Legend = null }] : new[] { line };
        }).ToArray();
        var weights = Axes.Y("Weight", [], Height, (0, 1.05 * Axes.Extremes(layers).Max()));
        sketch.Add((2, 0), (Width, Height), Axes.X("Rank of the value, from the smallest", [1, n], Width).WholeTicks(), weights, layers);
    }
}
