namespace EstimationApi.Domain.Figures.Styling;

/// <summary>
/// Fits a finished panel's points to another size: swarms are placed anew, and still do not
/// overlap.
/// </summary>
public static class Resizing
{
    public static Panel Resized(this Panel panel, int width, int height)
    {
        if (width == panel.Width && height == panel.Height) return panel;

        var resized = panel with { Width = width, Height = height };
        double shrinking = Math.Min((double)width / panel.Width, (double)height / panel.Height);
        shrinking = Math.Min(1, shrinking);

        Layer[] swarms = [.. panel.Layers.Where(layer => layer.Span is not null)];
        double diameter =
            swarms.Length == 0 ? 0 : swarms.Min(swarm => Diameter(swarm, resized, shrinking));
        bool haveLargeTies = panel.Layers.Any(
            layer => layer.Mark == Mark.Points && layer.Size > Ties.LargestCrowdedDot);
        Layer Fitted(Layer layer)
        {
            if (layer.Span is not null && Placed(layer, resized, diameter) is { } placed) return placed;
            return MustShrink(layer, haveLargeTies) ? layer with { Size = layer.Size * shrinking } : layer;
        }
        return resized with { Layers = [.. panel.Layers.Select(Fitted)] };
    }

    /// <summary>Swarms and tied dots may nearly touch.</summary>
    private static bool MustShrink(Layer layer, bool haveLargeTies) =>
        layer.Mark == Mark.Points && (layer.Span is not null || (haveLargeTies && layer.Counts is not null));

    private static double Diameter(Layer swarm, Panel panel, double shrinking)
    {
        double own = swarm.Size!.Value / SwarmRoom.PointFill;
        return RoomOf(swarm, panel).Diameter([ValuesOf(swarm, panel)], largest: own, smallest: own * shrinking);
    }

    private static Layer? Placed(Layer swarm, Panel panel, double diameter)
    {
        double middle = swarm.Span!.Average();
        if (RoomOf(swarm, panel).Places(ValuesOf(swarm, panel), diameter, middle) is not { } places)
            return null;

        var sized = swarm with { Size = SwarmRoom.PointFill * diameter };
        return IsUpright(panel) ? sized with { X = places } : sized with { Y = places };
    }

    private static SwarmRoom RoomOf(Layer swarm, Panel panel)
    {
        var room = IsUpright(panel)
            ? new SwarmRoom(panel.YAxis, panel.Height, panel.Width / (panel.XAxis.Max - panel.XAxis.Min))
            : new SwarmRoom(panel.XAxis, panel.Width, panel.Height / (panel.YAxis.Max - panel.YAxis.Min));
        return room with { Fill = swarm.Span![1] - swarm.Span[0] };
    }

    private static double[] ValuesOf(Layer swarm, Panel panel) =>
        IsUpright(panel) ? swarm.Y! : swarm.X!;

    private static bool IsUpright(Panel panel) => panel.XAxis.Categorical;
}
