using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>The outcome against a covariate with the fitted lines, and the adjusted effects.</summary>
public static class AdjustedFigure
{
    // In pixels.
    private const int Height = 230;
    private const int ScatterWidth = 250;
    private const int SwarmColumn = 100;
    private const int NarrowSwarmColumn = 60;
    private const int ForestWidth = 320;
    private const double MeanDot = 10;

    private const int MostCurves = 12;

    public static Figure Of(AdjustedResult result, Labels labels)
    {
        var sketch = new Sketch(labels);

        // y, the reference, comes before x.
        int[] order = result.Design.IsPair ? [1, 0] : [.. Enumerable.Range(0, result.Groups.Count)];
        int covariate = result.Covariates.ToList().FindIndex(one => one.Used);
        bool hasScatter = covariate >= 0 && order.Length <= Palette.Count;
        int width = hasScatter ? AddScatter(sketch, result, order, covariate) : AddSwarms(sketch, result, order);

        var effect = result.Effects[0];
        string shown = result.Design.IsPair ? AddBothEstimates(sketch, effect) : AddComparisons(sketch, effect.Adjusted, width);
        string groups = result.Design.IsPair ? "Two" : $"{order.Length}";
        return sketch.Finish($"{groups} groups' outcomes ({result.Design.Sizes}). {shown}.");
    }

    /// <returns>The panel's width.</returns>
    private static int AddSwarms(Sketch sketch, AdjustedResult result, int[] order)
    {
        Group[] groups = [.. order.Select(i => new Group(result.Groups[i].Name, result.Design.Outcome.Groups[i]))];
        double[] means = [.. order.Select(i => result.Groups[i].AdjustedMean ?? double.NaN)];
        int column = groups.Length <= Palette.Count ? SwarmColumn : NarrowSwarmColumn;
        var up = sketch.DataAxis(groups.Select(group => group.Sample), Extent.Up(Height), context: means);
        Layer[] layers = [.. sketch.Swarms(groups, new(up, Height, column))];

        bool isAdjusted = result.UsedCovariates is not null;
        if (isAdjusted) layers = [.. layers, Diamonds(Draw.Positions(groups.Length), means)];
        sketch.Note(isAdjusted ? "Diamonds: the adjusted means." : "No covariate could be used.");
        sketch.Add((0, 0), (groups.Length * column, Height), Axes.Groups(sketch.Labels.Group, groups), up, layers);
        return groups.Length * column;
    }

    /// <returns>The panel's width.</returns>
    private static int AddScatter(Sketch sketch, AdjustedResult result, int[] order, int index)
    {
        var outcome = result.Design.Outcome;
        var covariate = result.Design.Covariates[index];
        var summary = result.Covariates[index];
        var slopes = summary.Slopes ?? [summary.XSlope, summary.YSlope];
        double centre = covariate.All.Moments.Mean;
        int width = result.Design.IsPair ? ScatterWidth : ForestWidth;

        Series[] series = [.. order.Select((i, place) =>
            new Series(result.Groups[i], covariate.Groups[i], outcome.Groups[i], slopes[i], Palette.Of(place, order.Length)))];
        double[] means = [.. series.Select(one => one.Group.AdjustedMean ?? double.NaN)];
        var across = Axes.Holding(covariate.Name, Axes.Extremes(covariate.Groups), Extent.Across(width));
        var up = sketch.DataAxis(outcome.Groups, Extent.Up(Height), context: means);

        Layer[] layers =
        [
            Draw.Reference(centre).Transposed(),
            .. Ties.ByArea([.. series.Select(one => one.Dots(across, up, width, series.Length))]),
            .. series.Select(one => one.Line(centre, up)),
            Diamonds(Draw.Repeat(centre, means.Length), means),
        ];
        string others = result.Covariates.Count(one => one.Used) > 1 ? ", with the other covariates at their means" : "";
        sketch.Note($"Lines: the fit{others}. Diamonds: the adjusted means, at the mean of {covariate.Name}.");
        if (covariate.Filled.Length > 0)
            sketch.Note($"Drawn at that mean: {Prose.Count(covariate.Filled.Length, "row")} without {covariate.Name}.");
        sketch.Add((0, 0), (width, Height), across, up, layers);
        return width;
    }

