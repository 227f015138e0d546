using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Quantiles;

/// <summary>
/// The data with their quantiles, over each quantile's interval, and the weights if they were asked for.
/// </summary>
public static class QuantilesFigure
{
    // In pixels.
    private const int Width = 340;
    private const int DataHeight = 110;
    private const int WeightsHeight = 120;

    private const double LineReach = 0.45;
    private const int MostWeighted = 9;
    private const int MostRanks = 150;
    private const int MostDottedRanks = 60;

    // A weight under this share of the greatest cannot be seen.
    private const double Faint = 0.001;

    private static readonly Extent Across = Extent.Across(Width);

    public static Figure Of(QuantilesResult result, Labels labels)
    {
        QuantileEstimate[] quantiles = [.. result.Quantiles.OrderBy(quantile => quantile.Probability)];
        string kind = result.Estimator == QuantileEstimator.HarrellDavis ? "Harrell-Davis" : "sample";
        var lines = new QuantileLines([.. quantiles.Select(quantile => quantile.Probability)]);
        Group[] data = [new(labels.X, result.Sample)];

        var sketch = new Sketch(labels);
        sketch.Note(lines.Note(kind));
        sketch.Note(Wording.Intervals(Draw.SeriesShape(quantiles.Length), quantiles, result.Level));
        var values = sketch.DataAxis([result.Sample], Across, Axes.Extremes(quantiles));
        var intervals = sketch.IntervalAxis(
            labels.ValueTitle(), values, quantiles, references: [], Width);

        Layer[] upright =
        [
            .. sketch.Swarms(data, new(values, Width, DataHeight), Palette.Haze),
            .. lines.At(i => quantiles[i].Estimate, x: 0, LineReach),
        ];
        var top = intervals == values ? values.Titled(null) : values;
        sketch.Add((0, 0), (Width, DataHeight), top, Axes.Groups(null, data), upright.Transposed());
        sketch.AddIntervals(Width, quantiles, intervals, references: []);
        if (quantiles[0].Weights is not null)
            AddWeights(sketch, Thinning.Evenly(quantiles, MostWeighted), result.Sample.Count);

        return sketch.Finish(
            $"The values of {Wording.SizedInline(labels.X, result.Sample.N)} with " +
            $"{Prose.Count(quantiles.Length, kind + " quantile")}.");
    }

    private static void AddWeights(Sketch sketch, QuantileEstimate[] quantiles, int n)
    {
        bool hasLegend = quantiles.Length > 1 && quantiles.Length <= Palette.Count;
        var layers = new List<Layer>();
        foreach (var (index, quantile) in quantiles.Index())
        {
            string name = FigureNotation.Exactly(quantile.Probability);
            var line = WeightLine(quantile.Weights!) with { Color = Palette.Of(index, quantiles.Length), Name = name };
            layers.Add(line with { Legend = hasLegend ? $"Weights of {name}" : null });
            if (n <= MostDottedRanks) layers.Add(line with { Mark = Mark.Points, Size = 3.5 });
        }

        var ranks = Axes.Holding("Rank of the value, from the smallest", [1, n], Across).WholeTicks();
        var weights = Axes.FromZero("Weight", Axes.Extremes(layers).Max(), Extent.Up(WeightsHeight));
        sketch.Add((2, 0), (Width, WeightsHeight), ranks, weights, layers);
    }

    private static Layer WeightLine(double[] weights)
    {
        double faint = Faint * weights.Max();
        int first = Math.Max(0, Array.FindIndex(weights, weight => weight > faint) - 1);
        int last = Math.Min(
            weights.Length - 1, Array.FindLastIndex(weights, weight => weight > faint) + 1);
        int[] rows = [.. Thinning.Indices(last - first + 1, MostRanks).Select(row => first + row)];
        double[] ranks = Array.ConvertAll(rows, row => row + 1.0);
        return Draw.Line(Role.Weight, ranks, Thinning.Pick(weights, rows), size: 1.2);
    }
}
