using EstimationApi.Domain.Execution;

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

    public AdjustedFit(AdjustedDesign design, AdjustmentMethod method, Compute compute)
    {
        var all = design.Outcome.Both;
        groups = [0..design.Outcome.X.Count, design.Outcome.X.Count..all.Count];
        basis = new(all.Count, compute);
        double[] ones = [.. Enumerable.Repeat(1.0, all.Count)];
        foreach (var rows in groups) basis.Add(basis.Project(StripOf(ones, rows)));

        Range[] sharingASlope = method == AdjustmentMethod.Lin ? groups : [0..all.Count];
        Term?[] terms = [.. design.Covariates.Select(covariate => TryAdd(covariate, sharingASlope))];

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
    }

    /// <summary>The adjusted mean of x.</summary>
    public double X { get; }

    public double Y { get; }

    public double Difference { get; }

    /// <summary>For each covariate; null if it was left out.</summary>
    public IReadOnlyList<Slopes?> Slopes { get; }

    public FitErrors Errors { get; }

    private static Strip StripOf(double[] column, Range rows) => new(rows.Start.Value, column[rows]);

    private Term? TryAdd(Variable covariate, Range[] sharingASlope)
    {
        var column = Standardised.Of(covariate.Both);
        var parts = Array.ConvertAll(sharingASlope, rows => basis.Project(StripOf(column.Scores, rows)));
        if (parts.Any(part => part.RestSquares <= LeastOfCovariate * column.Squares)) return null;

        int first = basis.Count;
        foreach (var part in parts) basis.Add(part);
        return new(ColumnInX: first, ColumnInY: basis.Count - 1, column.Unit);
    }

    private sealed record Term(int ColumnInX, int ColumnInY, double Unit)
    {
        public Slopes SlopesIn(double[] coefficients) =>
            new(coefficients[ColumnInX] / Unit, coefficients[ColumnInY] / Unit);
    }
}
