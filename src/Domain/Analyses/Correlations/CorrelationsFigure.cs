using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Correlations;

/// <summary>Each scatter, and the bootstrap distribution of their difference, or of the one measure.</summary>
public static class CorrelationsFigure
{
    public static Figure Of(CorrelationsResult result, IReadOnlyList<(string X, string Y)> names, Labels labels)
    {
        var pairs = result.Pairs;
        int side = pairs.Count == 1 ? 230 : 190;
        var sketch = new Sketch(labels);
        foreach (var (index, pair) in pairs.Index())
        {
            var across = Axes.X(names[index].X, Extremes(result, index, one => one.X), side);
            var up = Axes.Y(labels.WithValue(names[index].Y), Extremes(result, index, one => one.Y), side, labels.ValueRange);
            string heading = $"{Wording.SizedInline(Prose.Capitalised(result.Title), pair.X.Count)}\n{Wording.Printed(pair.Estimate)}";
            sketch.Add((0, index), (side, side), across, up, Scatter(pair), heading);
        }

        var (estimate, replicates) = result.Difference is null
            ? (pairs[0].Estimate, pairs[0].Replicates)
            : (result.Difference, result.DifferenceReplicates);
        IntervalEstimate[] estimates = [.. pairs.Select(pair => pair.Estimate).Append(estimate)];
        sketch.Note(Wording.Intervals("Brackets and bar", estimates, result.Level, result.Widened ? ", with Wilcox's wider bounds" : ""));
        if (result.Difference is not null || replicates.Length > 0)
        {
            var (title, label) = result.Difference is null
                ? ("Bootstrap distribution", Prose.Capitalised(result.Title))
                : ($"Difference\n{Wording.Printed(estimate)}", "First minus second");
            sketch.Note(sketch.AddReplicates((0, pairs.Count), (190, side), title, label, estimate, replicates, reference: 0));
        }

        var listed = pairs.Select((pair, i) => $"{names[i].Y} against {names[i].X} {Prose.WithInterval(pair.Estimate, result.Level)}");
        string difference = result.Difference is null ? "" : $" Difference: {Prose.WithInterval(estimate, result.Level)}.";
        return sketch.Finish($"Scatter plot with the {result.Title}. {Wording.Some(listed)}.{difference}");
    }

    /// <summary>Independent groups usually measure the same things, and then share their axes.</summary>
    private static IEnumerable<double> Extremes(CorrelationsResult result, int index, Func<MeasuredPair, Sample> variable)
    {
        Sample[] samples = [.. result.Pairs.Select(variable)];
        bool overlap = samples.Max(sample => sample.Sorted[0]) <= samples.Min(sample => sample.Sorted[^1]);
        return Axes.Extremes(result.Design.Independent && overlap ? samples : [samples[index]]);
    }

    private static IEnumerable<Layer> Scatter(MeasuredPair pair)
    {
        var points = Draw.Scatter(pair.X, pair.Y, out int[] rows);
        bool IsSkipped(int i) => pair.Outliers?[rows[i]] == true;
        yield return points.Where(i => !IsSkipped(i));
        yield return points.Where(IsSkipped) with { Role = Role.Outlier, Color = Palette.Vermilion, Legend = "Skipped as an outlier" };

        if (pair is not { Intercept: { } intercept, Estimate.Estimate: { } slope }) yield break;
        double[] ends = Axes.Extremes(pair.X.Sorted);
        yield return Draw.Line(Role.Fit, ends, Array.ConvertAll(ends, x => intercept + slope * x), 1.6);
    }
}
