namespace EstimationApi.Domain.Figures.Styling;

/// <summary>Gives a finished figure the caller's colours, or greys.</summary>
public static class Recoloring
{
    // Pairs that rose and fell have the first two places.
    private const int UnchangedPlace = 2;

    // In pixels.
    private const double WidestDashed = 2.5;

    // Neighbours differ most. Shapes and dashes keep apart what the greys alone would not.
    private static readonly string[] Greys =
        ["#2b2b2b", "#858585", "#555555", "#a3a3a3", "#404040", "#707070"];

    private static readonly string?[] Shapes =
        [null, PointShape.Square, PointShape.Triangle, PointShape.Diamond, PointShape.TriangleDown, PointShape.Cross];

    private static readonly float[]?[] Dashes =
        [null, [5, 2.5f], [1.5f, 2], [7, 2, 1.5f, 2], [10, 3], [3, 3]];

    /// <summary>Groups take the colours in turn, starting over if there are too few.</summary>
    public static Figure InColors(this Figure figure, IReadOnlyList<string> colors)
    {
        var blueGroups = BlueGroups(figure);

        // Where a legend tells groups apart, no two may share a colour.
        var layers = figure.Panels.SelectMany(panel => panel.Layers);
        bool mayRepeat = !layers.Any(layer => layer.Name is not null && layer.Legend is not null);
        return figure.WithLayers(layer =>
        {
            if (Palette.PlaceOf(layer.Color) is not { } place) return layer;
            if (layer.Name is not null) place = blueGroups.GetValueOrDefault(layer.Name, place);
            if (layer.Name is not null && mayRepeat) place %= colors.Count;

            // What is not a group, such as a falling line, must not take a colour that is already used.
            return place < colors.Count ? layer with { Color = colors[place] } : layer;
        });
    }

    public static Figure InGrey(this Figure figure) => figure.WithLayers(InGrey);

    private static Layer InGrey(Layer layer)
    {
        if (layer.Color == Palette.Haze) return layer with { Color = Palette.Grey };
        if (layer.Color == Palette.Sand) return layer with { Color = Palette.Silver };

        int? own = layer.Role == Role.Unchanged ? UnchangedPlace : Palette.PlaceOf(layer.Color);
        if (own is not { } place) return layer;

        bool isChange = layer.Role is Role.Decreased or Role.Unchanged;
        bool isThinSegment = layer.Mark == Mark.Segments && layer.Size <= WidestDashed;
        bool isDashable = layer.Mark == Mark.Line || (isChange && isThinSegment);

        // Thin marks and text would be lost in a pale grey.
        bool mustBeDark =
            isDashable || isChange || layer.Mark == Mark.Text || layer.Role == Role.Outlier;
        string color = mustBeDark && place > 0 ? Palette.Slate : Greys[place];
        return layer with
        {
            Color = layer.Role == Role.Unchanged ? Palette.Grey : color,
            Shape = layer.Mark == Mark.Points ? layer.Shape ?? Shapes[place] : null,
            DashPattern = isDashable ? Dashes[place] : null,
        };
    }

    /// <summary>
    /// Where there were more groups than colours and all are blue: each one's place, by name.
    /// </summary>
    private static Dictionary<string, int> BlueGroups(Figure figure)
    {
        Layer[] named =
        [
            .. figure.Panels.SelectMany(panel => panel.Layers)
                .Where(layer => layer.Name is not null && Palette.PlaceOf(layer.Color) is not null),
        ];
        if (named.Any(layer => layer.Color != Palette.Blue)) return [];

        // Only some groups have bars for their ties, and those come first.
        var names =
            named.OrderBy(layer => layer.Counts is not null).Select(layer => layer.Name!).Distinct();
        return names.Index().ToDictionary(name => name.Item, name => name.Index);
    }

    private static Figure WithLayers(this Figure figure, Func<Layer, Layer> change) => figure with
    {
        Panels = [.. figure.Panels.Select(panel => panel with { Layers = [.. panel.Layers.Select(change)] })],
    };
}
