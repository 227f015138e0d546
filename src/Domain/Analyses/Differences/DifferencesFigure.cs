using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.Differences;

/// <summary>
/// The differences with their quantiles, those quantiles' intervals, and the asymmetry function.
/// </summary>
public static class DifferencesFigure
{
    // In pixels.
    private const int Width = 340;
    private const int Height = 120;

    // In the top panel, which runs from −0.5 to 0.5.
    private const double Reach = 0.45;
    private const double DensityHeight = 0.95;

    // In bandwidths.
    private const double DensityTails = 2.5;

    private static readonly Extent Across = Extent.Across(Width);

    public static Figure Of(DifferencesResult result, DifferencesDisplay display, Labels labels)
    {
        QuantileEstimate[] quantiles = [.. result.Quantiles.OrderBy(quantile => quantile.Probability)];
        Asymmetry[] sums = [.. result.Asymmetry.OrderBy(sum => sum.Probability)];
        var lines = new QuantileLines([.. quantiles.Select(quantile => quantile.Probability)]);
        var samples = result.Samples;
        string kind = samples.Paired ? "paired" : "pairwise";

        // The differences are both the values and the effect.
        var sketch = new Sketch(labels with { ValueRange = labels.EffectRange ?? labels.ValueRange });
        string sizes = samples.Paired ? "" : $" ({samples.Sizes})";
        sketch.Note($"Top: {Prose.Count(result.Count, kind + " difference")}{sizes}.");
        sketch.Note(lines.Note("Harrell-Davis"));
        string shape = Draw.SeriesShape(quantiles.Length);
        sketch.Note(Wording.Intervals(shape, [.. quantiles, .. sums], result.Level, ", pointwise"));
        if (result.WithinPairDelta is not null)
            sketch.Note("Within-pair delta: the share of pairs above 0 minus the share below, with Tango's interval.");

        var shown = result.Shown();
        var density = DensityOf(shown, samples, display, labels);
        string label = labels.Effect ?? labels.WithValue($"Difference, {labels.Direction}");
        var values = sketch.DataAxis(
            [shown], Across, [0, .. density.Ends, .. Axes.Extremes(quantiles)], label);
        var intervals = sketch.IntervalAxis(label, values, quantiles, references: [0], Width);

        double? QuantileAt(int i) => quantiles[i].Estimate;
        var beyond = Draw.Beyond(shown, x: 0, values, Palette.Blue);
        Layer[] data = display == DifferencesDisplay.Strip || shown.IsConstant
            ? [.. Strip(sketch, result, shown, values), .. lines.At(QuantileAt, x: 0, Reach)]
            : [.. Smoothed(density.Along(values), display, lines, QuantileAt), beyond];
        if (shown.Count < result.Count) data[0] = data[0] with { ThinnedFrom = result.Count };

        Layer[] upright = [.. data, Draw.Reference(0)];
        var top = intervals == values ? values.Titled(null) : values;
        string numbers = Headline(result, values);
        sketch.Add(
            (0, 0), (Width, Height), top, Axes.Hidden(-0.5, 0.5), upright.Transposed(), numbers: numbers);
        sketch.AddIntervals(Width, quantiles, intervals, references: [0]);
        AddAsymmetry(sketch, sums);

        return sketch.Finish(
            $"The {kind} differences of {labels.Direction} ({samples.Sizes}), their quantiles and their " +
            $"asymmetry. Median: {Prose.WithInterval(result.Typical, result.Level)}.");
    }

    private static string Headline(DifferencesResult result, Axis values)
    {
        string median = $"Median of the differences {FigureNotation.Printed(result.Typical, values)}";
        if (result.WithinPairDelta is not { } delta) return median;

        var signs = result.Signs;
        string counts = Invariant(
            $"{signs.Positive:N0} above 0, {signs.Negative:N0} below, {signs.Zero:N0} at 0");
        return $"{median}\nWithin-pair delta {FigureNotation.Printed(delta)}\nPairs: {counts}";
    }

    private static SampleDensity DensityOf(
        Sample shown, TwoSamples samples, DifferencesDisplay display, Labels labels)
    {
        // Pairwise differences say no more than the values that they come from, and are smoothed as so many.
        double independent = samples.Paired ? shown.Count : samples.X.Count + samples.Y!.Count;
        double smoothing = Math.Pow(shown.Count / independent, 0.2);
        return new(shown, labels, display == DifferencesDisplay.Density ? DensityTails : 0, smoothing);
    }

    private static IEnumerable<Layer> Strip(
        Sketch sketch, DifferencesResult result, Sample shown, Axis values)
    {
        var layers = sketch.Swarms(
            [new(sketch.Labels.Direction, shown)], new(values, Width, Height), Palette.Haze);
        return layers.Select(layer =>
            layer.Span is null ? layer : layer with { ThinnedFrom = Thinning.From(result.Count, layer.Count()) });
    }

    private static Layer[] Smoothed(
        Curve curve, DifferencesDisplay display, QuantileLines lines, Func<int, double?> quantile)
    {
        bool isViolin = display == DifferencesDisplay.Violin;
        double baseline = isViolin ? 0 : -0.5;
        double reach = isViolin ? Reach : DensityHeight;
        return
        [
            Draw.Violin(curve, baseline, reach, mirrored: isViolin, Palette.Blue),
            .. lines.Within(curve, quantile, baseline, reach, mirrored: isViolin),
        ];
    }

    private static void AddAsymmetry(Sketch sketch, Asymmetry[] sums)
    {
        double[] probabilities = [.. sums.Select(sum => sum.Probability)];
        var across = Axes.Holding("q", probabilities, Across);
        var up = Axes.Holding(
            "Sum of quantiles\nq and 1 − q", Axes.Extremes(sums).Append(0), Extent.Up(Height));
        Layer[] layers = [Draw.Reference(0), .. Draw.Series(probabilities, sums, up, Height)];
        sketch.Add((2, 0), (Width, Height), across, up, layers, "Asymmetry");
    }
}
