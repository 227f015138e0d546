namespace EstimationApi.Domain.Numerics;

/// <summary>How far an interval goes below and above its estimate.</summary>
internal readonly record struct Reaches(double Down, double Up)
{
    public static Reaches Of(double estimate, (double Lower, double Upper) bounds) =>
        new(estimate - bounds.Lower, bounds.Upper - estimate);

    /// <summary>Of a sum of independent parts: each side's reaches add in squares (MOVER: Zou and Donner 2008).</summary>
    public static Reaches OfSum(IEnumerable<Reaches> parts) => parts.Aggregate(default(Reaches), (sum, part) => sum.Plus(part));

    public Reaches Plus(Reaches other) => new(Elementary.Hypot(Down, other.Down), Elementary.Hypot(Up, other.Up));

    /// <summary>A negative weight turns the interval round.</summary>
    public Reaches Times(double weight) => weight > 0 ? new(weight * Down, weight * Up) : new(-weight * Up, -weight * Down);
}
