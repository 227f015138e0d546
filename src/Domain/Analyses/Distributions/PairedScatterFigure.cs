using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>One condition against the other, with the line of no change and each one's quartiles.</summary>
internal static class PairedScatterFigure
{
    private const int Length = 270;

    public static void Add(Sketch sketch, DistributionsResult result)
    {
        var first = result.Groups[0];
        var second = result.Groups[1];
        Sample[] samples = [first.Sample, second.Sample];
        var axis = sketch.DataAxis(samples, Extent.Across(Length), samples.SelectMany(Ties.Clearance));
        var shown = ShownPairs.Of(
            new(first.Sample, axis, Length), new(second.Sample, axis, Length), Thinning.Allowance(groups: 1));
        var dots = Ties.WithLonelySolid(Ties.Scatter(shown), shown, keep: _ => true)
            .SelectMany(some => PairLines.ByChange(some, some.X!, some.Y!, first.Name, second.Name));

        double[] ends = [axis.Min, axis.Max];
        Layer[] layers =
        [
            .. Quartiles(result.Summaries[0]).Transposed(),
            .. Quartiles(result.Summaries[1]),
            Draw.Line(Role.Reference, ends, ends, Draw.Hairline, Palette.Slate) with { Dashed = true },
            .. Ties.ByArea([.. dots], shown.Gap(axis, axis, Length)),
        ];
        Axis Of(Group group) => axis.Titled(sketch.Labels.WithValue(group.Name));
        sketch.Add((0, 0), (Length, Length), Of(first), Of(second), layers);
        sketch.Note(
            $"{Prose.Count(first.Sample.N, "pair")}. Dashed line: no change. " +
            "Grey lines: quartiles, the median thicker.");
    }

    private static Layer[] Quartiles(DistributionSummary summary)
    {
        var rules = Draw.References([.. summary.Quartiles], dashed: false) with
        {
            Role = Role.Quantile,
            Color = Palette.Silver,
        };
        return [rules.Where(i => i != 1) with { Size = 0.7 }, rules.Where(i => i == 1) with { Size = 1.6 }];
    }
}
