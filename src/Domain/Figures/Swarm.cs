using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>Spreads each group's points sideways, so that none hides another and each keeps its exact value.</summary>
/// <remarks>Points shrink until every swarm fits its column. One that does not fit with the smallest points is thinned.</remarks>
internal static class Swarm
{
    private const double Largest = 7, Crowded = 4, Smallest = 2.4;

    // The share of its place that a point fills.
    private const double PointFill = 0.92;

    // Points sit in lanes, so many to a diameter.
    private const int Lanes = 4;

    /// <summary>A layer of points for each group, around x = 0, 1, 2..., in front of any <see cref="TieBars"/>.</summary>
    /// <param name="length">The length of the value axis in pixels.</param>
    /// <param name="column">The width of one unit of the other axis in pixels.</param>
    /// <param name="fill">The share of its column that a swarm may take.</param>
    /// <param name="shift">Moves every swarm off the middle of its column.</param>
    /// <param name="color">Left out, each group has its own.</param>
    public static Layer[] Of(
        IReadOnlyList<Group> groups, Axis axis, int length, double column, double fill = 0.86, double shift = 0, string? color = null)
    {
        double[][] shown = [.. groups.Select(group => Thinning.Evenly(group.Sample.Sorted, Thinning.Allowance(groups.Count)))];
        double[]? Offsets(double[] values, double diameter) => Place(values, axis, length, diameter, fill * column);

        double diameter = Math.Clamp(Largest * Math.Pow(20.0 / shown.Max(values => values.Length), 0.17), Smallest, Largest);
        diameter = Math.Round(diameter, 1);
        foreach (double[] values in shown)
            while (diameter > Smallest && Offsets(values, diameter) is null) diameter = Math.Max(Smallest, diameter * 0.9);

        Layer[] swarms = [.. groups.Select((group, index) =>
        {
            double[] values = shown[index];
            double[]? offsets;
            while ((offsets = Offsets(values, diameter)) is null) values = Thinning.Evenly(group.Sample.Sorted, values.Length * 4 / 5);

            double[] x = Array.ConvertAll(offsets, offset => Math.Round(index + shift + offset / column, 4) + 0.0);
            return Draw.Points(Role.Sample, x, values, Math.Round(PointFill * diameter, 2), color ?? Palette.Of(index, groups.Count)) with
            {
                Name = group.Name,
                ThinnedFrom = Thinning.From(group.Sample.Count, values.Length),
            };
        })];
        return diameter < Crowded ? [.. TieBars.Behind(swarms, groups, axis, length, diameter / column, shift), .. swarms] : swarms;
    }

    /// <summary>From the lowest value up, each point takes the free lane nearest the middle. Null if one finds none.</summary>
    private static double[]? Place(double[] ascending, Axis axis, int length, double diameter, double width)
    {
        int reach = (int)((width - diameter) / 2 / diameter * Lanes), middle = reach + Lanes;
        var freeFrom = new double[2 * middle + 1];
        Array.Fill(freeFrom, double.NegativeInfinity);

        var offsets = new double[ascending.Length];
        int start = 0, balance = 0;
        double previous = double.NegativeInfinity;
        for (int i = 0; i < ascending.Length; i++)
        {
            if (!axis.Holds(ascending[i])) continue;
            double height = axis.Share(ascending[i]) * length / diameter;
            if (height - previous >= 1)
            {
                Centre(offsets.AsSpan(start..i));
                (start, balance) = (i, 0);
            }
            previous = height;

            int side = balance > 0 ? -1 : 1, lane = 0;
            while (Math.Abs(lane) <= reach && freeFrom[middle + lane] > height) lane = lane * side > 0 ? -lane : side - lane;
            if (Math.Abs(lane) > reach) return null;

            for (int step = 1 - Lanes; step < Lanes; step++)
            {
                double clear = height + Math.Sqrt(Lanes * Lanes - step * step) / Lanes;
                if (clear > freeFrom[middle + lane + step]) freeFrom[middle + lane + step] = clear;
            }
            balance += lane;
            offsets[i] = lane * diameter / Lanes;
        }
        Centre(offsets.AsSpan(start..));
        return offsets;
    }

    /// <summary>A cluster that touches no other can slide sideways: two equal values then lie either side of the middle.</summary>
    private static void Centre(Span<double> offsets)
    {
        double left = 0, right = 0;
        foreach (double offset in offsets) (left, right) = (Math.Min(left, offset), Math.Max(right, offset));
        foreach (ref double offset in offsets) offset -= (left + right) / 2;
    }
}
