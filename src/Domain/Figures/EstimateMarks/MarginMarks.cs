using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>A margin as a band between dashed rules, and the intervals that are judged against it.</summary>
internal static class MarginMarks
{
    private const double BandOpacity = 0.1;
    private const double RuleWidth = 1.2;

    // A judged bar is this share of the dot's width, so twice as thick as the ordinary one.
    private const double ShareOfDot = 0.5;

    public static double[] MarginEnds(this IEnumerable<Plotted> effects) =>
        effects.Select(effect => effect.Equivalence?.Margin).OfType<Margin>().FirstOrDefault()?.Ends ?? [];

    /// <summary>Upright, to go behind the effects. Nothing if none was judged.</summary>
    /// <param name="across">The axis along which the effects stand.</param>
    public static Layer[] MarginBand(this Sketch sketch, IReadOnlyList<Plotted> effects, Axis axis, Axis across)
    {
        Plotted[] judged = [.. effects.Where(effect => effect.Equivalence is not null)];
        if (judged.Length == 0) return [];
        Note(sketch, judged, axis);

        var margin = judged[0].Equivalence!.Margin;
        double from = Math.Clamp(margin.Lower ?? axis.Min, axis.Min, axis.Max);
        double to = Math.Clamp(margin.Upper ?? axis.Max, axis.Min, axis.Max);
        var band = Draw.Boxes(Role.Margin, [across.Min], [from], [across.Max], [to], Palette.Green, BandOpacity);
        var rules = Draw.References(margin.Ends) with { Role = Role.Margin, Color = Palette.Green, Size = RuleWidth };
        return [band.Where(_ => from < to), rules];
    }

    public static Layer JudgedBars(double[] x, IReadOnlyList<Plotted> effects, double dot)
    {
        double[] Bounds(Func<Equivalence, double?> bound, double unbounded) =>
            [.. effects.Select(one => HasBar(one) ? bound(one.Equivalence!) ?? unbounded : double.NaN)];
        double[] lower = Bounds(judged => judged.Lower, double.NegativeInfinity);
        double[] upper = Bounds(judged => judged.Upper, double.PositiveInfinity);
        return Draw.Segments(Role.Equivalence, x, lower, x, upper, Math.Round(ShareOfDot * dot, 1));
    }

    private static bool HasBar(Plotted effect) => effect.Equivalence?.PValue is not null;

    private static void Note(Sketch sketch, Plotted[] judged, Axis axis)
    {
        bool isCut = !judged.MarginEnds().All(axis.Holds);
        sketch.Note(isCut ? "Band: the margin, which ends beyond the axis." : "Band: the margin.");

        var levels = judged.Where(HasBar).Select(effect => Prose.Percent(effect.Equivalence!.ConfidenceLevel));
        if (judged.Any(HasBar))
            sketch.Note($"Thick: the {Names.Either(levels.Distinct())} interval, which must lie inside it.");

        if (judged[0].TellsVerdict) return;
        string Verdict(Plotted effect) => effect.Equivalence!.Words;
        sketch.Note(judged.DistinctBy(Verdict).Count() == 1
            ? $"Verdict{(judged.Length > 1 ? " on each" : "")}: {Verdict(judged[0])}."
            : $"Verdicts: {Wording.Some(judged.Select(effect => $"{effect.Label}, {Verdict(effect)}"))}.");
    }
}
