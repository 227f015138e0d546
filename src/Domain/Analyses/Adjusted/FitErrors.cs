using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>The uncertainty of two adjusted means, which are the outcomes weighted by p and by q.</summary>
/// <remarks>
/// With the residuals e, the leverages h and g = 1/(1 − h), a weighted sum has the variance Σgw²e²:
/// HC2 (MacKinnon and White 1985).
/// </remarks>
internal sealed class FitErrors
{
    // A row with more leverage is fitted exactly whatever its outcome, and tells nothing of the error.
    private const double MostLeverage = 1 - 1e-8;

    private readonly OrthonormalBasis basis;
    private readonly double[] p;
    private readonly double[] q;
    private readonly double[] residuals;
    private readonly double unit;
    private readonly Range[] groups;
    private readonly double[] leverages;
    private readonly double[] inflations;
    private readonly double[] scoresOfY;

    // The degrees of freedom take as long as the fit, and several effects ask for the same ones.
    private readonly Dictionary<double, Gap> gaps = [];

    /// <param name="unit">Of the residuals.</param>
    /// <param name="groups">The rows of x, and those of y.</param>
    public FitErrors(OrthonormalBasis basis, double[] p, double[] q, double[] residuals, double unit, Range[] groups)
    {
        this.basis = basis;
        this.p = p;
        this.q = q;
        this.residuals = residuals;
        this.unit = unit;
        this.groups = groups;
        leverages = basis.Leverages();
        inflations = Array.ConvertAll(leverages, leverage => leverage > MostLeverage ? 0 : 1 / (1 - leverage));
        scoresOfY = ScoresOf(q);
    }

    public int ExactlyFittedRows => inflations.Count(0.0);

    public double ErrorOfY => unit * Vectors.Length(scoresOfY);

    public double PooledErrorOfY => PooledSpread * Vectors.Length(q);

    private double ResidualDf => residuals.Length - basis.Count;

    private double PooledSpread => unit * Vectors.Length(residuals) / Math.Sqrt(ResidualDf);

    /// <summary>If all rows have one variance, as in the textbook analysis of covariance.</summary>
    public Gap PooledAt(double ratio)
    {
        double[] weights = WeightsAt(ratio);
        return new(PooledSpread * Vectors.Length(weights), ResidualDf, Vectors.Cosine(weights, q));
    }

    public Gap GapAt(double ratio)
    {
        if (gaps.TryGetValue(ratio, out var known)) return known;

        double[] weights = WeightsAt(ratio);
        double[] scores = ScoresOf(weights);
        var gap = new Gap(unit * Vectors.Length(scores), DfOf(weights), Vectors.Cosine(scores, scoresOfY));
        gaps[ratio] = gap;
        return gap;
    }

    /// <summary>Each group's part of x − ratio·y, as a sample whose mean varies as the part does.</summary>
    public WeightedSample[] PartsAt(double ratio)
    {
        double[] scores = ScoresOf(WeightsAt(ratio));
        return [.. groups.Select(rows => scores[rows]).Select(own => new WeightedSample(new Sample(own), own.Length * unit))];
    }

    /// <summary>Whether the pooled standard error is too small for these residuals.</summary>
    public Doubt? DoubtOfPooling()
    {
        GroupSpread SpreadOf(Range rows)
        {
            double df = leverages[rows].Sum(leverage => 1 - leverage);
            return new(Vectors.Length(residuals.AsSpan(rows)) / Math.Sqrt(df), df);
        }

        double understatement = GapAt(1).StandardError / PooledAt(1).StandardError;
        return VarianceCheck.Of(understatement, SpreadOf(groups[0]), SpreadOf(groups[1]), among: 1);
    }

    private double[] WeightsAt(double ratio) => [.. p.Zip(q, (ofX, ofY) => ofX - ratio * ofY)];

    private double[] ScoresOf(double[] weights)
    {
        var scores = new double[weights.Length];
        for (int i = 0; i < scores.Length; i++) scores[i] = Math.Sqrt(inflations[i]) * weights[i] * residuals[i];
        return scores;
    }

    // Bell and McCaffrey (2002). With c = gw², ν = (Σc(1 − h))² / (Σc²(1 − 2h) + ‖Qᵀdiag(c)Q‖²).
    private double DfOf(double[] weights)
    {
        double length = Vectors.Length(weights);
        var c = new double[weights.Length];
        double expected = 0;
        double diagonal = 0;
        for (int i = 0; i < c.Length; i++)
        {
            double weight = weights[i] / length;
            c[i] = inflations[i] * weight * weight;
            expected += c[i] * (1 - leverages[i]);
            diagonal += c[i] * c[i] * (1 - 2 * leverages[i]);
        }

        // ν lies in this range, but for rounding beside a leverage near 1.
        double df = expected * expected / (diagonal + basis.SquaresOfSandwich(c));
        return Math.Clamp(df, 1, ResidualDf);
    }
}
