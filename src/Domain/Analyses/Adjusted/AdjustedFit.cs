using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Adjusted;

public enum AdjustmentMethod { Ancova, Lin }

/// <summary>
/// Least squares of the outcome on an indicator of each group and on the centred covariates: with one
/// slope for all groups, or one for each (Lin 2013). The indicators' coefficients are the adjusted means.
/// </summary>
internal sealed class AdjustedFit
{
    // Shares of a sum of squares. A covariate with no more left of it adds only rounding.
    private const double LeastOfCovariate = 1e-10;
    private const double LeastOfOutcome = 1e-20;

    private readonly Range[] groups;
    private readonly OrthonormalBasis basis;
    private readonly Slope[] fitted;

    // The groups' coefficients come first. They are counted from the mean of all outcomes.
    private readonly double[] coefficients;

    // A covariate that is the outcome itself leaves differences that are only rounding, and no larger than this.
    private readonly double noise;

    public AdjustedFit(AdjustedDesign design, AdjustmentMethod method, Compute compute)
    {
        var all = design.Outcome.All;
        groups = design.Outcome.Rows;
        basis = new(all.Count, compute);
        double[] ones = [.. Enumerable.Repeat(1.0, all.Count)];
        foreach (var rows in groups) basis.Add(basis.Project(StripOf(ones, rows)));

        Range[] sharingASlope = method == AdjustmentMethod.Lin ? groups : [0..all.Count];
        Slope?[] slopes = [.. design.Covariates.Select(covariate => TryAdd(covariate.All, sharingASlope))];
        Slope?[] ofGaps = [.. design.Marked(method).Select(covariate => TryAdd(IndicatorOf(covariate), sharingASlope))];
        fitted = [.. slopes.Concat(ofGaps).OfType<Slope>()];

        var outcome = Standardised.Of(all);
        var projection = basis.Project(new Strip(Start: 0, outcome.Scores));
        coefficients = Array.ConvertAll(basis.Coefficients(projection), value => value * outcome.Unit);
        Means = Array.ConvertAll(coefficients[..groups.Length], coefficient => all.Moments.Mean + coefficient);
        Slopes = Array.ConvertAll(slopes, slope => slope?.InEachGroup(coefficients));

        bool isPerfect = projection.RestSquares <= LeastOfOutcome * outcome.Squares;
        noise = isPerfect ? Math.Sqrt(LeastOfOutcome) * outcome.Unit : 0;
        Residuals = new(basis, isPerfect ? new double[all.Count] : projection.Rest.Values, outcome.Unit, groups);
    }

    /// <summary>Each group's adjusted mean.</summary>
    public double[] Means { get; }

    /// <summary>Each covariate's slope in each group; null if it was left out.</summary>
    public IReadOnlyList<double[]?> Slopes { get; }

    public Residuals Residuals { get; }

    /// <summary>A contrast of the adjusted means, with the digits that a large shared offset would cost.</summary>
    public double DifferenceOf(Contrast contrast)
    {
        double difference = contrast.Terms.Sum(term => term.Weight * coefficients[term.Group]);
        return Math.Abs(difference) <= noise * contrast.Terms.Max(term => term.Weight) ? 0 : difference;
    }

    /// <summary>The weights of the outcomes in a weighted sum of the adjusted means.</summary>
    public double[] OutcomeWeightsOf(double[] groupWeights) => basis.WeightsOf(groupWeights);

    /// <summary>What each row's covariates would add to a weighted sum of the adjusted means.</summary>
    public double[] PredictionsOf(double[] groupWeights)
    {
        var predictions = new Strip(Start: 0, new double[groups[^1].End.Value]);
        foreach (var slope in fitted)
        {
            double weighted = groupWeights.Zip(slope.Columns, (weight, column) => weight * coefficients[column]).Sum();
            predictions.Add(weighted, new(Start: 0, Standardised.Of(slope.Covariate).Scores));
        }
        return predictions.Values;
    }

    private static Strip StripOf(double[] column, Range rows) => new(rows.Start.Value, column[rows]);

    private static Sample IndicatorOf(Variable covariate)
    {
        var isFilled = new double[covariate.All.Count];
        foreach (int row in covariate.Filled) isFilled[row] = 1;
        return new(isFilled);
    }

    private Slope? TryAdd(Sample covariate, Range[] sharingASlope)
    {
        var column = Standardised.Of(covariate);
        var parts = Array.ConvertAll(sharingASlope, rows => basis.Project(StripOf(column.Scores, rows)));
        if (parts.Any(part => part.RestSquares <= LeastOfCovariate * column.Squares)) return null;

        int first = basis.Count;
        foreach (var part in parts) basis.Add(part);
        return new(covariate, [.. groups.Select((_, group) => parts.Length == 1 ? first : first + group)], column.Unit);
    }

    /// <param name="Columns">For each group, the index of the coefficient that is its slope.</param>
    private sealed record Slope(Sample Covariate, int[] Columns, double Unit)
    {
        public double[] InEachGroup(double[] coefficients) => Array.ConvertAll(Columns, column => coefficients[column] / Unit);
    }
}
