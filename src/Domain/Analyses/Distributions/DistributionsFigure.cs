using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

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
        var medians =
            from summary in result.Summaries
            let median = Prose.Number(summary.Median, summary.StandardDeviation ?? 0)
            select $"{Wording.SizedInline(summary.Name, summary.N)} {median}";
        string groups = Prose.Count(result.Groups.Count, "group");
        return sketch.Finish($"{kind} of {groups}. Medians: {Wording.Some(medians)}.");
    }
}
