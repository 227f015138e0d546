using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Inputs;

/// <summary>
/// At least one finite value, in the caller's order, or rows that each stand for several. Its sorted
/// form and moments are worked out once, when first needed.
/// </summary>
/// <remarks>
/// <see cref="Count"/>, <see cref="Values"/>, <see cref="Sorted"/> and <see cref="Order"/> write a counted sample
/// out, or refuse if it is too large. So code that knows nothing of counts may be slow, but is never wrong.
/// </remarks>
public sealed class Sample
{
    private readonly double[] rows;
    private readonly Lazy<Moments>? moments;
    private readonly Lazy<Shape>? shape;
    private double[]? sorted;
    private int[]? order;
    private Tally? tally;
    private Sample? repeated;
    private Sample? logarithms;

    // An estimate, its check and its tests all ask for the same paired differences.
    private Subtraction? latest;

    internal Sample(double[] rows, RowCounts? counts = null)
    {
        this.rows = rows;
        Counts = counts;
        moments = new(() => counts is null ? Moments.Of(rows) : Moments.Of(rows, counts.Each, N));
        shape = new(() => Shape.Of(rows, counts?.Each, Moments));
    }

    /// <summary>A sample without rows. Only <c>SummarisedEffects</c> and group means may be given one.</summary>
    internal Sample(SampleSummary summary)
    {
        rows = [];
        Summary = summary;
    }

    /// <summary>How many values it has.</summary>
    public long N => Summary?.Moments.Count ?? Counts?.Total ?? rows.Length;

    public bool HasValues => Summary is null;

    /// <summary>Null for a sample that has its values.</summary>
    internal SampleSummary? Summary { get; }

    /// <summary>The length of <see cref="Values"/>.</summary>
    public int Count => Counts?.RepeatedLength ?? rows.Length;

    public ReadOnlySpan<double> Values => Repeated.rows;

    public double Median => Tally.Median;

    /// <summary>Null if each row is one value.</summary>
    internal RowCounts? Counts { get; }

    internal bool IsCounted => Counts is not null;

    internal ReadOnlySpan<double> Rows => rows;

    internal int RowCount => rows.Length;

    /// <summary>The same values with a row each.</summary>
    internal Sample Repeated => Counts is null ? this : repeated ??= new(Counts.Repeat(rows));

    /// <summary>The rows in ascending order, with their counts.</summary>
    internal Tally Tally => tally ??= Counts is null ? new(Sorted) : CountedTally(Counts.Each);

    internal Moments Moments => Summary?.Moments ?? moments!.Value;

    /// <summary>A summary that does not tell its shape is taken as normal.</summary>
    internal Shape Shape => Summary is null ? shape!.Value : new(double.IsNaN(Summary.Skewness) ? 0 : Summary.Skewness, Kurtosis: 3);

    /// <summary>Whether no value is negative, as far as is known.</summary>
    internal bool MayBeAmounts => Summary is null ? Least >= 0 : Summary.MayBeAmounts ?? Moments.Mean >= 0;

    /// <summary>One of its values near the median, to measure the others from.</summary>
    internal double Middle => Tally[N / 2];

    internal double Least => Summary?.Least ?? Tally.Entries[0];

    internal double Greatest => Tally.Entries[^1];

    internal double Range => Greatest - Least;

    internal bool IsConstant => !Rows.ContainsAnyExcept(rows[0]);

    /// <summary>The values in ascending order. Shared: never write to it.</summary>
    internal double[] Sorted => Counts is null ? sorted ??= SortedCopy(places: null) : Repeated.Sorted;

    /// <summary>Where in <see cref="Values"/> each of <see cref="Sorted"/> came from. Shared: never write to it.</summary>
    internal int[] Order => Repeated.RowOrder;

    /// <summary>The row that each entry of <see cref="Tally"/> came from. Shared: never write to it.</summary>
    internal int[] RowOrder
    {
        get
        {
            if (order is not null) return order;
            int[] places = [.. Enumerable.Range(0, rows.Length)];
            sorted = SortedCopy(places);
            order = places;
            return order;
        }
    }

