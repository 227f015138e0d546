using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Adjusted;

internal sealed class AdjustedAnalysis : Analysis<AdjustedRequest, AdjustedResponse>
{
    public override string Route => "adjusted";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Two groups, adjusted for a baseline or other covariates";

    public override string Description =>
        "How far apart are two groups at equal baselines? This is ANCOVA, and in an A/B test CUPED. Gives the mean " +
        "difference, ratio or percent change with the covariates and without them. The example compares the weights " +
        "of anorexia patients after family therapy and without it, given their weights before " +
        "(Hand and others 1993, from R's MASS).";

    public override string HowToCostLess => "Send fewer rows or fewer covariates.";

    protected override Work<AdjustedResponse> Plan(AdjustedRequest request, Warnings warnings)
    {
        var repetition = request.NewRepetition();
        var x = repetition.Counting(request.X, request.XCounts, "x");
        var y = repetition.Counting(request.Y, request.YCounts, "y");
        var design = new AdjustedDesign(x, y, request.Covariates, warnings, request.Textbook);
        var labels = request.ToLabels();
        var intervals = new IntervalOptions(request.Interval, request.ToLevel(), Textbook: request.Textbook);
        var plan = new AdjustedPlan(design, request.Method, request.Variance, request.Effects, intervals);

        return new(request.IncludePlot ? plan.Cost + plan.FigureCost : plan.Cost, Resampled: false, compute =>
        {
            var result = plan.Run(compute, (labels.X, labels.Y), warnings);
            return new AdjustedResponse
            {
                Summary = Summarise(result, labels, intervals),
                Effects = result.Effects.ToDictionary(effect => effect.Name, effect => effect.Adjusted.Estimate),
                Unadjusted = result.Effects.ToDictionary(effect => effect.Name, effect => effect.Unadjusted.Estimate),
                DegreesOfFreedom = result.Df,
                VarianceReduction = result.VarianceReduction,
                Groups = result.Groups,
                Covariates = result.Covariates,
                Plot = request.IncludePlot ? AdjustedFigure.Of(result, labels) : null,
            };
        });
    }

    private static string Summarise(AdjustedResult result, Labels labels, IntervalOptions intervals)
    {
        string Describe(AdjustedEffect effect) =>
            $"{effect.Adjusted.Effect.Title} = {Sentence.Result(effect.Adjusted.Estimate, intervals)}, " +
            $"unadjusted {Prose.WithInterval(effect.Unadjusted.Estimate, intervals.Level)}";

        string method = result.Method == AdjustmentMethod.Lin ? "Lin's regression" : "ANCOVA";
        string adjustment = result.UsedCovariates is { } used ? $"adjusted for {used} by {method}" : "with no usable covariate";
        bool isRelative = result.Effects.Any(effect => effect.Adjusted.Effect.IsRelative);
        string direction = isRelative ? $"{labels.X} relative to {labels.Y}" : labels.Direction;
        int filled = result.Design.FilledRows;
        string gaps = filled == 0 ? "" : $"; missing covariates filled with their mean in {Prose.Count(filled, "row")}";
        return Sentence.Of($"For {direction}, {adjustment}", result.Design.Samples.Sizes + gaps, result.Effects.Select(Describe));
    }
}
