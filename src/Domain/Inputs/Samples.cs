namespace EstimationApi.Domain.Inputs;

/// <summary>Values as a request gave them, NaN standing for a missing one, and their place in that request.</summary>
public readonly record struct RawValues(double[] Values, string Place);

/// <summary>Turns raw values into samples: drops what is missing, says so, and refuses what is too small.</summary>
public static class Samples
{
    public static Sample Independent(RawValues raw, Warnings warnings, int minimum = 2)
    {
        raw = RoundingTwins.Merge(raw, warnings);
        double[] kept = WithoutGaps(raw.Values);
        int dropped = raw.Values.Length - kept.Length;
        if (kept.Length < minimum) throw TooFew(raw.Place, Prose.Count(minimum, "value"), kept.Length, dropped);
        if (dropped > 0)
            warnings.Add(WarningCode.MissingValues, $"Dropped {Prose.Count(dropped, "missing value")} from {raw.Place}.");
        return new Sample(kept);
    }

    /// <summary>Columns whose row i is one participant. A row with a gap is dropped from all of them.</summary>
    /// <param name="unit">What messages call a row. Left out, two columns make pairs.</param>
    public static Sample[] Linked(
        IReadOnlyList<RawValues> columns, Warnings warnings, int minimum = 2, string? unit = null)
    {
        RefuseUnequalLengths(columns);
        columns = [.. columns.Select(column => RoundingTwins.Merge(column, warnings))];
        bool[] hasGap = RowsWithGaps(columns);
        int dropped = hasGap.Count(true);
        int kept = hasGap.Length - dropped;
        unit ??= columns.Count == 2 ? "pair" : "row";
        if (kept < minimum) throw TooFew(columns[0].Place, Prose.Count(minimum, "complete " + unit), kept, dropped);
        if (dropped == 0) return [.. columns.Select(column => new Sample(column.Values))];

        string places = Names.All(columns.Select(column => column.Place));
        warnings.Add(WarningCode.MissingValues,
            $"Dropped {Prose.Count(dropped, unit)} with a missing value from {places}.");
        return [.. columns.Select(column => new Sample([.. column.Values.Where((_, row) => !hasGap[row])]))];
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

    private static InputException TooFew(string place, string needed, int kept, int dropped)
    {
        string besides = dropped > 0 ? $" besides {dropped} with a missing value" : "";
        return new(place, $"Needs at least {needed}, but has {kept}{besides}.");
    }
}
