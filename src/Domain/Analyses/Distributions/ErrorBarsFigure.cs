using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>Each group's values beside five error bars that are often mistaken for each other.</summary>
internal static class ErrorBarsFigure
{
    private const int Height = 250;

    public static void Add(Sketch sketch, DistributionsResult result, Labels labels)
    {
        var (groups, summaries) = (result.Groups, result.Summaries);
        static IntervalEstimate Bar(double dot, double? lower, double? upper) => new() { Estimate = dot, Lower = lower, Upper = upper };
        static IntervalEstimate Around(double mean, double? reach) => Bar(mean, mean - reach, mean + reach);
        var methods = result.MeanIntervals.Where(both => both.Bootstrap.Lower is not null)
            .Select(both => Prose.Method(both.Bootstrap.Interval)).Distinct();
        (string Name, IntervalEstimate[] Bars)[] kinds =
        [
            ("Mean ± SD", [.. summaries.Select(group => Around(group.Mean, group.StandardDeviation))]),
            ("Mean ± SE", [.. summaries.Select(group => Around(group.Mean, group.StandardError))]),
            ($"Mean, {result.Level} t interval", [.. result.MeanIntervals.Select(both => both.Student)]),
            ($"Mean, {result.Level} {Names.Either(methods)} bootstrap interval",
                methods.Any() ? [.. result.MeanIntervals.Select(both => both.Bootstrap)] : []),
            ("Median, quartiles", [.. summaries.Select(group => Bar(group.Median, group.Quartiles[0], group.Quartiles[2]))]),
        ];

        int column = Math.Clamp(640 / groups.Count, 64, groups.Count == 1 ? 260 : 160);
        double[] extremes = [.. Axes.Extremes(groups.Select(group => group.Sample)), .. Axes.Extremes(kinds.SelectMany(kind => kind.Bars))];
        var values = Axes.Y(labels.ValueAxis(), extremes, Height, labels.ValueRange);
        var swarms = Swarm.Of(groups, values, Height, column, fill: 0.44, shift: -0.22, Palette.Grey);
        var bars = kinds.SelectMany((kind, i) =>
        {
            double[] x = Draw.Positions(kind.Bars.Length, shift: 0.06 + 0.085 * i);
            var marks = Draw.Estimates(x, kind.Bars, values, Height, largestDot: 4.5, Palette.Of(i, kinds.Length));
            return new[] { marks[0] with { Name = kind.Name, Size = 2 }, marks[1] with { Name = kind.Name, Legend = kind.Name } };
        });
        sketch.Add((0, 0), (column * groups.Count, Height), Axes.Groups(labels.Group, groups), values, [.. swarms, .. bars]);
        sketch.Note("Bars, from left to right, are in the order of the legend.");
    }
}
