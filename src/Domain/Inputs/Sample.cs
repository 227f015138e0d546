using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Inputs;

/// <summary>
/// At least one finite value, in the caller's order. Its sorted form and moments are worked out once,
/// when first needed.
/// </summary>
public sealed class Sample
{
    private readonly double[] values;
    private readonly Lazy<Moments> moments;
    private readonly Lazy<Shape> shape;
    private double[]? sorted;
    private int[]? order;
    private Sample? logarithms;

    // An estimate, its check and its tests all ask for the same paired differences.
    private Subtraction? latest;

    internal Sample(double[] values)
    {
        this.values = values;
        moments = new(() => Moments.Of(values));
        shape = new(() => Shape.Of(values, Moments));
    }

    public int Count => values.Length;

    public ReadOnlySpan<double> Values => values;

    internal Moments Moments => moments.Value;

    internal Shape Shape => shape.Value;

    public double Median => Sorted[(Count - 1) / 2] / 2 + Sorted[Count / 2] / 2;

    /// <summary>One of its values near the median, to measure the others from.</summary>
    internal double Middle => Sorted[Count / 2];

    internal double Range => Sorted[^1] - Sorted[0];

    internal bool IsConstant => !Values.ContainsAnyExcept(values[0]);

    /// <summary>The values in ascending order. Shared: never write to it.</summary>
    internal double[] Sorted => sorted ??= SortedCopy(rows: null);

    /// <summary>The row that each of <see cref="Sorted"/> came from. Shared: never write to it.</summary>
    internal int[] Order
    {
        get
        {
            if (order is not null) return order;
            int[] rows = [.. Enumerable.Range(0, Count)];
            sorted = SortedCopy(rows);
            order = rows;
            return order;
        }
    }

    /// <summary>The values' natural logarithms; null if a value is 0 or less.</summary>
    internal Sample? Logarithms => Sorted[0] > 0 ? logarithms ??= new(Array.ConvertAll(values, Math.Log)) : null;

    internal bool HasTies => Enumerable.Range(1, Count - 1).Any(i => Sorted[i] == Sorted[i - 1]);

    /// <summary>Two means or spreads of these values are the same if they differ by no more than this.</summary>
    internal double Tolerance => Rounding.Tolerance(Sorted[0], Sorted[^1]);

    /// <summary>As <see cref="Tolerance"/>, for robust statistics: an outlier that they ignore must not blur them.</summary>
    internal double RobustTolerance
    {
        get
        {
            double lowerQuartile = Sorted[Count / 4];
            double upperQuartile = Sorted[^(1 + Count / 4)];
            return lowerQuartile < upperQuartile ? Rounding.Tolerance(lowerQuartile, upperQuartile) : Tolerance;
        }
    }

    /// <param name="withOrder">Whether <see cref="Order"/> is needed too, which takes twice as long.</param>
    internal Cost SortingCost(bool withOrder) => (withOrder ? 2 : 1) * Cost.Sorting(Count);

    /// <summary>Row by row, this sample minus another of the same length.</summary>
    internal Sample Minus(Sample other)
    {
        if (latest is { } known && known.Subtracted == other) return known.Differences;

        var differences = new double[Count];
        for (int i = 0; i < Count; i++) differences[i] = Rounding.Difference(values[i], other.values[i]);
        if (ConstantWithinRounding(differences, other) is { } constant) Array.Fill(differences, constant);

        var subtraction = new Subtraction(other, new Sample(differences));
        latest = subtraction;
        return subtraction.Differences;
    }

    /// <summary>Sorts several samples side by side, ahead of their use.</summary>
    internal static void Sort(Compute compute, IReadOnlyList<Sample> samples, bool withOrder = false)
    {
        double secondsEach = samples.Average(sample => Cost.Sorting(sample.Count).Seconds);
        compute.For(samples.Count, secondsEach, i =>
        {
            if (withOrder) _ = samples[i].Order;
            else _ = samples[i].Sorted;
        });
    }

    // The one value, 0 if it can be, that every difference has to within the rounding of its own row.
    private double? ConstantWithinRounding(double[] differences, Sample other)
    {
        double lowest = double.NegativeInfinity;
        double highest = double.PositiveInfinity;
        for (int i = 0; i < Count && lowest <= highest; i++)
        {
            bool isExact = double.IsInteger(values[i]) && double.IsInteger(other.values[i]);
            double size = Math.Max(Math.Abs(values[i]), Math.Abs(other.values[i]));
            double rounding = isExact ? 0 : Rounding.Tolerance(size, size);
            lowest = Math.Max(lowest, differences[i] - rounding);
            highest = Math.Min(highest, differences[i] + rounding);
        }
        if (lowest > highest) return null;
        return lowest <= 0 && highest >= 0 ? 0 : Math.Clamp(differences[0], lowest, highest);
    }

    private double[] SortedCopy(int[]? rows)
    {
        double[] copy = [.. values];
        Sorting.Sort(copy, rows.AsSpan());
        return copy;
    }

    private sealed record Subtraction(Sample Subtracted, Sample Differences);
}
