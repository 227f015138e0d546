using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Each study's effect against its standard error, within the limits that chance alone would set.</summary>
/// <remarks>Axes ascend, so heights are the standard errors negated, and the ticks are labelled without the sign.</remarks>
public static class FunnelFigure
{
    private const int MostDots = 2000;
    private const int MostLargeDots = 200;

    // In pixels.
    private const int Width = 380;
    private const int Height = 280;
    private const double LargeDot = 6.5;
    private const double SmallDot = 3.5;
    private const double LineWidth = 1.2;

    public static Figure Of(MetaAnalysisResult result, Labels labels)
    {
        var scale = result.Effect.Scale;
        bool isLog = scale == PoolingScale.Log;
        var sketch = new Sketch(labels.WithEffectAsValue(isLog));

        // The funnel is straight only on the pooling scale. A log axis is that scale; r gives way to z.
        bool isInZ = scale == PoolingScale.FisherZ;
        double Place(double pooled) => isInZ ? pooled : scale.Back(pooled);

        Dot[] studies =
        [
            .. from one in result.Studies.Zip(result.Findings)
               where one.Second is not null
               select new Dot(one.First.Subgroup, Place(one.Second!.Value.Value), one.Second.Value.Error),
        ];
        var errors = ErrorAxis(studies.Max(study => study.Error), scale);
        double centre = scale.Onto(result.Fixed.Estimate ?? double.NaN);
        bool hasFunnel = double.IsFinite(centre);
        double reach = result.Options.Level.Z * -errors.Min;
        double[] funnel = hasFunnel ? [Place(centre - reach), Place(centre), Place(centre + reach)] : [];

        string title = isInZ ? "Fisher's z of r" : Prose.Capitalised(result.Effect.TitleFor(labels.X, labels.Y));
        var places = studies.Select(study => study.Place);
        var effects = sketch.EffectAxis(labels.WithValue(title), places, funnel, Extent.Across(Width), isLog);
        List<Layer> layers = [Draw.Reference(Place(0)).Transposed()];
        if (hasFunnel)
        {
            layers.Add(Draw.Line(Role.Fit, funnel, [errors.Min, 0, errors.Min], LineWidth, Palette.Grey));
            layers.Add(Draw.Line(Role.Fit, [funnel[1], funnel[1]], [errors.Min, 0], LineWidth, Palette.Grey));
            sketch.Note(
                $"Funnel: the fixed-effect estimate, and where {result.Options.Level} of studies would fall if all had that " +
                "true effect. A lopsided scatter can mean unpublished studies, or that small studies really differ.");
        }
        else sketch.Note("There is no funnel, because the pooled ratio is 0 or infinite.");
        sketch.Add((0, 0), (Width, Height), effects, errors, [.. layers, .. Dots(studies)]);

        if (result.Studies.Any(study => isLog && study is { StandardError: not null, Estimate: null or 0 }))
            sketch.Note("A study with an empty cell is drawn with ½ added to its counts.");
        if (effects.Holds(Place(0))) sketch.Note("Dashed line: no effect.");
        return sketch.Finish($"Funnel plot of {MetaAnalysisResult.Count(result.K)}: {title} against its standard error.");
    }

    private static Axis ErrorAxis(double greatest, PoolingScale scale)
    {
        var upward = Axes.FromZero($"Standard error{scale.Remark}", greatest, Extent.Up(Height));
        return upward with
        {
            Min = -upward.Max,
            Max = 0,
            Ticks = [.. upward.Ticks.Reverse().Select(tick => 0 - tick)],
            TickLabels = [.. upward.TickLabels.Reverse()],
        };
    }

    /// <summary>In a colour for each subgroup, while there are enough colours.</summary>
    private static IEnumerable<Layer> Dots(Dot[] studies)
    {
        bool hasColors = studies.DistinctBy(study => study.Subgroup).Count() <= Palette.Count;
        var sets = studies.GroupBy(study => hasColors ? study.Subgroup : null).ToArray();
        foreach (var (index, members) in sets.Index())
        {
            // Evenly from the lowest effect to the highest, so that the outliers stay.
            Dot[] all = [.. members.OrderBy(study => study.Place)];
            var shown = Thinning.Evenly(all, Math.Max(2, (int)Math.Ceiling((double)MostDots * all.Length / studies.Length)));
            double[] heights = Array.ConvertAll(shown, study => -study.Error);
            double size = studies.Length > MostLargeDots ? SmallDot : LargeDot;
            double[] places = Array.ConvertAll(shown, study => study.Place);
            yield return Draw.Points(Role.Sample, places, heights, size, Palette.Of(index, sets.Length)) with
            {
                Name = members.Key,
                Legend = members.Key,
                Opacity = 0.8,
                ThinnedFrom = Thinning.From(all.Length, shown.Length),
            };
        }
    }

    private readonly record struct Dot(string? Subgroup, double Place, double Error);
}
