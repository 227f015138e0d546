using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

internal delegate double Formula(ReadOnlySpan<double> parts);

/// <summary>A statistic's own standard error, in the data and in each resample: what a studentized interval divides by.</summary>
internal sealed record StandardErrors(double Observed, double[] Replicates);

/// <summary>
/// A number computed from the data, together with what it becomes in each resample and with each participant left out.
/// Quantities combine like numbers, so a difference or a ratio needs no resampling code of its own.
/// </summary>
/// <param name="Replicates">In drawing order, NaN where undefined. Empty if nothing was resampled or the number cannot vary.</param>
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

    public StandardErrors? Errors { get; init; }

    public static Quantity Constant(double value) => new(value, [], 0, new Dictionary<int, Func<double[]>>());

    public static Quantity SizeOf(Column column) =>
        new(column.Count, [], 0, column, () => [.. Enumerable.Repeat(column.Count - 1.0, column.Count)]);

    public static Quantity Combine(Formula formula, double tolerance, params Quantity[] parts) =>
        Combine(formula, Apply(formula, parts, [.. parts.Select(part => part.Replicates)]), tolerance, parts);

    /// <summary>The replicates themselves if all are defined, so never write to it.</summary>
    public double[] DefinedReplicates()
    {
        foreach (double value in Replicates)
            if (!double.IsFinite(value)) return Array.FindAll(Replicates, double.IsFinite);
        return Replicates;
    }

    public Quantity Map(Func<double, double> function, double tolerance) => Combine(parts => function(parts[0]), tolerance, this);

    public Quantity Plus(Quantity other) => Combine(parts => parts[0] + parts[1], Tolerance + other.Tolerance, this, other);

    /// <summary>The standard errors are combined as for independent samples.</summary>
    public Quantity Minus(Quantity other)
    {
        double[] differences = [.. Replicates];
        if (other.Replicates.Length == 0) for (int r = 0; r < differences.Length; r++) differences[r] -= other.Estimate;
        else for (int r = 0; r < differences.Length; r++) differences[r] -= other.Replicates[r];

        return Combine(parts => parts[0] - parts[1], differences, Tolerance + other.Tolerance, [this, other]) with
        {
            Errors = (Errors, other.Errors) is ({ } mine, { } theirs)
                ? new(Elementary.Hypot(mine.Observed, theirs.Observed), [.. mine.Replicates.Zip(theirs.Replicates, Elementary.Hypot)])
                : Errors,
        };
    }

    private static Quantity Combine(Formula formula, double[] replicates, double tolerance, Quantity[] parts)
    {
        var leaveOneOut = new Dictionary<int, Func<double[]>>();
        foreach (var part in parts)
        {
            foreach (int stream in part.LeaveOneOut.Keys)
            {
                leaveOneOut[stream] = () =>
                    Apply(formula, parts, [.. parts.Select(one => one.LeaveOneOut.GetValueOrDefault(stream)?.Invoke() ?? [])]);
            }
        }
        return new(formula(Array.ConvertAll(parts, part => part.Estimate)), replicates, tolerance, leaveOneOut);
    }

    // A part without a series keeps its estimate.
    private static double[] Apply(Formula formula, Quantity[] parts, double[][] series)
    {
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
}
