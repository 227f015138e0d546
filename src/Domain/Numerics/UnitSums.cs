using System.Runtime.CompilerServices;

namespace EstimationApi.Domain.Numerics;

/// <summary>A weighted sum of one unit's numbers: Constant + Value·y + Denominator·d + Covariate·x.</summary>
internal readonly record struct UnitScore(double Constant = 0, double Value = 0, double Denominator = 0, double Covariate = 0)
{
    public static readonly UnitScore One = new(Constant: 1);
    public static readonly UnitScore Y = new(Value: 1);
    public static readonly UnitScore D = new(Denominator: 1);
    public static readonly UnitScore X = new(Covariate: 1);

    public double this[int variable] => variable switch { 0 => Constant, 1 => Value, 2 => Denominator, _ => Covariate };
}

/// <summary>
/// All that a mean, a ratio metric or a covariate needs from a group's units: the sums of their value y, denominator d
/// and covariate x, and of all their products of two and of three.
/// </summary>
/// <remarks>
/// Each variable is measured from its first value, so a large shared offset costs no digits. The same units, added
/// and merged in the same order, give the same digits on any hardware. The default value holds no units.
/// </remarks>
public struct UnitSums
{
    // A unit is (1, y, d, x), so its products of three include the count, the plain sums and the products of two.
    private const int Variables = 4;
    private const int Triples = 20;

    // Where the sums of 1, y, y², d², x² and y³ are kept.
    private const int OfOnes = 0;
    private const int OfValues = 1;
    private const int OfSquares = 4;
    private const int OfDenominatorSquares = 7;
    private const int OfCovariateSquares = 9;
    private const int OfCubes = 10;

    private static readonly (int I, int J, int K)[] Factors =
    [
        .. from i in Enumerable.Range(0, Variables)
           from j in Enumerable.Range(i, Variables - i)
           from k in Enumerable.Range(j, Variables - j)
           select (i, j, k),
    ];

    private double originY;
    private double originD;
    private double originX;
    private double least;
    private Products sums;

    public readonly long N => (long)sums[OfOnes];

    /// <summary>The least value or denominator.</summary>
    internal readonly double Least => least;

