using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>What a fit leaves of the outcomes, and the error that this gives to any weighted sum of them.</summary>
/// <remarks>
/// With the residuals e, the leverages h and g = 1/(1 − h), a weighted sum has the variance Σgw²e²:
/// HC2 (MacKinnon and White 1985).
/// </remarks>
internal sealed class Residuals
{
    // A row with more leverage is fitted exactly whatever its outcome, and tells nothing of the error.
    private const double MostLeverage = 1 - 1e-8;

    private readonly OrthonormalBasis basis;
    private readonly double[] values;
    private readonly double[] leverages;
    private readonly double[] inflations;

    public Residuals(OrthonormalBasis basis, double[] values, double unit, Range[] groups)
    {
        this.basis = basis;
        this.values = values;
        Unit = unit;
        Groups = groups;
        leverages = basis.Leverages();
        inflations = Array.ConvertAll(leverages, leverage => leverage > MostLeverage ? 0 : 1 / (1 - leverage));
    }

    /// <summary>The unit of the residuals and their scores.</summary>
    public double Unit { get; }

    /// <summary>The rows of each group.</summary>
    public Range[] Groups { get; }

    public int ExactlyFittedRows => inflations.Count(0.0);

    public double Df => values.Length - basis.Count;

    public double PooledSpread => Unit * Vectors.Length(values) / Math.Sqrt(Df);

    public GroupSpread SpreadIn(Range rows)
    {
        double df = leverages[rows].Sum(leverage => 1 - leverage);
        return new(Vectors.Length(values.AsSpan(rows)) / Math.Sqrt(df), df);
    }

    /// <summary>Each row's we√g. Their squares add up to the sum's variance.</summary>
    public double[] ScoresOf(double[] weights)
    {
        var scores = new double[weights.Length];
        for (int i = 0; i < scores.Length; i++) scores[i] = Math.Sqrt(inflations[i]) * weights[i] * values[i];
        return scores;
    }

    /// <summary>Bell and McCaffrey (2002). With c = gw², ν = (Σc(1 − h))² / (Σc²(1 − 2h) + ‖Qᵀdiag(c)Q‖²).</summary>
    public double DfOf(double[] weights)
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
        return Math.Clamp(df, 1, Df);
    }
}