    private static Layer Diamonds(double[] x, double[] means) =>
        Draw.Points(Role.Summary, x, means, MeanDot) with { Shape = PointShape.Diamond };

    /// <summary>The effect of x against y before and after adjusting, beside the data.</summary>
    /// <returns>What it shows, in words.</returns>
    private static string AddBothEstimates(Sketch sketch, AdjustedEffect effect)
    {
        static Plotted Plot(string label, EffectResult result) =>
            new(label, result.Estimate, Curve.Sampling(result.Distribution())) { Equivalence = result.Equivalence };

        Plotted[] both = [Plot("unadjusted", effect.Unadjusted.Effects[0]), Plot("adjusted", effect.Adjusted.Effects[0])];
        var size = effect.Adjusted.Effect;
        string direction = $"{sketch.Labels.X} {size.Link} {sketch.Labels.Y}";
        sketch.NoteMethod(both, effect.Adjusted.Level);

        var (shown, axis) = sketch.EffectsWithAxis(size.AxisTitle(paired: false), both, [size.NoEffect], Extent.Up(Height));
        int column = shown.Max(one => EffectPanels.ColumnWidth(one, axis));
        var across = Axes.Categories(direction, [.. shown.Select(one => one.Label)]);
        var columns = sketch.Columns(Draw.Positions(shown.Length), shown, new(axis, Height, column));
        Layer[] layers = [.. sketch.MarginBand(shown, axis, across), Draw.Reference(size.NoEffect), .. columns];
        sketch.Add((0, 1), (shown.Length * column, Height), across, axis, layers);
        return $"{Prose.Capitalised(size.Title)}, {direction}: {Listed(both, effect.Adjusted.Level)}";
    }

    /// <summary>A row for each adjusted comparison, under the data.</summary>
    /// <returns>What it shows, in words.</returns>
    private static string AddComparisons(Sketch sketch, ComparisonsResult result, int width)
    {
        bool isLog = result.Effects.SuitLogAxis(sketch.Labels);
        Plotted Plot(EffectResult effect, int index)
        {
            var contrast = result.Design.Contrasts[index];
            var plotted = effect.Plot(contrast.X, contrast.Y, withCurve: result.Effects.Count <= MostCurves, isLog);
            return contrast.HasOwnLabel ? plotted with { Label = result.NameOf(index), Stacked = null } : plotted;
        }

        Plotted[] rows = [.. result.Effects.Select(Plot)];
        string title = $"Adjusted {result.Effect.Title}";
        double[] noEffect = [result.Effect.NoEffect];
        sketch.NoteMethod(rows, result.Level, result.ComparisonLevel == result.Level ? "" : ", simultaneous");
        var (shown, axis) = sketch.EffectsWithAxis(title, rows, noEffect, Extent.Across(width), isLog);
        sketch.AddForest((1, 0), width, shown, axis, noEffect);
        return $"{title}: {Listed(rows, result.Level)}";
    }

    private static string Listed(Plotted[] effects, ConfidenceLevel level) =>
        Wording.Some(effects.Select(one => $"{one.Label} {Prose.WithInterval(one.Estimate, level)}"));

    /// <summary>One group's part of the scatter.</summary>
    private sealed record Series(AdjustedGroup Group, Sample Covariate, Sample Outcome, double? Slope, string Color)
    {
        public Layer Dots(Axis across, Axis up, int width, int groups)
        {
            var shown = ShownPairs.Of(new(Covariate, across, width), new(Outcome, up, Height), Thinning.Allowance(groups));
            return Ties.Scatter(shown) with
            {
                Name = Group.Name,
                Color = Color,
                Legend = Wording.SizedInline(Group.Name, Group.N),
            };
        }

        /// <summary>Over the group's own range, and on to the centre if that lies beyond it.</summary>
        public Layer Line(double centre, Axis up)
        {
            double first = Math.Min(Covariate.Sorted[0], centre);
            double last = Math.Max(Covariate.Sorted[^1], centre);
            double Fitted(double value) => Group.AdjustedMean + Slope * (value - centre) ?? double.NaN;
            return Draw.Fit(first, last, Fitted, up) with { Name = Group.Name, Color = Color };
        }
    }
}
