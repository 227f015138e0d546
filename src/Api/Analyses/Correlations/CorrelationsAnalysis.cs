using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Correlations;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Correlations;

internal sealed class CorrelationsAnalysis : Analysis<CorrelationsRequest, CorrelationsResponse>
{
    public override string Route => "correlations";

    public override Topic Topic => Topic.Designs;

    public override string Title => "A correlation or slope, or the difference between two";

    public override string Description =>
        "How strongly do two variables go together, and more strongly than two others? Gives plain or robust correlations and slopes " +
        "with bootstrap intervals. The example asks whether fuel economy goes more with weight or with axle ratio in 32 cars of 1974.";

    protected override Work<CorrelationsResponse> Plan(CorrelationsRequest request, Warnings warnings)
    {
        var design = DesignOf(request, warnings);
        var labels = request.ToLabels();
        var intervals = request.ToOptions(request.Interval);
        string secondX = design.Overlapping ? labels.X : request.X2Name ?? "x2";
        (string X, string Y)[] names = [(labels.X, labels.Y), (secondX, request.Y2Name ?? "y2")];
        if (request is { Trim: not Statistic.UsualTrim, Measure: not Measure.Winsorized })
            warnings.Ignored("trim", request.Measure, "winsorized");
        var plan = new CorrelationsPlan(design, request.Measure, request.Trim, intervals);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new CorrelationsResponse
            {
                Summary = Summarise(result, names, intervals),
                Effect = Names.Of(request.Measure),
                First = result.Pairs[0].Estimate,
                Second = result.Pairs.ElementAtOrDefault(1)?.Estimate,
                Difference = result.Difference,
                Notes = new()
                {
                    TitleOf = row => row.Result == "difference" ? "difference between the two" : result.Title,
                    Approach = result.Widened ? "The bootstrap's bounds were taken farther out, by Wilcox's rule." : null,
                },
                Plot = request.IncludePlot ? CorrelationsFigure.Of(result, names, labels) : null,
            };
        });
    }

    private static CorrelationDesign DesignOf(CorrelationsRequest request, Warnings warnings)
    {
        InputException.ThrowIf(request is { X2: null, X2Counts: not null }, "x2Counts", "There is no x2 to count.");
        var repetition = request.NewRepetition();
        RawValues? Optional(double[]? values, double[]? counts, string place) =>
            values is null ? null : repetition.Counting(values, counts, place);
        var x = repetition.Counting(request.X, request.XCounts, "x");
        var y = repetition.Counting(request.Y, request.YCounts, "y");
        var x2 = Optional(request.X2, request.X2Counts, "x2");
        return new(x, y, x2, Optional(request.Y2, counts: null, "y2"), request.Independent, warnings);
    }

    private static string Summarise(CorrelationsResult result, (string X, string Y)[] names, IntervalOptions intervals)
    {
        var parts = result.Pairs.Zip(names, (pair, name) => (Name: $"{name.Y} against {name.X}", pair.Estimate)).ToList();
        if (result.Difference is { } difference) parts.Add(("first minus second", difference));
        string? method = Sentence.Method(parts.Select(part => part.Estimate), intervals);
        if (result.Widened && method is not null) method += ", with Wilcox's wider bounds";
        var samples = result.Design.Independent ? result.Pairs : result.Pairs.Take(1);
        return Sentence.Of(
            Prose.Capitalised(result.Title),
            Prose.Sizes(samples.Select(pair => pair.X.N)),
            parts.Select(part => $"{part.Name} {Sentence.Listed(part.Estimate, intervals)}"),
            method);
    }
}
