using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Adjusted;

public enum AdjustmentMethod { Ancova, Lin }

/// <summary>A covariate's slope in each group.</summary>
internal sealed record Slopes(double X, double Y);

/// <summary>
/// Least squares of the outcome on an indicator of each group and on the centred covariates: with one
/// slope for both groups, or one for each (Lin 2013). The indicators' coefficients are the adjusted means.
/// </summary>
internal sealed class AdjustedFit
{
    // Shares of a sum of squares. A covariate with no more left of it adds only rounding.
    private const double LeastOfCovariate = 1e-10;
    private const double LeastOfOutcome = 1e-20;

    private const int MeanOfX = 0;
    private const int MeanOfY = 1;

    private readonly Range[] groups;
    private readonly OrthonormalBasis basis;
    private readonly Lazy<(double[] X, double[] Y)> predictions;

    public AdjustedFit(AdjustedDesign design, AdjustmentMethod method, Compute compute)
    {
        var all = design.Outcome.Both;
        groups = [0..design.Outcome.X.Count, design.Outcome.X.Count..all.Count];
        basis = new(all.Count, compute);
        double[] ones = [.. Enumerable.Repeat(1.0, all.Count)];
        foreach (var rows in groups) basis.Add(basis.Project(StripOf(ones, rows)));

        Range[] sharingASlope = method == AdjustmentMethod.Lin ? groups : [0..all.Count];
        Term?[] terms = [.. design.Covariates.Select(covariate => TryAdd(covariate.Both, sharingASlope))];
        Term?[] ofGaps = [.. design.Marked(method).Select(covariate => TryAdd(IndicatorOf(covariate), sharingASlope))];

        var outcome = Standardised.Of(all);
        var projection = basis.Project(new Strip(Start: 0, outcome.Scores));
        double[] coefficients = Array.ConvertAll(basis.Coefficients(projection), value => value * outcome.Unit);
        X = all.Moments.Mean + coefficients[MeanOfX];
        Y = all.Moments.Mean + coefficients[MeanOfY];
        Slopes = Array.ConvertAll(terms, term => term?.SlopesIn(coefficients));

        bool isPerfect = projection.RestSquares <= LeastOfOutcome * outcome.Squares;
        double[] residuals = isPerfect ? new double[all.Count] : projection.Rest.Values;
        double difference = coefficients[MeanOfX] - coefficients[MeanOfY];

        // A covariate that is the outcome itself leaves a difference of rounding alone.
        bool isNoise = isPerfect && Math.Abs(difference / outcome.Unit) <= Math.Sqrt(LeastOfOutcome);
        Difference = isNoise ? 0 : difference;
        Errors = new(basis, basis.WeightsOf(MeanOfX), basis.WeightsOf(MeanOfY), residuals, outcome.Unit, groups);
        predictions = new(() => Predict([.. terms.Concat(ofGaps).OfType<Term>()], coefficients, all.Count));
    }

    /// <summary>The adjusted mean of x.</summary>
    public double X { get; }

    public double Y { get; }

    public double Difference { get; }

    /// <summary>For each covariate; null if it was left out.</summary>
    public IReadOnlyList<Slopes?> Slopes { get; }

    public FitErrors Errors { get; }

    /// <summary>The error that x − ratio·y has because the covariates' means are only those of a sample.</summary>
    /// <remarks>It is independent of the fit's own error, and is 0 for a difference with one slope.</remarks>
    public (double OfGap, double OfY, double Correlation) CentringErrorsAt(double ratio)
    {
        var (x, y) = predictions.Value;
        double[] gaps = [.. x.Zip(y, (ofX, ofY) => ofX - ratio * ofY)];
        double divisor = Math.Sqrt(gaps.Length * (gaps.Length - 1.0));
        return (Vectors.Length(gaps) / divisor, Vectors.Length(y) / divisor, Vectors.Cosine(gaps, y));
    }

    // What each row's covariates would add to the adjusted mean of x, and to that of y.
    private static (double[] X, double[] Y) Predict(Term[] terms, double[] coefficients, int rows)
    {
        var x = new Strip(Start: 0, new double[rows]);
        var y = new Strip(Start: 0, new double[rows]);
        foreach (var term in terms)
        {
            var scores = new Strip(Start: 0, Standardised.Of(term.Covariate).Scores);
            x.Add(coefficients[term.ColumnInX], scores);
            y.Add(coefficients[term.ColumnInY], scores);
        }
        return (x.Values, y.Values);
    }

    private static Strip StripOf(double[] column, Range rows) => new(rows.Start.Value, column[rows]);

    private static Sample IndicatorOf(Variable covariate)
    {
        var isFilled = new double[covariate.Both.Count];
        foreach (int row in covariate.Filled) isFilled[row] = 1;
        return new(isFilled);
    }

    private Term? TryAdd(Sample covariate, Range[] sharingASlope)
    {
        var column = Standardised.Of(covariate);
        var parts = Array.ConvertAll(sharingASlope, rows => basis.Project(StripOf(column.Scores, rows)));
        if (parts.Any(part => part.RestSquares <= LeastOfCovariate * column.Squares)) return null;

        int first = basis.Count;
        foreach (var part in parts) basis.Add(part);
        return new(covariate, ColumnInX: first, ColumnInY: basis.Count - 1, column.Unit);
    }

    private sealed record Term(Sample Covariate, int ColumnInX, int ColumnInY, double Unit)
    {
        public Slopes SlopesIn(double[] coefficients) =>
            new(coefficients[ColumnInX] / Unit, coefficients[ColumnInY] / Unit);
    }
}
