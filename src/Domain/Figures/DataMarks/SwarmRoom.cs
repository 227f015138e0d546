namespace EstimationApi.Domain.Figures;

/// <summary>
/// The room that a swarm has, and how its points are placed there so that none hides another.
/// </summary>
/// <param name="Axis">Of the values.</param>
/// <param name="Length">Of that axis, in pixels.</param>
/// <param name="Column">The width of one unit of the other axis, in pixels.</param>
internal sealed record SwarmRoom(Axis Axis, int Length, double Column)
{
    /// <summary>The share of its place that a point fills.</summary>
    public const double PointFill = 0.92;

    // Points sit in lanes, so many to a diameter.
    private const int Lanes = 4;

    /// <summary>The share of its column that a swarm may take.</summary>
    public double Fill { get; init; } = 0.86;

    /// <summary>Moves every swarm off the middle of its column.</summary>
    public double Shift { get; init; }

    /// <summary>In pixels.</summary>
    public double Width => Fill * Column;

    /// <summary>The largest diameter, down to the smallest, with which every swarm fits.</summary>
    public double Diameter(IEnumerable<double[]> swarms, double largest, double smallest)
    {
        const double Shrinking = 0.9;
        double diameter = largest;
        foreach (double[] values in swarms)
        {
            while (diameter > smallest && Offsets(values, diameter) is null)
                diameter = Math.Max(smallest, diameter * Shrinking);
        }
        return diameter;
    }

    /// <summary>Each point's place on the axis of groups. Null if they do not fit.</summary>
    public double[]? Places(double[] ascending, double diameter, double middle) =>
        Offsets(ascending, diameter)?.Select(offset => Draw.Offset(middle + offset / Column)).ToArray();

    /// <summary>
    /// From the lowest value up, each point takes the free lane nearest the middle. In pixels.
    /// </summary>
    private double[]? Offsets(double[] ascending, double diameter)
    {
        // However wide the room is, the points reach no farther than if they all stood in one row.
        int inRoom = (int)((Width - diameter) / 2 / diameter * Lanes);
        var lanes = new FreeLanes(reach: Math.Clamp(inRoom, 0, Lanes * ascending.Length));
        var offsets = new double[ascending.Length];
        int clusterStart = 0;
        int balance = 0;
        double previous = double.NegativeInfinity;
        for (int i = 0; i < ascending.Length; i++)
        {
            if (!Axis.Holds(ascending[i])) continue;

            double height = Axis.Share(ascending[i]) * Length / diameter;
            if (height - previous >= 1)
            {
                Centre(offsets.AsSpan(clusterStart..i));
                clusterStart = i;
                balance = 0;
            }
            previous = height;

            if (lanes.Take(height, firstSide: balance > 0 ? -1 : 1) is not { } lane) return null;
            balance += lane;
            offsets[i] = lane * diameter / Lanes;
        }
        Centre(offsets.AsSpan(clusterStart..));
        return offsets;
    }

    /// <summary>
    /// A cluster that touches no other can slide, so that two equal values lie either side of the
    /// middle.
    /// </summary>
    private static void Centre(Span<double> offsets)
    {
        double left = 0;
        double right = 0;
        foreach (double offset in offsets)
        {
            left = Math.Min(left, offset);
            right = Math.Max(right, offset);
        }
        foreach (ref double offset in offsets) offset -= (left + right) / 2;
    }

    /// <summary>From what height, in diameters, each lane from −reach to reach is free.</summary>
    private sealed class FreeLanes(int reach)
    {
        private readonly int middle = reach + Lanes;
        private readonly double[] freeFrom = Draw.Repeat(
            double.NegativeInfinity, 2 * (reach + Lanes) + 1);

        public int? Take(double height, int firstSide)
        {
            // 0, 1, −1, 2, −2... or its mirror image.
            int lane = 0;
            while (Math.Abs(lane) <= reach && freeFrom[middle + lane] > height)
                lane = lane * firstSide > 0 ? -lane : firstSide - lane;
            if (Math.Abs(lane) > reach) return null;

            for (int step = 1 - Lanes; step < Lanes; step++)
            {
                double clear = height + Math.Sqrt(Lanes * Lanes - step * step) / Lanes;
                ref double free = ref freeFrom[middle + lane + step];
                free = Math.Max(free, clear);
            }
            return lane;
        }
    }
}
