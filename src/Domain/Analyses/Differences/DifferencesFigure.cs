using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Differences;

/// <summary>The differences with their quantiles, those quantiles' intervals on the same axis, and the asymmetry function.</summary>
public static class DifferencesFigure
{
    private const int Width = 340, Height = 120;

    public static Figure Of(DifferencesResult result, DifferencesDisplay display, Labels labels)
    {
        QuantileEstimate[] quantiles = [.. result.Quantiles.OrderBy(quantile => quantile.Probability)];
        var (samples, shown) = (result.Samples, result.Shown());
        string kind = samples.Paired ? "paired" : "pairwise", typical = Prose.WithInterval(result.Typical, result.Level);

        // All pairwise differences hold no more information than the values that they come from, and are smoothed as so many.
        double independent = samples.Paired ? shown.Count : samples.X.Count + samples.Y!.Count;
        double bandwidth = Bandwidth.Of(shown) * Math.Pow(shown.Count / independent, 0.2);
        double tails = display == DifferencesDisplay.Density ? 2.5 : 0;
        double[] extremes = [0, .. Axes.Extremes([shown]), .. Curve.Reach(shown, bandwidth, tails), .. Axes.Extremes(quantiles)];
        var axis = Axes.X(labels.WithValue($"Difference, {labels.Direction}"), extremes, Width, labels.ValueRange);

        var sketch = new Sketch(labels);
        Layer[] data = display switch
        {
            DifferencesDisplay.Strip => Swarm.Of([new(labels.Direction, shown)], axis, Width, Height, color: Palette.Haze),
            DifferencesDisplay.Violin => [Draw.Violin(Curve.Of(shown, bandwidth, axis, tails), 0, 0.45, mirrored: true, Palette.Blue)],
            _ => [Draw.Violin(Curve.Of(shown, bandwidth, axis, tails), -0.5, 0.95, color: Palette.Blue)],
        };
        bool isCurve = data[^1].Mark == Mark.Band && data[^1].Count() > 0;
        data[^1] = data[^1] with { ThinnedFrom = Thinning.From(result.Count, isCurve ? shown.Count : data[^1].Count()) };

        var lines = new QuantileLines([.. quantiles.Select(quantile => quantile.Probability)]);
        var marks = lines.At(i => quantiles[i].Estimate, 0, 0.45).Select(layer => isCurve ? Within(data[^1], layer) : layer);
        Layer[] upright = [.. data, Draw.Reference(0), .. marks];
        string heading = $"Median of the differences {typical}";
        sketch.Add((0, 0), (Width, Height), axis with { Label = null }, Axes.Hidden(-0.5, 0.5), upright.Transposed(), heading);
        sketch.Note($"Top: {Prose.Count(result.Count, kind + " difference")}{(samples.Paired ? "" : $" ({samples.Sizes})")}.");
        sketch.Note(lines.Note("Harrell-Davis"));

        QuantilePanels.AddIntervals(sketch, row: 1, Width, quantiles, axis, references: [0]);
        AddAsymmetry(sketch, [.. result.Asymmetry.OrderBy(sum => sum.Probability)]);
        sketch.Note(
            Wording.Intervals(Draw.SeriesShape(quantiles.Length), [.. quantiles, .. result.Asymmetry], result.Level, ", pointwise"));
        return sketch.Finish(
            $"The {kind} differences of {labels.Direction} ({samples.Sizes}), their quantiles and their asymmetry. Median: {typical}.");
    }

    /// <summary>Level lines, cut to the edges of an upright band.</summary>
    private static Layer Within(Layer band, Layer lines)
    {
        int[] nearest = [.. lines.Y!.Select(value => Enumerable.Range(0, band.Count()).MinBy(i => Math.Abs(band.Y![i] - value)))];
        return lines with { X = Thinning.Pick(band.X, nearest), X2 = Thinning.Pick(band.X2, nearest) };
    }

    private static void AddAsymmetry(Sketch sketch, Asymmetry[] sums)
    {
        double[] probabilities = [.. sums.Select(sum => sum.Probability)];
        var up = Axes.Y("Sum of quantiles\nq and 1 − q", Axes.Extremes(sums).Append(0), Height);
        Layer[] layers = [Draw.Reference(0), .. Draw.Series(probabilities, sums, up, Height)];
        sketch.Add((2, 0), (Width, Height), Axes.X("q", probabilities, Width), up, layers, "Asymmetry");
    }
}
