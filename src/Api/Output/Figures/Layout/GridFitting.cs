using EstimationApi.Domain.Figures;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>
/// Fits a figure's panels to a width. Where its own grid would be cramped, it becomes several grids,
/// one under the other.
/// </summary>
internal static class GridFitting
{
    // The greatest width of a row's name, in pixels.
    private const float LabelRoom = 280;

    // In a given width, a row's name takes at most this share.
    private const float LabelShare = 0.32f;

    // Panels that keep this share of their width are not cramped.
    private const float Roomy = 0.66f;

    /// <summary>With each panel at its own size, or as much larger as its text needs.</summary>
    public static PanelGrid[] Own(Figure figure, float heightFactor = 1) =>
        [new([.. figure.Panels.Select(panel => new PanelNeeds(panel, LabelRoom))], stretch: 1, heightFactor)];

    /// <returns>Null if the panels cannot be so narrow.</returns>
    public static PanelGrid[]? Within(Figure figure, float room, float heightFactor)
    {
        float labelRoom = Math.Min(LabelRoom, LabelShare * room);
        PanelNeeds[] panels = [.. figure.Panels.Select(panel => new PanelNeeds(panel, labelRoom))];
        PanelGrid? Fit(IEnumerable<PanelNeeds> some) => PanelGrid.Within([.. some], room, heightFactor);

        var whole = Fit(panels);
        if (whole?.Stretch >= Roomy) return [whole];

        var parts = Parts(panels, some => Fit(some)?.Stretch >= Roomy);
        PanelGrid?[] grids = parts.Count > 1 ? [.. parts.Select(Fit)] : [whole];
        if (grids.All(grid => grid is not null)) return [.. grids.OfType<PanelGrid>()];
        return whole is null ? null : [whole];
    }

    private static List<List<PanelNeeds>> Parts(
        PanelNeeds[] panels, Func<IEnumerable<PanelNeeds>, bool> areRoomy)
    {
        if (panels.All(needs => needs.Panel.Column == 0))
            return Split(panels, (part, next) => SharesXAxis(part[^1].Panel, next.Panel));

        bool isOneRow = panels.All(needs => needs.Panel.Row == 0);
        if (!isOneRow) return [[.. panels]];

        var parts = Split(panels, (part, next) =>
        {
            bool isTwin = part.Count == 1 && AreAlike(part[0].Panel, next.Panel);
            return next.Panel.YAxis.Opposite || isTwin || areRoomy([.. part, next]);
        });
        var moved =
            parts.Skip(1).Select(part => part.ConvertAll(needs => needs with { IsMovedDown = true }));
        return [parts[0], .. moved];
    }

    private static bool SharesXAxis(Panel one, Panel other) =>
        one.XAxis.Min == other.XAxis.Min && one.XAxis.Max == other.XAxis.Max;

    /// <summary>Such as two scatters, which are compared side by side.</summary>
    private static bool AreAlike(Panel one, Panel other) =>
        one.Width == other.Width && one.YAxis.Ticks.Length > 0 && other.YAxis.Ticks.Length > 0;

    private static List<List<PanelNeeds>> Split(
        PanelNeeds[] panels, Func<List<PanelNeeds>, PanelNeeds, bool> joins)
    {
        List<List<PanelNeeds>> parts = [[panels[0]]];
        foreach (var next in panels.Skip(1))
        {
            if (joins(parts[^1], next)) parts[^1].Add(next);
            else parts.Add([next]);
        }
        return parts;
    }
}
