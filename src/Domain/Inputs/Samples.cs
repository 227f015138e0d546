using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Inputs;

/// <summary>Values as a request gave them, NaN standing for a missing one, and their place in that request.</summary>
public readonly record struct RawValues(double[] Values, string Place)
{
    /// <summary>How often each value occurs; null for once.</summary>
    internal double[]? Counts { get; init; }

    /// <summary>Null where the rows must stay as they came, and so cannot be counted.</summary>
    internal Repetition? Repetition { get; init; }

    /// <summary>"xCounts" for x, and "groups[1].counts" for groups[1].values.</summary>
    internal string CountsPlace => Place.EndsWith(".values", StringComparison.Ordinal)
        ? Place[..^"values".Length] + "counts"
        : Place + "Counts";
}

/// <summary>Turns raw values into samples: drops what is missing, says so, and refuses what is too small.</summary>
public static class Samples
{
    public static Sample Independent(RawValues raw, Warnings warnings, int minimum = 2)
    {
        var rows = CompleteRows.Of([RoundingTwins.Merge(raw, warnings)]);
        if (rows.Kept < minimum) throw TooFew(raw.Place, Prose.Count(minimum, "value"), rows);
        if (rows.Dropped > 0)
        {
            warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(rows.Dropped, "missing value")} from {raw.Place}.");
        }
        return rows.ToSamples()[0];
    }

    /// <summary>Columns whose row i is one participant. A row with a gap is dropped from all of them.</summary>
    /// <param name="unit">What messages call a row. Left out, two columns make pairs.</param>
    public static Sample[] Linked(
        IReadOnlyList<RawValues> columns, Warnings warnings, int minimum = 2, string? unit = null)
    {
        RefuseUnequalLengths(columns);
        var rows = CompleteRows.Of([.. columns.Select(column => RoundingTwins.Merge(column, warnings))]);
        unit ??= columns.Count == 2 ? "pair" : "row";
        if (rows.Kept < minimum) throw TooFew(columns[0].Place, Prose.Count(minimum, "complete " + unit), rows);
        if (rows.Dropped > 0)
        {
            string places = Names.All(columns.Select(column => column.Place));
            warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(rows.Dropped, unit)} with a missing value from {places}.");
        }
        return rows.ToSamples();
    }

    /// <summary>Samples on one scale, which are to be compared with each other.</summary>
    public static Sample[] Comparable(IReadOnlyList<RawValues> raw, bool paired, Warnings warnings, int minimum = 2)
    {
        var merged = RoundingTwins.Merge(raw, warnings);
        if (paired) return Linked(merged, warnings, minimum);
        return Array.ConvertAll(merged, values => Independent(values, warnings, minimum));
    }

    /// <summary>The values themselves if they have no gaps.</summary>
    internal static double[] WithoutGaps(double[] values) =>
        values.Contains(double.NaN) ? Array.FindAll(values, value => !double.IsNaN(value)) : values;

    internal static void RefuseUnequalLengths(IReadOnlyList<RawValues> columns)
    {
        var first = columns[0];
        var unequal = columns.Where(column => column.Values.Length != first.Values.Length);
        InputException.ThrowIfAny(unequal.Select(column => new InputError(
            column.Place,
            $"Has {Prose.Count(column.Values.Length, "value")}, but {first.Place} has {first.Values.Length}. " +
            "Linked data need one value a participant in each; write null for a missing one.")));
    }

    internal static bool[] RowsWithGaps(IReadOnlyList<RawValues> columns)
    {
        var hasGap = new bool[columns[0].Values.Length];
        foreach (var (values, _) in columns)
            for (int row = 0; row < values.Length; row++) hasGap[row] |= double.IsNaN(values[row]);
        return hasGap;
    }

    private static InputException TooFew(string place, string needed, CompleteRows rows)
    {
        string besides = rows.Dropped > 0 ? $" besides {rows.Dropped} with a missing value" : "";
        return new(place, $"Needs at least {needed}, but has {rows.Kept}{besides}.");
    }
}
