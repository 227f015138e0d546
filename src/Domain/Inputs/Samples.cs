namespace EstimationApi.Domain.Inputs;

/// <summary>Values as a request gave them, NaN standing for a missing one, and their place in that request.</summary>
public readonly record struct RawValues(double[] Values, string Place);

/// <summary>Turns raw values into samples: drops what is missing, says so, and refuses what is too small.</summary>
public static class Samples
{
    public static Sample Independent(RawValues raw, Warnings warnings, int minimum = 2)
    {
        double[] kept = raw.Values.Contains(double.NaN) ? Array.FindAll(raw.Values, value => !double.IsNaN(value)) : raw.Values;
        int dropped = raw.Values.Length - kept.Length;
        if (kept.Length < minimum)
        {
            throw new InputException(raw.Place,
                $"Needs at least {Prose.Count(minimum, "value")}, but has {kept.Length}{Besides(dropped)}.");
        }
        if (dropped > 0) warnings.Add(WarningCode.MissingValues, $"Dropped {Prose.Count(dropped, "missing value")} from {raw.Place}.");
        return new Sample(kept);
    }

    /// <summary>Columns whose row i is one participant. A row with a gap is dropped from all of them.</summary>
    public static Sample[] Linked(IReadOnlyList<RawValues> columns, Warnings warnings, int minimum = 2)
    {
        var (first, firstPlace) = columns[0];
        InputException.ThrowIfAny(columns.Where(column => column.Values.Length != first.Length).Select(column => new InputError(
            column.Place,
            $"Has {Prose.Count(column.Values.Length, "value")}, but {firstPlace} has {first.Length}. " +
            "Linked data need one value a participant in each; write null for a missing one.")));

        var hasGap = new bool[first.Length];
        foreach (var (values, _) in columns)
            for (int row = 0; row < values.Length; row++) hasGap[row] |= double.IsNaN(values[row]);

        int dropped = hasGap.Count(true), kept = first.Length - dropped;
        string unit = columns.Count == 2 ? "pair" : "row";
        if (kept < minimum)
        {
            throw new InputException(firstPlace,
                $"Needs at least {Prose.Count(minimum, "complete " + unit)}, but has {kept}{Besides(dropped)}.");
        }
        if (dropped == 0) return [.. columns.Select(column => new Sample(column.Values))];

        string places = Names.All(columns.Select(column => column.Place));
        warnings.Add(WarningCode.MissingValues, $"Dropped {Prose.Count(dropped, unit)} with a missing value from {places}.");
        return [.. columns.Select(column => new Sample([.. column.Values.Where((_, row) => !hasGap[row])]))];
    }

    private static string Besides(int dropped) => dropped > 0 ? $" besides {dropped} with a missing value" : "";
}
