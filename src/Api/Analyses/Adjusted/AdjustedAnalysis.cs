using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Adjusted;

internal sealed class AdjustedAnalysis : Analysis<AdjustedRequest, AdjustedResponse>
{
    public override string Route => "adjusted";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Groups, adjusted for a baseline or other covariates";

    public override string Description =>
        "How far apart are two or more groups at equal baselines? This is ANCOVA, and in an A/B test CUPED. Gives the mean " +
        "difference, ratio or percent change with the covariates and without them. The example compares the weights " +
        "of anorexia patients after family therapy and without it, given their weights before " +
        "(Hand and others 1993, from R's MASS).";

    public override string HowToCostLess => "Send fewer rows or fewer covariates, or ask for fewer comparisons.";

    protected override Work<AdjustedResponse> Plan(AdjustedRequest request, Warnings warnings)
    {
        var design = DesignOf(request, warnings);
        var labels = request.ToLabels();
        var plan = new AdjustedPlan(design, request.Method, request.Variance, request.Effects, request.ToCompareOptions(), warnings);
        var names = design.IsPair ? [labels.X, labels.Y] : design.Compared.Groups.Select(group => group.Name);

        return new(request.IncludePlot ? plan.Cost + plan.FigureCost : plan.Cost, Resampled: false, compute =>
        {
            var result = plan.Run(compute, names, warnings);
            var response = design.IsPair ? OfPair(result, labels, request.ToIntervals()) : OfGroups(result, request);
            return response with
            {
                Notes = new() { Approach = $"We used least squares, {AdjustmentOf(result)}{GapsOf(result, joint: ", with ")}." },
                Plot = request.IncludePlot ? AdjustedFigure.Of(result, labels) : null,
            };
        });
    }

    private static AdjustedDesign DesignOf(AdjustedRequest request, Warnings warnings)
    {
        var repetition = request.NewRepetition();
        if (request.Groups is { } groups)
        {
            InputException.ThrowIf((request.X ?? request.Y ?? request.XCounts ?? request.YCounts) is not null, "groups",
                "Give groups, or x and y with their counts, but not both.");
            Groups.RequireValues(groups);
            return AdjustedDesign.OfGroups(groups, request.ToChoice(), request.Covariates, repetition, warnings, request.Textbook);
        }

        RawValues Outcomes(double[]? values, double[]? counts, string place) => repetition.Counting(
            values ?? throw new InputException(place, "This field is required, unless groups is given."), counts, place);

        var x = Outcomes(request.X, request.XCounts, "x");
        var y = Outcomes(request.Y, request.YCounts, "y");
        InputException.ThrowIf(request.Comparisons is not null, "comparisons",
            "This chooses among groups. Give groups in place of x and y, or leave comparisons out.");
        request.CheckReferenceIsY();
        return AdjustedDesign.OfPair(x, y, request.Covariates, warnings, request.Textbook);
    }

    private static AdjustedResponse OfGroups(AdjustedResult result, AdjustedRequest request)
    {
        var (name, adjusted, unadjusted) = result.Effects[0];
        var options = request.ToEffectOptions(hasGroups: true);
        var sentence = new ComparisonsSentence(Design.UnequalVariances, options, request.ToIntervals(), request.Simultaneous)
        {
            Qualifier = $", {AdjustmentOf(result)}{GapsOf(result, joint: ", with ")}",
        };
        AdjustedComparison Describe(ComparisonEstimate comparison, int i) =>
            new(comparison, unadjusted.Effects[i].Estimate, result.Precisions[i]);

        return new()
        {
            Summary = sentence.Of(adjusted),
            Effect = Names.Of(name),
            Comparisons = [.. adjusted.Comparisons.Select(Describe)],
            ComparisonLevel = request.Simultaneous ? adjusted.ComparisonLevel.Value : null,
            Groups = result.Groups,
            Covariates = result.Covariates,
        };
    }

    private static AdjustedResponse OfPair(AdjustedResult result, Labels labels, IntervalOptions intervals) => new()
    {
        Summary = Summarise(result, labels, intervals),
        Effects = result.Effects.ToDictionary(effect => effect.Name, effect => effect.Adjusted.Effects[0].Estimate),
        Unadjusted = result.Effects.ToDictionary(effect => effect.Name, effect => effect.Unadjusted.Effects[0].Estimate),
        Equivalence = result.Effects[0].Adjusted.Effects[0].Equivalence,
        DegreesOfFreedom = result.Precisions[0].DegreesOfFreedom,
        VarianceReduction = result.Precisions[0].VarianceReduction,
        Groups = result.Groups,
        Covariates = result.Covariates,
    };

    private static string Summarise(AdjustedResult result, Labels labels, IntervalOptions intervals)
    {
        string Describe(AdjustedEffect effect) =>
            $"{effect.Adjusted.Effect.Title} = {Sentence.Result(effect.Adjusted.Effects[0].Estimate, intervals)}, " +
            $"unadjusted {Prose.WithInterval(effect.Unadjusted.Effects[0].Estimate, intervals.Level)}";

        bool isRelative = result.Effects.Any(effect => effect.Adjusted.Effect.IsRelative);
        string subject = $"For {labels.X} {EffectTerms.LinkOf(isRelative)} {labels.Y}, {AdjustmentOf(result)}";
        var first = result.Effects[0].Adjusted;
        return Sentence.Of(subject, result.Design.Sizes + GapsOf(result, joint: "; "), result.Effects.Select(Describe))
            + DecisionSentence.Of([($"adjusted {first.Effect.Title}", first.Effects[0])], intervals);
    }

    private static string AdjustmentOf(AdjustedResult result)
    {
        string method = result.Method == AdjustmentMethod.Lin ? "Lin's regression" : "ANCOVA";
        return result.UsedCovariates is { } used ? $"adjusted for {used} by {method}" : "with no usable covariate";
    }

    private static string GapsOf(AdjustedResult result, string joint) => result.Design.FilledRows is > 0 and var rows
        ? $"{joint}missing covariates filled with their mean in {Prose.Count(rows, "row")}"
        : "";
}
