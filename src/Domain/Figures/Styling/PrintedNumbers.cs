using System.Text.RegularExpressions;

namespace EstimationApi.Domain.Figures.Styling;

/// <summary>Takes the printed estimates out of a finished figure.</summary>
public static partial class PrintedNumbers
{
    public static Figure WithoutNumbers(this Figure figure) => figure with
    {
        Caption = figure.Caption?.Replace("Brackets and bar", "Bar").Replace(" and numbers:", ":"),
        Panels = [.. figure.Panels.Select(WithoutNumbers)],
    };

    private static Panel WithoutNumbers(Panel panel) => panel with
    {
        Title = panel.PlainTitle ?? StoredNumbers().Replace(panel.Title ?? "", ""),
        Layers = [.. panel.Layers.Where(layer => layer.Role != Role.Label)],
    };

    /// <summary>
    /// The numbers in the headings of a figure stored by release 1.0.0, which has no plain titles.
    /// </summary>
    [GeneratedRegex(
        @"^Estimate (−?\d|undefined).*\n" +
        "|(?<=^Median of the differences) .*" +
        @"|\n(p [=<] [\d.]+|−?\d[\d.e−]*( \[.*\])?)$")]
    private static partial Regex StoredNumbers();
}
