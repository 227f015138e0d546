namespace EstimationApi.Domain.Figures;

/// <summary>A figure being put together. It drops the marks that cannot be drawn, and owns up to what is cut off or thinned.</summary>
internal sealed class Sketch(Labels labels)
{
    private readonly List<Panel> panels = [];
    private readonly List<string> notes = [];
    private bool isCut;

    public void Add(
        (int Row, int Column) place, (int Width, int Height) size, Axis x, Axis y, IEnumerable<Layer> layers, string? title = null) =>
        panels.Add(new()
        {
            Title = title,
            Row = place.Row,
            Column = place.Column,
            Width = size.Width,
            Height = size.Height,
            XAxis = x,
            YAxis = y,
            Layers = [.. layers.Select(layer => Drawable(layer, x, y)).Where(layer => layer.Count() > 0)],
        });

    /// <summary>Adds a sentence to the caption.</summary>
    public void Note(string? sentence)
    {
        if (sentence is not null && !notes.Contains(sentence)) notes.Add(sentence);
    }

    public Figure Finish(string description)
    {
        Layer[] layers = [.. panels.SelectMany(panel => panel.Layers)];
        if (layers.Any(TieBars.Made)) Note("Shaded bars: how often each value occurs.");
        if (layers.Any(layer => layer.ThinnedFrom is not null))
            Note("The data drawn are thinned in proportion; the statistics use them all.");
        if (isCut) Note("Some values lie beyond the axis.");
        return new()
        {
            Title = labels.Title,
            Description = description,
            Caption = notes.Count == 0 ? null : string.Join(" ", notes),
            Panels = [.. panels.OrderBy(panel => panel.Row).ThenBy(panel => panel.Column)],
        };
    }

    private Layer Drawable(Layer layer, Axis x, Axis y)
    {
        bool Everywhere(int i, Func<Axis, double, bool> test) =>
            (layer.X is null || test(x, layer.X[i])) && (layer.X2 is null || test(x, layer.X2[i])) &&
            (layer.Y is null || test(y, layer.Y[i])) && (layer.Y2 is null || test(y, layer.Y2[i]));
        bool IsInside(int i) => Everywhere(i, (axis, value) => axis.Holds(value));

        if (Enumerable.Range(0, layer.Count()).All(IsInside)) return layer;
        layer = layer.Where(i => Everywhere(i, (_, value) => double.IsFinite(value)));
        var inside = layer.Where(IsInside);
        isCut |= inside.Count() < layer.Count() && layer.Role is not (Role.Density or Role.Reference or Role.Fit or Role.Label);

        // A line or an area may cross the axes, and is clipped when drawn.
        return layer.Mark is Mark.Points or Mark.Text or Mark.Rule ? inside : layer;
    }
}
