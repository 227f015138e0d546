namespace EstimationApi.Domain.Figures.Styling;

/// <summary>Takes the printed estimates out of a finished figure.</summary>
public static class PrintedNumbers
{
    public static Figure WithoutNumbers(this Figure figure) => figure with
    {
        Caption = figure.Caption?.Replace("Brackets and bar", "Bar").Replace(" and numbers:", ":"),
        Panels = [.. figure.Panels.Select(WithoutNumbers)],
    };

    private static Panel WithoutNumbers(Panel panel) => panel with
    {
        Title = panel.PlainTitle ?? panel.Title,
        Layers = [.. panel.Layers.Where(layer => layer.Role != Role.Label)],
    };
}
