using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Distributions;

/// <summary>The groups, in the display that was asked for.</summary>
public static class DistributionsFigure
{
    public static Figure Of(DistributionsResult result, DistributionDisplay display, Labels labels)
    {
        var sketch = new Sketch(labels);
        if (display == DistributionDisplay.Density) DensityFigure.Add(sketch, result);
        else if (display == DistributionDisplay.ErrorBars) ErrorBarsFigure.Add(sketch, result);
        else if (display == DistributionDisplay.PairedScatter) PairedScatterFigure.Add(sketch, result);
        else new ColumnsFigure(sketch, result).Add(display);

        string kind = display switch
        {
            DistributionDisplay.PairedLines => "Paired lines",
            DistributionDisplay.PairedScatter => "Paired scatter plot",
            DistributionDisplay.ErrorBars => "Values and five kinds of error bar",
            _ => $"{display} plot",
        };
        var medians = result.Summaries.Select(group =>
            $"{Wording.SizedInline(group.Name, group.N)} {Prose.Number(group.Median, group.StandardDeviation ?? 0)}");
        return sketch.Finish($"{kind} of {Prose.Count(result.Groups.Count, "group")}. Medians: {Wording.Some(medians)}.");
    }
}
