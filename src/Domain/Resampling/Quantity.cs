using System.Collections.Immutable;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Resampling;

internal delegate double Formula(ReadOnlySpan<double> parts);

/// <summary>A statistic's own standard error, in the data and in each resample.</summary>
internal sealed record StandardErrors(double Observed, double[] Replicates)
{
    /// <summary>Of a weighted sum of independent parts.</summary>
    public static StandardErrors OfSum(StandardErrors[] parts, double[] weights)
    {
        double observed = 0;
        var replicates = new double[parts[0].Replicates.Length];
        foreach (var (part, weight) in parts.Zip(weights))
        {
            observed = Elementary.Hypot(observed, weight * part.Observed);
            for (int r = 0; r < replicates.Length; r++)
                replicates[r] = Elementary.Hypot(replicates[r], weight * part.Replicates[r]);
        }
        return new(observed, replicates);
    }

    /// <summary>Of the sum or difference of two independent parts.</summary>
    public StandardErrors With(StandardErrors other) => new(
        Elementary.Hypot(Observed, other.Observed), [.. Replicates.Zip(other.Replicates, Elementary.Hypot)]);
}

/// <summary>
/// A number computed from the data, together with what it becomes in each resample and with each
/// participant left out. Quantities combine like numbers, so a difference or a ratio needs no
/// resampling code of its own.
/// </summary>
/// <param name="Replicates">
/// In drawing order, NaN where undefined. Empty if nothing was resampled or the number cannot vary.
/// </param>
/// <param name="Tolerance">Two of its values are the same if they differ by no more.</param>
/// <param name="LeaveOneOut">
/// For each stream it depends on, its values without each participant in turn. Worked out only when called.
/// </param>
internal sealed record Quantity(
    double Estimate, double[] Replicates, double Tolerance, IReadOnlyDictionary<int, Func<double[]>> LeaveOneOut)
{
    /// <summary>The tolerance of a number without units that is of order 1.</summary>
    public const double Unitless = 1e-12;

    public Quantity(double estimate, double[] replicates, double tolerance, Column column, Func<double[]> leaveOneOut)
        : this(estimate, replicates, tolerance, new Dictionary<int, Func<double[]>> { [column.Stream] = leaveOneOut })
    {
    }

    /// <summary>What a studentized interval divides by; null unless the resampler needs it.</summary>
    public StandardErrors? Errors { get; init; }

    /// <summary>Turns the interval that its replicates give into the one to report. Combining quantities drops it.</summary>
    public Func<IntervalFamily, IntervalFamily> Adjustment { get; private init; } = family => family;

    /// <summary>Whether a Harrell-Davis quantile in it has sample quantiles for replicates, because of ties.</summary>
    public bool KeepsTies { get; init; }

    /// <summary>The streams whose <see cref="LeaveOneOut"/> has a value for each counted row, not for each participant.</summary>
    public ImmutableDictionary<int, RowCounts> Counted { get; init; } = [];

    /// <param name="leaveOneOut">One value for each of the column's rows, without <see cref="Sample.LeftOutAt"/> of it.</param>
    public static Quantity OfRows(
        double estimate, double[] replicates, double tolerance, Column column, Func<double[]> leaveOneOut) =>
        new Quantity(estimate, replicates, tolerance, column, leaveOneOut).ByRowsOf(column);

    public static Quantity Constant(double value) =>
        new(value, Replicates: [], Tolerance: 0, new Dictionary<int, Func<double[]>>());

    public static Quantity SizeOf(Column column)
    {
        var sample = column.Sample;
        double[] Fewer() => [.. Enumerable.Range(0, sample.RowCount).Select(row => sample.N - sample.LeftOutAt(row))];
        return OfRows(sample.N, replicates: [], tolerance: 0, column, Fewer);
    }

    public static Quantity Combine(Formula formula, double tolerance, params Quantity[] parts)
    {
        double[] replicates = Apply(formula, parts, part => part.Replicates);
        return Combine(formula, replicates, tolerance, parts);
    }

    /// <summary>The standard errors are combined as for independent parts.</summary>
    public static Quantity WeightedSum(Quantity[] parts, double[] weights)
    {
        double Total(ReadOnlySpan<double> terms)
        {
            double total = 0;
            for (int i = 0; i < terms.Length; i++) total += weights[i] * terms[i];
            return total;
        }

        var sum = Combine(Total, parts.Sum(part => part.Tolerance), parts);
        if (parts.Any(part => part.Errors is null)) return sum;
        return sum with { Errors = StandardErrors.OfSum([.. parts.Select(part => part.Errors!)], weights) };
    }

    /// <summary>Notes that this column's leave-one-out values are by its rows.</summary>
    public Quantity ByRowsOf(Column column) =>
        column.Sample.Counts is { } counts ? this with { Counted = Counted.SetItem(column.Stream, counts) } : this;

    /// <summary>The replicates themselves if all are defined, so never write to it.</summary>
    public double[] DefinedReplicates() =>
        Elementwise.AreFinite(Replicates) ? Replicates : Array.FindAll(Replicates, double.IsFinite);

    /// <summary>With one more step in its <see cref="Adjustment"/>.</summary>
    public Quantity Adjusted(Func<IntervalFamily, IntervalFamily> step) =>
        this with { Adjustment = family => step(Adjustment(family)) };

    /// <summary>With a bootstrap interval that is widened to hold a formula's.</summary>
    public Quantity Holding(IntervalFamily formula) =>
        Adjusted(family => family.Holding(formula) with { Method = family.Method.Widened });

    /// <summary>With bounds inside a range, except where a textbook's interval is asked for.</summary>
    public Quantity Within(EffectRange range, IntervalOptions intervals) =>
        intervals.Textbook ? this : Adjusted(family => family.Within(range));

    /// <param name="factor">Multiplies the level's normal quantile; null leaves it.</param>
    public Quantity Stretched(double? factor) => factor is { } by ? Adjusted(family => family.Stretched(by)) : this;

    public Quantity Map(Func<double, double> function, double tolerance) =>
        Combine(only => function(only[0]), tolerance, this);

    public Quantity Plus(Quantity other) =>
        Combine(both => both[0] + both[1], Tolerance + other.Tolerance, this, other);

    /// <summary>The standard errors are combined as for independent samples.</summary>
    public Quantity Minus(Quantity other)
    {
        var difference = Combine(
            both => both[0] - both[1], ReplicatesMinus(other), Tolerance + other.Tolerance, [this, other]);
        return difference with { Errors = other.Errors is null ? Errors : Errors?.With(other.Errors) };
    }

    private static Quantity Combine(Formula formula, double[] replicates, double tolerance, Quantity[] parts)
    {
        var leaveOneOut = new Dictionary<int, Func<double[]>>();
        foreach (int stream in parts.SelectMany(part => part.LeaveOneOut.Keys))
            leaveOneOut[stream] = () => Apply(formula, parts, part => part.WithoutEachOf(stream));

        double estimate = formula(Array.ConvertAll(parts, part => part.Estimate));
        var counted = parts.Aggregate(parts[0].Counted, (all, part) => all.SetItems(part.Counted));
        return new(estimate, replicates, tolerance, leaveOneOut) { Counted = counted, KeepsTies = parts.Any(part => part.KeepsTies) };
    }

    // A part without a series keeps its estimate.
    private static double[] Apply(Formula formula, Quantity[] parts, Converter<Quantity, double[]> seriesOf)
    {
        double[][] series = Array.ConvertAll(parts, seriesOf);
        double[] arguments = Array.ConvertAll(parts, part => part.Estimate);
        var results = new double[series.Max(values => values.Length)];
        for (int i = 0; i < results.Length; i++)
        {
            for (int part = 0; part < series.Length; part++)
                if (series[part].Length > 0) arguments[part] = series[part][i];
            results[i] = formula(arguments);
        }
        return results;
    }

    private double[] WithoutEachOf(int stream) => LeaveOneOut.GetValueOrDefault(stream)?.Invoke() ?? [];

    // The commonest combination, so it does without a formula's call for each replicate.
    private double[] ReplicatesMinus(Quantity other)
    {
        if (other.Replicates.Length > 0) return Elementwise.Differences(Replicates, other.Replicates);
        double[] differences = Elementwise.Copy(Replicates);
        Elementwise.Rescale(differences, factor: 1, shift: -other.Estimate);
        return differences;
    }
}