    /// <summary>Adds a unit of a plain mean. Its value must be finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (sums[OfOnes] == 0) originY = least = value;
        double y = value - originY;
        least = double.MinNative(least, value);
        sums[OfOnes]++;
        sums[OfValues] += y;
        sums[OfSquares] += y * y;
        sums[OfCubes] += y * y * y;
    }

    /// <summary>Adds a unit, so many times. Give 0 for a denominator or a covariate that the metric lacks.</summary>
    public void Add(double value, double denominator, double covariate, double times = 1)
    {
        if (times == 0) return;
        if (sums[OfOnes] == 0) (originY, originD, originX, least) = (value, denominator, covariate, value);
        least = double.MinNative(least, double.MinNative(value, denominator));
        ReadOnlySpan<double> unit = [1, value - originY, denominator - originD, covariate - originX];
        int next = 0;
        for (int i = 0; i < Variables; i++)
        {
            for (int j = i; j < Variables; j++)
            {
                double pair = times * unit[i] * unit[j];
                for (int k = j; k < Variables; k++) sums[next++] += pair * unit[k];
            }
        }
    }

    /// <summary>Adds each unit to its cell's sums, and returns how many were dropped for a missing value or denominator.</summary>
    /// <param name="lacking">Takes the units whose covariate alone is missing. It may be empty without covariates.</param>
    /// <param name="cells">Each unit's index in the sums; a negative one skips it.</param>
    /// <param name="values">NaN is a missing number. The next two lists are empty for a metric that lacks them.</param>
    public static int AddBatch(
        Span<UnitSums> sums, Span<UnitSums> lacking, ReadOnlySpan<int> cells,
        ReadOnlySpan<double> values, ReadOnlySpan<double> denominators, ReadOnlySpan<double> covariates)
    {
        if (denominators.IsEmpty && covariates.IsEmpty) return AddPlain(sums, cells, values[..cells.Length]);
        int dropped = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i] < 0) continue;
            double denominator = denominators.IsEmpty ? 0 : denominators[i];
            double covariate = covariates.IsEmpty ? 0 : covariates[i];
            if (double.IsNaN(values[i] + denominator)) dropped++;
            else if (double.IsNaN(covariate)) lacking[cells[i]].Add(values[i], denominator, covariate: 0);
            else sums[cells[i]].Add(values[i], denominator, covariate);
        }
        return dropped;
    }

    private static int AddPlain(Span<UnitSums> sums, ReadOnlySpan<int> cells, ReadOnlySpan<double> values)
    {
        int dropped = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            var (cell, value) = (cells[i], values[i]);
            if (cell < 0) continue;
            if (double.IsNaN(value)) dropped++;
            else sums[cell].Add(value);
        }
        return dropped;
    }

    /// <summary>Adds the units of another part of the same group.</summary>
    public void Merge(in UnitSums other)
    {
        if (other.N == 0) return;
        if (N == 0)
        {
            this = other;
            return;
        }

        ReadOnlySpan<UnitScore> moved =
        [
            UnitScore.One,
            new(other.originY - originY, Value: 1),
            new(other.originD - originD, Denominator: 1),
            new(other.originX - originX, Covariate: 1),
        ];
        for (int triple = 0; triple < Triples; triple++)
        {
            var (i, j, k) = Factors[triple];
            sums[triple] += other.SumOf(moved[i], moved[j], moved[k]);
        }
        least = Math.Min(least, other.least);
    }

    /// <summary>As plain numbers, which is how a request carries them.</summary>
    internal readonly double[] ToNumbers() => [originY, originD, originX, least, .. sums];

    internal static UnitSums FromNumbers(ReadOnlySpan<double> numbers)
    {
        var all = new UnitSums { originY = numbers[0], originD = numbers[1], originX = numbers[2], least = numbers[3] };
        numbers[Variables..].CopyTo(all.sums);
        return all;
    }

    /// <summary>From the plain sums of y, y² and y³.</summary>
    internal static UnitSums OfPowers(long n, double sum, double squares, double cubes)
    {
        UnitSums all = default;
        (all.sums[OfOnes], all.sums[OfValues], all.sums[OfSquares], all.sums[OfCubes]) = (n, sum, squares, cubes);
        return all;
    }

    /// <summary>Gives it the plain sums of d or else x, of its square and of its product with y.</summary>
    internal void SetSecond(bool isDenominator, double sum, double squares, double products)
    {
        int variable = isDenominator ? 2 : 3;
        sums[Array.IndexOf(Factors, (0, 0, variable))] = sum;
        sums[Array.IndexOf(Factors, (0, variable, variable))] = squares;
        sums[Array.IndexOf(Factors, (0, 1, variable))] = products;
    }

    /// <summary>For units that all have one covariate: the same with another.</summary>
    internal readonly UnitSums WithCovariate(double covariate) => this with { originX = covariate };

    /// <summary>The size of the terms that cancel in a score's sum of squares about its mean.</summary>
    internal readonly double SizeOf(UnitScore score)
    {
        static double Term(double weight, double squares) => weight == 0 ? 0 : weight * weight * squares;
        return Term(score.Value, sums[OfSquares]) + Term(score.Denominator, sums[OfDenominatorSquares])
            + Term(score.Covariate, sums[OfCovariateSquares]);
    }

    /// <summary>The mean of y, d or x, as its first value and the rest.</summary>
    internal readonly (double Origin, double Offset) MeanOf(UnitScore variable) =>
        (variable.Value * originY + variable.Denominator * originD + variable.Covariate * originX, OffsetOf(variable));

    /// <summary>The sum of the products of two scores, each less its own mean.</summary>
    internal readonly double CentredProducts(UnitScore a, UnitScore b) => SumOf(UnitScore.One, Centred(a), Centred(b));

    /// <summary>The sum of a score's cubes about its mean.</summary>
    internal readonly double CentredCubes(UnitScore score)
    {
        var centred = Centred(score);
        return SumOf(centred, centred, centred);
    }

    private readonly UnitScore Centred(UnitScore score) => score with { Constant = -OffsetOf(score) };

    private readonly double OffsetOf(UnitScore score) =>
        (score.Value * sums[1] + score.Denominator * sums[2] + score.Covariate * sums[3]) / sums[OfOnes];

    // Σa·b·c over the units, whose variables are measured from their origins.
    private readonly double SumOf(UnitScore a, UnitScore b, UnitScore c)
    {
        double total = 0;
        for (int triple = 0; triple < Triples; triple++)
        {
            if (sums[triple] == 0) continue;
            var (i, j, k) = Factors[triple];
            double weight =
                a[i] * (b[j] * c[k] + b[k] * c[j]) + a[j] * (b[i] * c[k] + b[k] * c[i]) + a[k] * (b[i] * c[j] + b[j] * c[i]);
            int repeats = i == k ? 6 : i == j || j == k ? 2 : 1;
            if (weight != 0) total += weight / repeats * sums[triple];
        }
        return total;
    }

    [InlineArray(Triples)]
    private struct Products
    {
        private double first;
    }
}
