namespace EstimationApi.Domain.Figures;

/// <summary>
/// Drops the marks that a panel cannot draw, and puts an arrow wherever data or an interval leave
/// it.
/// </summary>
internal sealed class PanelEdges(Axis x, Axis y, (int Width, int Height) size)
{
    // In pixels. Arrows nearer than their spacing are drawn as one.
    private const double ArrowSize = 7;
    private const double MarkSpacing = 3;
    private const double CurveSpacing = 30;

    private readonly Dictionary<(string Side, string Color, int Slot), Place> tips = [];
    private bool isCut;
    private bool isUnbounded;

    public IEnumerable<Layer> Arrows =>
        from tip in tips
        group tip.Value by (tip.Key.Side, tip.Key.Color) into alike
        select new Layer
        {
            Mark = Mark.Arrows,
            Role = Role.Beyond,
            Side = alike.Key.Side,
            Color = alike.Key.Color,
            Size = ArrowSize,
            X = [.. alike.Select(tip => tip.X)],
            Y = [.. alike.Select(tip => tip.Y)],
        };

    /// <summary>What the caption should say of the arrows.</summary>
    public string? Note => (isCut, isUnbounded) switch
    {
        (true, true) => "Arrows: beyond the axis, or unbounded.",
        (true, false) => "Arrows: beyond the axis.",
        (false, true) => "Arrows: unbounded.",
        _ => null,
    };

    /// <summary>NaN stands for what is undefined, and an infinity for what is unbounded.</summary>
    public Layer Confine(Layer layer)
    {
        bool IsInside(int i) => Everywhere(layer, i, (axis, value) => axis.Holds(value));
        if (Enumerable.Range(0, layer.Count()).All(IsInside)) return layer;

        layer = layer.Where(i => Everywhere(layer, i, (_, value) => !double.IsNaN(value)));
        bool isBackdrop = layer.Role is Role.Density or Role.Reference or Role.Fit or Role.Label;
        if (!isBackdrop && layer.Mark != Mark.Rule) AddArrows(layer);
        if (layer.Mark is Mark.Points or Mark.Text or Mark.Rule) return layer.Where(IsInside);

        // A line or an area may cross the axes, and is clipped when drawn.
        return layer with
        {
            X = Drawable(layer.X, x),
            X2 = Drawable(layer.X2, x),
            Y = Drawable(layer.Y, y),
            Y2 = Drawable(layer.Y2, y),
        };
    }

    private bool Everywhere(Layer layer, int i, Func<Axis, double, bool> test)
    {
        bool Passes(Axis axis, double[]? values) => values is null || test(axis, values[i]);
        return Passes(x, layer.X) && Passes(x, layer.X2) && Passes(y, layer.Y) && Passes(y, layer.Y2);
    }

    private static double[]? Drawable(double[]? values, Axis axis) => values?
        .Select(value => double.IsFinite(axis.Share(value)) ? value : Math.Clamp(value, axis.Min, axis.Max))
        .ToArray();

    private void AddArrows(Layer layer)
    {
        for (int i = 0; i < layer.Count(); i++)
        {
            var start = new Place(layer.X![i], layer.Y![i]);
            var end = new Place(layer.X2?[i] ?? start.X, layer.Y2?[i] ?? start.Y);
            AddArrow(layer, start, otherEnd: end);

            // A level dash, such as a mean's, is one thing.
            bool isOneThing = layer.Role == Role.Summary && SideBeyond(start) == SideBeyond(end);
            if (!isOneThing) AddArrow(layer, end, otherEnd: start);
        }
    }

    private void AddArrow(Layer layer, Place place, Place otherEnd)
    {
        if (SideBeyond(place) is not { } side) return;
        if (double.IsInfinity(place.X) || double.IsInfinity(place.Y)) isUnbounded = true;
        else isCut = true;

        bool isAboveOrBelow = side is Side.Above or Side.Below;
        var tip = new Place(Math.Clamp(place.X, x.Min, x.Max), Math.Clamp(place.Y, y.Min, y.Max));
        if (layer.Mark == Mark.Segments && isAboveOrBelow) tip = Crossing(otherEnd, place, tip);

        double along = isAboveOrBelow ? x.Share(tip.X) * size.Width : y.Share(tip.Y) * size.Height;
        double spacing = layer.Mark is Mark.Line or Mark.Band ? CurveSpacing : MarkSpacing;
        tips.TryAdd((side, layer.Color, (int)(along / spacing)), tip);
    }

    /// <summary>Where a slanted segment meets the edge that the tip is on.</summary>
    private Place Crossing(Place start, Place end, Place tip)
    {
        double progress = (y.Share(tip.Y) - y.Share(start.Y)) / (y.Share(end.Y) - y.Share(start.Y));
        if (start.X == end.X || progress is not (>= 0 and <= 1)) return tip;

        double across = start.X + progress * (end.X - start.X);
        return tip with { X = Math.Clamp(across, x.Min, x.Max) };
    }

    private string? SideBeyond(Place place)
    {
        if (place.Y > y.Max) return Side.Above;
        if (place.Y < y.Min) return Side.Below;
        if (place.X > x.Max) return Side.Right;
        return place.X < x.Min ? Side.Left : null;
    }

    private readonly record struct Place(double X, double Y);
}