    /// <summary>The values' natural logarithms; null if a value is 0 or less.</summary>
    internal Sample? Logarithms => Least > 0 ? logarithms ??= Map(Math.Log) : null;

    internal bool HasTies => Tally.Levels(atLeast: 2).Any();

    /// <summary>Two means or spreads of these values are the same if they differ by no more than this.</summary>
    internal double Tolerance => HasValues ? Rounding.Tolerance(Least, Greatest) : 0;

    /// <summary>As <see cref="Tolerance"/>, for robust statistics: an outlier that they ignore must not blur them.</summary>
    internal double RobustTolerance
    {
        get
        {
            double lowerQuartile = Tally[N / 4];
            double upperQuartile = Tally[N - 1 - N / 4];
            return lowerQuartile < upperQuartile ? Rounding.Tolerance(lowerQuartile, upperQuartile) : Tolerance;
        }
    }

    /// <summary>How many values a row stands for.</summary>
    internal double CountAt(int row) => Counts?.Each[row] ?? 1;

    /// <summary>How many of them the jackknife leaves out.</summary>
    internal double LeftOutAt(int row) => Counts?.LeftOut(row) ?? 1;

    /// <summary>Other values of the same participants, one for each row.</summary>
    internal Sample WithRows(double[] others) => new(others, Counts);

    internal Sample Map(Converter<double, double> function) => WithRows(Array.ConvertAll(rows, function));

    /// <param name="withOrder">Whether <see cref="Order"/> is needed too, which takes twice as long.</param>
    internal Cost SortingCost(bool withOrder) => (withOrder || IsCounted ? 2 : 1) * Cost.Sorting(RowCount);

    /// <summary>Participant by participant, this sample minus another of the same size.</summary>
    internal Sample Minus(Sample other)
    {
        if (Counts != other.Counts) return Repeated.Minus(other.Repeated);
        if (latest is { } known && known.Subtracted == other) return known.Differences;

        var differences = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++) differences[i] = Rounding.Difference(rows[i], other.rows[i]);
        if (ConstantWithinRounding(differences, other) is { } constant) Array.Fill(differences, constant);

        var subtraction = new Subtraction(other, WithRows(differences));
        latest = subtraction;
        return subtraction.Differences;
    }

    /// <summary>Sorts several samples side by side, ahead of their use.</summary>
    internal static void Sort(Compute compute, IReadOnlyList<Sample> samples, bool withOrder = false)
    {
        if (!samples[0].HasValues) return;
        double secondsEach = samples.Average(sample => Cost.Sorting(sample.RowCount).Seconds);
        compute.For(samples.Count, secondsEach, i =>
        {
            if (withOrder) _ = samples[i].RowOrder;
            _ = samples[i].Tally;
        });
    }

    private Tally CountedTally(double[] counts)
    {
        int[] places = RowOrder;
        var running = new double[rows.Length + 1];
        for (int entry = 0; entry < places.Length; entry++) running[entry + 1] = running[entry] + counts[places[entry]];
        return new(sorted!, running);
    }

    // The one value, 0 if it can be, that every difference has to within the rounding of its own row.
    private double? ConstantWithinRounding(double[] differences, Sample other)
    {
        double lowest = double.NegativeInfinity;
        double highest = double.PositiveInfinity;
        for (int i = 0; i < rows.Length && lowest <= highest; i++)
        {
            bool isExact = double.IsInteger(rows[i]) && double.IsInteger(other.rows[i]);
            double size = Math.Max(Math.Abs(rows[i]), Math.Abs(other.rows[i]));
            double rounding = isExact ? 0 : Rounding.Tolerance(size, size);
            lowest = Math.Max(lowest, differences[i] - rounding);
            highest = Math.Min(highest, differences[i] + rounding);
        }
        if (lowest > highest) return null;
        return lowest <= 0 && highest >= 0 ? 0 : Math.Clamp(differences[0], lowest, highest);
    }

    private double[] SortedCopy(int[]? places)
    {
        double[] copy = [.. rows];
        Sorting.Sort(copy, places.AsSpan());
        return copy;
    }

    private sealed record Subtraction(Sample Subtracted, Sample Differences);
}
