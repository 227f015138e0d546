using System.Text.RegularExpressions;

namespace EstimationApi.Domain.Figures;

/// <summary>Gives a figure that release 1.0.0 stored what later ones need to restyle and resize it.</summary>
/// <remarks>The store does not say which release made a result, so a later figure must come through unchanged.</remarks>
public static partial class StoredFigures
{
    public static Figure Upgraded(Figure figure) => figure with
    {
        Caption = figure.Caption?.Replace("red if they miss", "pale if they hold"),
        Panels = [.. figure.Panels.Select(Upgraded)],
    };

    private static Panel Upgraded(Panel panel) => panel with
    {
        PlainTitle = panel.PlainTitle ?? WithoutNumbers(panel.Title),
        Layers = [.. panel.Layers.Select(layer => IsSwarmWithoutSpan(layer, panel) ? WithSpan(layer, panel) : layer)],
    };

    private static string? WithoutNumbers(string? title) =>
        title is not null && NumbersInHeading().IsMatch(title) ? NumbersInHeading().Replace(title, "") : null;

    private static bool IsSwarmWithoutSpan(Layer layer, Panel panel) =>
        layer is { Mark: Mark.Points, Role: Role.Sample, Name: not null, Span: null, X.Length: > 0 }
        && layer.Color != Palette.Slate
        && (panel.XAxis.Categorical || panel.YAxis.Categorical);

    // The swarm may spread as far as it already does.
    private static Layer WithSpan(Layer swarm, Panel panel)
    {
        var (places, axis, pixels) = panel.XAxis.Categorical
            ? (swarm.X!, panel.XAxis, panel.Width)
            : (swarm.Y!, panel.YAxis, panel.Height);
        double radius = swarm.Size!.Value / 2 / pixels * (axis.Max - axis.Min);
        return swarm with { Span = [places.Min() - radius, places.Max() + radius] };
    }

    [GeneratedRegex(
        @"^Estimate (−?\d|undefined).*\n" +
        "|(?<=^Median of the differences) .*" +
        @"|\n(p [=<] [\d.]+|−?\d[\d.e−]*( \[.*\])?)$")]
    private static partial Regex NumbersInHeading();
}
