using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>The groups' rates above, and their effects below as in Cumming's plot.</summary>
public static class ProportionsFigure
{
    public static Figure Of(ProportionsResult result, Labels labels)
    {
        if (result.Comparisons.Count > 0) return new Plot(result, labels).Finish();

        var sketch = new Sketch(labels);
        var panel = new RatePanel(result, sketch);
        panel.Add(panel.Column, columns: 1);
        return sketch.Finish($"{panel.Title} in {panel.Description}.");
    }

    private sealed class Plot : CummingLayout
    {
        private readonly ProportionsResult result;
        private readonly RatePanel rates;

        public Plot(ProportionsResult result, Labels labels) : base(Outline(result), labels)
        {
            this.result = result;
            rates = new(result, Sketch);
        }

        protected override string Subject => $"{rates.Title} in {rates.Description}";

        protected override int DataColumn => rates.Column;

        protected override double[] Rules => [result.Effect.NoEffect];

        protected override bool IsLog => result.Effect.IsRatio && !(Sketch.Labels.EffectRange?.Min <= 0);

        protected override Axis AddDataInColumns(int column, int columns) => rates.Add(column, columns);

        protected override Plotted[] Comparisons(bool withCurves)
        {
            Plotted Shown(ProportionComparison comparison, int index)
            {
                var curve = withCurves ? CurveOf(comparison, result.Formulas[index]) : Curve.None;
                var plotted = comparison.Name is { } name
                    ? new(name, comparison, curve) { Stacked = result.Design.Contrasts[index].Stacked(name, result.Effect.Link) }
                    : Plotted.Between(comparison.X, result.Effect.Link, comparison.Y, comparison, curve);
                return plotted with { Equivalence = comparison.Equivalence };
            }

            return [.. result.Comparisons.Select(Shown)];
        }

        protected override Plotted? Combination(Plotted[] comparisons)
        {
            if (result.Combined is not { } sum) return null;
            var curve = CurveOf(sum, result.Formulas[^1]);
            var plotted = result.Combine == Combine.Difference
                ? Plotted.Interaction(comparisons[0], result.Effect.Link, comparisons[1], sum, curve)
                : new("weighted mean", sum, curve);
            return plotted with { IsPooled = true, Equivalence = sum.Equivalence };
        }

        private static CummingOutline Outline(ProportionsResult result)
        {
            string title = Prose.Capitalised(result.Effect.Title);
            var design = result.Design;
            return new(design.Names, design.Pairs, title, result.Effect.Link, result.Level, result.ComparisonLevel)
            {
                Order = design.Order,
                ArePlain = design.Factorial is null,
                HaveOwnLabels = design.Factorial is not null,
            };
        }

        private Curve CurveOf(IntervalEstimate estimate, IntervalFamily formula)
        {
            if (!Prose.HasInterval(estimate)) return Curve.None;
            if (IsLog) return Curve.Sampling(formula.Mapped(Math.Log10).Quantiles()).FromLogs();
            return Curve.Sampling(formula.Quantiles());
        }
    }
}
