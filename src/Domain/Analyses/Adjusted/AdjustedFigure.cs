using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>The outcome against a covariate with the fitted lines, beside the effect before and after adjusting.</summary>
public static class AdjustedFigure
{
    // In pixels.
    private const int Height = 230;
    private const int ScatterWidth = 250;
    private const int SwarmColumn = 100;
    private const double MeanDot = 10;

    public static Figure Of(AdjustedResult result, Labels labels)
    {
        var effect = result.Effects[0];
        var sketch = new Sketch(labels);
        int covariate = result.Covariates.ToList().FindIndex(one => one.Used);
        if (covariate < 0) AddSwarms(sketch, result);
        else AddScatter(sketch, result, covariate);

        Plotted[] both =
        [
            new("unadjusted", effect.Unadjusted.Estimate, Curve.Sampling(effect.Unadjusted.Distribution())),
            new("adjusted", effect.Adjusted.Estimate, Curve.Sampling(effect.Adjusted.Distribution())),
        ];
        var size = effect.Adjusted.Effect;
        string direction = $"{labels.X} {size.Link} {labels.Y}";
        sketch.NoteMethod(both, result.Level);
        AddEffects(sketch, both, size.AxisTitle(paired: false), direction, size.NoEffect);

        var listed = both.Select(one => $"{one.Label} {Prose.WithInterval(one.Estimate, result.Level)}");
        return sketch.Finish(
            $"Two groups' outcomes ({result.Design.Samples.Sizes}). {Prose.Capitalised(size.Title)}, {direction}: " +
            $"{Wording.Some(listed)}.");
    }

    private static void AddSwarms(Sketch sketch, AdjustedResult result)
    {
        var outcome = result.Design.Outcome;
        Group[] groups = [new(sketch.Labels.Y, outcome.Y), new(sketch.Labels.X, outcome.X)];
        var up = sketch.DataAxis([outcome.Y, outcome.X], Extent.Up(Height));
        var swarms = sketch.Swarms(groups, new(up, Height, SwarmColumn));
        sketch.Note("No covariate could be used.");
        sketch.Add((0, 0), (2 * SwarmColumn, Height), Axes.Groups(sketch.Labels.Group, groups), up, swarms);
    }

    private static void AddScatter(Sketch sketch, AdjustedResult result, int index)
    {
        var outcome = result.Design.Outcome;
        var covariate = result.Design.Covariates[index];
        var slopes = result.Covariates[index];
        double centre = covariate.Both.Moments.Mean;

        // y, the reference, comes first.
        Series[] series =
        [
            new(result.Groups[1], covariate.Y, outcome.Y, slopes.YSlope, Palette.Of(0, groups: 2)),
            new(result.Groups[0], covariate.X, outcome.X, slopes.XSlope, Palette.Of(1, groups: 2)),
        ];
        double[] means = [.. series.Select(one => one.Group.AdjustedMean ?? double.NaN)];
        var across = Axes.Holding(covariate.Name, Axes.Extremes([covariate.X, covariate.Y]), Extent.Across(ScatterWidth));
        var up = sketch.DataAxis([outcome.X, outcome.Y], Extent.Up(Height), context: means);

        Layer[] layers =
        [
            Draw.Reference(centre).Transposed(),
            .. Ties.ByArea([.. series.Select(one => one.Dots(across, up))]),
            .. series.Select(one => one.Line(centre, up)),
            Draw.Points(Role.Summary, [centre, centre], means, MeanDot) with { Shape = PointShape.Diamond },
        ];
        string others = result.Covariates.Count(one => one.Used) > 1 ? ", with the other covariates at their means" : "";
        sketch.Note($"Lines: the fit{others}. Diamonds: the adjusted means, at the mean of {covariate.Name}.");
        if (covariate.Filled.Length > 0)
            sketch.Note($"Drawn at that mean: {Prose.Count(covariate.Filled.Length, "row")} without {covariate.Name}.");
        sketch.Add((0, 0), (ScatterWidth, Height), across, up, layers);
    }

    private static void AddEffects(Sketch sketch, Plotted[] both, string title, string direction, double noEffect)
    {
        var (shown, axis) = sketch.EffectsWithAxis(title, both, [noEffect], Extent.Up(Height));
        int column = shown.Max(one => EffectPanels.ColumnWidth(one, axis));
        var across = Axes.Categories(direction, [.. shown.Select(one => one.Label)]);
        var columns = sketch.Columns(Draw.Positions(shown.Length), shown, new(axis, Height, column));
        sketch.Add((0, 1), (shown.Length * column, Height), across, axis, [Draw.Reference(noEffect), .. columns]);
    }

    /// <summary>One group's part of the scatter.</summary>
    private sealed record Series(AdjustedGroup Group, Sample Covariate, Sample Outcome, double? Slope, string Color)
    {
        public Layer Dots(Axis across, Axis up)
        {
            var shown = ShownPairs.Of(
                new(Covariate, across, ScatterWidth), new(Outcome, up, Height), Thinning.Allowance(groups: 2));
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
