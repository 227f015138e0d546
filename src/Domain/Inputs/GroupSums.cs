using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Inputs;

/// <summary>The sums of one group's units, whether a query worked them out or they were added up from values.</summary>
internal sealed record GroupSums(UnitSums Units, bool IsRatio, bool HasCovariate)
{
    // As shares of a sum of squares: how far a query's rounding may take a variance below 0, and the least variance
    // that still has a few digits.
    private const double MostRounding = 1e-6;
    private const double LeastVariance = 1e-13;

    // Below this, sums of whole numbers are exact.
    private const double LargestExact = 9e15;

    /// <summary>The units whose covariate is missing.</summary>
    public UnitSums Lacking { get; init; }

    public long Dropped { get; init; }

    /// <summary>Null unless these are a query's sums, which lack the third moments and the least value.</summary>
    private SummaryInput? Given { get; init; }

    /// <summary>What the delta method averages: y, or (y − R·d)/d̄ for a ratio metric R.</summary>
    public UnitScore Score =>
        IsRatio ? new(Value: 1 / MeanOf(UnitScore.D), Denominator: -Ratio / MeanOf(UnitScore.D)) : UnitScore.Y;

    /// <summary>(Σd)²/Σd²: how many units with equal denominators would be as informative.</summary>
    public double EffectiveUnits =>
        Units.N / (1 + Units.CentredProducts(UnitScore.D, UnitScore.D) / Units.N / Math.Pow(MeanOf(UnitScore.D), 2));

    private double Ratio => MeanOf(UnitScore.D) == 0 ? double.NaN : MeanOf(UnitScore.Y) / MeanOf(UnitScore.D);

    /// <exception cref="InputException">No values have these sums. The place is the field's name.</exception>
    public static GroupSums OfQuery(SummaryInput given, long n)
    {
        double sum = given.Sum!.Value;
        double squares = given.SumOfSquares!.Value;
        double most = LargestScatter(n, sum, squares, "sumOfSquares");
        foreach (var (related, field) in new[] { (given.Denominator, "denominator"), (given.Covariate, "covariate") })
        {
            if (related is null) continue;
            double own = LargestScatter(n, related.Sum, related.SumOfSquares, $"{field}.sumOfSquares");
            if (Math.Abs(related.SumOfProducts - sum * (related.Sum / n)) <= Math.Sqrt(most) * Math.Sqrt(own)) continue;
            throw new InputException($"{field}.sumOfProducts",
                $"These sums give a correlation beyond 1. Give the sum of each unit's value times its {field}.");
        }

        if (given is { Denominator: not null, Covariate: not null })
        {
            throw new InputException("covariate",
                "A ratio metric with a covariate needs the values. Give values, denominatorValues and covariateValues.");
        }
        var second = given.Denominator ?? given.Covariate;
        var units = UnitSums.OfPowers(n, sum, squares, given.SumOfCubes ?? 0);
        if (second is not null)
            units.SetSecond(isDenominator: given.Denominator is not null, second.Sum, second.SumOfSquares, second.SumOfProducts);
        return new(units, given.Denominator is not null, given.Covariate is not null) { Given = given };
    }

    /// <exception cref="InputException">Its lists differ in length. The place is the field's name.</exception>
    public static GroupSums OfValues(GroupInput group)
    {
        double[] values = group.Values;
        foreach (var (list, field) in new[] { (group.DenominatorValues, "denominatorValues"), (group.CovariateValues, "covariateValues") })
        {
            if (list is null || list.Length == values.Length) continue;
            throw new InputException(field,
                $"Has {Prose.Count(list.Length, "value")}, but values has {values.Length:N0}. Give one for each unit; null is a missing one.");
        }

        UnitSums units = default;
        UnitSums lacking = default;
        long dropped = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double times = group.Counts?[i] ?? 1;
            double denominator = group.DenominatorValues?[i] ?? 0;
            double covariate = group.CovariateValues?[i] ?? 0;
            if (double.IsNaN(values[i] + denominator)) dropped += (long)times;
            else if (double.IsNaN(covariate)) lacking.Add(values[i], denominator, covariate: 0, times);
            else units.Add(values[i], denominator, covariate, times);
        }
        return new(units, group.DenominatorValues is not null, group.CovariateValues is not null)
        {
            Lacking = lacking,
            Dropped = dropped,
        };
    }

    public double MeanOf(UnitScore variable)
    {
        var (origin, offset) = Units.MeanOf(variable);
        return origin + offset;
    }

    /// <summary>With the units that lack the covariate among the rest, as if they had this value of it.</summary>
    public GroupSums Filled(double covariate)
    {
        var all = Units;
        all.Merge(Lacking.WithCovariate(covariate));
        return this with { Units = all };
    }

    /// <param name="slope">What each unit's score loses for one unit of its covariate.</param>
    /// <param name="shift">What the centre loses.</param>
    public SampleSummary Summarise(double slope = 0, double shift = 0)
    {
        long n = Units.N;
        var score = Score with { Covariate = -slope };
        var (origin, offset) = IsRatio ? (Ratio, 0) : Units.MeanOf(UnitScore.Y);
        double scatter = ScatterOf(score);
        return new(new(n, origin, offset - shift, Math.Sqrt(scatter / (n - 1))))
        {
            // A query gives only the cubes of y, whose skewness then stands in for that of the score.
            Skewness = Given is null ? SkewnessOf(score) : Given.SumOfCubes is null ? double.NaN : SkewnessOf(UnitScore.Y),
            Least = Given is null && !HasCovariate ? Units.Least : double.NaN,

            // Values that are never negative have Σy·Σy³ ≥ (Σy²)², by the Cauchy-Schwarz inequality.
            MayBeAmounts = Given is null
                ? Units.Least >= 0
                : Given.SumOfCubes is null ? null
                : Given.Sum >= 0 && Given.Sum * Given.SumOfCubes >= (1 - MostRounding) * Given.SumOfSquares * Given.SumOfSquares,
            IsRatio = IsRatio,
            Dropped = Dropped,
        };
    }

    /// <summary>A score's sum of squares about its mean; NaN if rounding has erased it from a query's sums.</summary>
    public double ScatterOf(UnitScore score)
    {
        double scatter = Units.CentredProducts(score, score);
        double size = Units.SizeOf(score);
        if (scatter > LeastVariance * size) return scatter;
        bool isExact = Given is null || (size < LargestExact && double.IsInteger(MeanOf(UnitScore.Y)) && double.IsInteger(size));
        return isExact && double.IsFinite(scatter) ? 0 : double.NaN;
    }

    private double SkewnessOf(UnitScore score)
    {
        double variance = ScatterOf(score) / Units.N;
        if (variance == 0) return 0;
        double skewness = Units.CentredCubes(score) / Units.N / variance / Math.Sqrt(variance);

        // No n values are more skewed than √n, so rounding has erased the digits of anything larger.
        return skewness * skewness <= Units.N ? skewness : double.NaN;
    }

    // The most that the sum of squares about the mean can be, given rounding.
    private static double LargestScatter(long n, double sum, double squares, string field)
    {
        double least = sum * (sum / n);
        double scatter = squares - least + MostRounding * Math.Abs(squares);
        if (scatter >= 0) return scatter;
        throw new InputException(field, Invariant(
            $"{n:N0} values that sum to {sum} have squares that sum to at least {least:G6}, but this is {squares}. ") +
            "Give the sum of each unit's squared value, not of its squared distance from the mean.");
    }
}
