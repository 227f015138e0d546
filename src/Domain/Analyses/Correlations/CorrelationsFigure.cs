using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Correlations;

/// <summary>
/// Each scatter, and the bootstrap distribution of their difference, or of the one measure.
/// </summary>
public static class CorrelationsFigure
{
    // In pixels.
    private const int LoneSide = 230;
    private const int PairedSide = 190;
    private const int ReplicatesWidth = 190;

    public static Figure Of(
        CorrelationsResult result, IReadOnlyList<(string X, string Y)> names, Labels labels)
    {
        var pairs = result.Pairs;
        int side = pairs.Count == 1 ? LoneSide : PairedSide;
        var headline = result.Difference ?? pairs[0].Estimate;
        string[] relations = [.. names.Select(name => $"{name.Y} against {name.X}")];

        var sketch = new Sketch(labels);
        string remark = result.Widened ? ", with Wilcox's wider bounds" : "";
        var estimates = pairs.Select(pair => pair.Estimate).Append(headline);
        sketch.Note(Wording.Intervals("Brackets and bar", estimates, result.Level, remark));
        AddScatters(sketch, result, names, side);
        if (result.Difference is not null || Prose.HasInterval(headline) || pairs[0].Replicates.Length > 0)
            AddReplicates(sketch, result, names, side);

        var listed = pairs.Select(
            (pair, i) => $"{relations[i]} {Prose.WithInterval(pair.Estimate, result.Level)}");
        string difference = result.Difference is null ? "" : $" Difference: {Prose.WithInterval(headline, result.Level)}.";
        return sketch.Finish(
            $"Scatter plot with the {result.Title}. {Wording.Some(listed)}.{difference}");
    }

    private static void AddScatters(
        Sketch sketch, CorrelationsResult result, IReadOnlyList<(string X, string Y)> names, int side)
    {
        foreach (var (index, pair) in result.Pairs.Index())
        {
            var xs = SharingAnAxis(result, index, one => one.X);
            var ys = SharingAnAxis(result, index, one => one.Y);
            var xValues = Axes.Extremes(xs).Concat(xs.SelectMany(Ties.Clearance));
            var across = Axes.Holding(names[index].X, xValues, Extent.Across(side));
            string yLabel = sketch.Labels.WithValue(names[index].Y);
            var up = sketch.DataAxis(ys, Extent.Up(side), ys.SelectMany(Ties.Clearance), yLabel);

            Layer[] layers = [.. Dots(pair, across, up, side), .. Fit(pair, up)];
            string heading = Wording.SizedInline(Prose.Capitalised(result.Title), pair.X.Count);
            sketch.Add(
                (0, index), (side, side), across, up, layers, heading, FigureNotation.Printed(pair.Estimate));
        }
    }

    /// <summary>Independent groups usually measure the same things, and then share their axes.</summary>
    private static Sample[] SharingAnAxis(
        CorrelationsResult result, int index, Func<MeasuredPair, Sample> variable)
    {
        Sample[] samples = [.. result.Pairs.Select(variable)];
        bool overlap = samples.Max(sample => sample.Sorted[0]) <= samples.Min(
            sample => sample.Sorted[^1]);
        return result.Design.Independent && overlap ? samples : [samples[index]];
    }

    private static IEnumerable<Layer> Dots(MeasuredPair pair, Axis across, Axis up, int side)
    {
        var shown = ShownPairs.Of(
            new(pair.X, across, side), new(pair.Y, up, side), Thinning.Allowance(groups: 1));
        var dots = Ties.Scatter(shown);
        bool IsSkipped(int i) => pair.Outliers?[shown.Rows[i]] == true;
        var skipped = dots with
        {
            Role = Role.Outlier,
            Color = Palette.Vermilion,
            Legend = "Skipped as an outlier",
        };
        Layer[] layers =
        [
            .. Ties.WithLonelySolid(dots, shown, i => !IsSkipped(i)),
            .. Ties.WithLonelySolid(skipped, shown, IsSkipped),
        ];
        return Ties.ByArea(layers, shown.Gap(across, up, side));
    }

    private static Layer[] Fit(MeasuredPair pair, Axis up)
    {
        if (pair.Intercept is not { } intercept || pair.Estimate.Estimate is not { } slope) return [];
        return [Draw.Fit(pair.X.Sorted[0], pair.X.Sorted[^1], value => intercept + slope * value, up)];
    }

    private static void AddReplicates(
        Sketch sketch, CorrelationsResult result, IReadOnlyList<(string X, string Y)> names, int height)
    {
        var first = result.Pairs[0];
        var estimate = result.Difference ?? first.Estimate;
        double[] replicates =
            result.Difference is null ? first.Replicates : result.DifferenceReplicates;
        string label =
            result.Difference is null ? Prose.Capitalised(result.Title) : DifferenceOf(names);

        var panel = new ReplicatePanel(estimate, replicates, reference: 0);
        var points = CallersAxes.PointsOf([estimate]);
        var axis = sketch.EffectAxis(label, points, panel.Extremes, Extent.Across(ReplicatesWidth));
        var place = (0, result.Pairs.Count);
        var size = (ReplicatesWidth, height);
        string ownTitle = replicates.Length > 0 ? "Bootstrap distribution" : "Estimate";
        if (result.Difference is null) panel.AddTo(sketch, place, size, axis, ownTitle, numbers: null);
        else panel.AddTo(sketch, place, size, axis, "Difference", FigureNotation.Printed(estimate, axis));
    }

    private static string DifferenceOf(IReadOnlyList<(string X, string Y)> names)
    {
        var first = names[0];
        var second = names[1];
        if (first == second) return "First scatter minus second";
        if (first.X == second.X) return $"{first.Y} minus {second.Y},\neach against {first.X}";
        return $"{first.Y} against {first.X}\nminus {second.Y} against {second.X}";
    }
}
