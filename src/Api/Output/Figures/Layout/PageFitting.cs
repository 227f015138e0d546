using EstimationApi.Domain.Figures;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>Lays a figure out again at a given size, with its text no smaller.</summary>
internal static class PageFitting
{
    // Titles wrap anew at each height, so a fit takes a few rounds.
    private const int MostRounds = 5;

    /// <param name="width">Left out, the panels keep their own.</param>
    /// <param name="height">Left out, it suits the width.</param>
    /// <returns>Null if the figure cannot be so small.</returns>
    public static Page? Within(Figure figure, float? width, float? height)
    {
        float factor = 1;
        for (int round = 0; round < MostRounds; round++)
        {
            if (GridsFor(figure, width, factor) is not { } grids) return null;
            var page = width is { } given ? new Page(figure, grids, given) : Page.Of(figure, grids);
            if (height is not { } most) return page;

            bool fits = page.NeededHeight <= most;
            if (fits && round > 0) return new(figure, grids, page.Size.Width, most);
            if (!fits && factor == 0) return null;

            float outside = page.NeededHeight - grids.Sum(grid => grid.Height);
            factor = Track.GreatestFactor(
                tried => outside + grids.Sum(grid => grid.HeightAt(tried)), most - round);
        }
        return null;
    }

    /// <summary>
    /// About the least whole number, from the one that failed up to the most, that fits. Null if
    /// none does.
    /// </summary>
    public static int? LeastThatFits(int failed, int most, Func<int, bool> fits)
    {
        if (failed >= most || !fits(most)) return null;

        int fitting = most;
        while (fitting - failed > 1)
        {
            int middle = (int)Math.Clamp(Math.Sqrt((double)failed * fitting), failed + 1, fitting - 1);
            if (fits(middle)) fitting = middle;
            else failed = middle;
        }
        return fitting;
    }

    private static PanelGrid[]? GridsFor(Figure figure, float? width, float heightFactor) =>
        width is { } given
        ? GridFitting.Within(figure, given - 2 * Page.Padding, heightFactor)
        : GridFitting.Own(figure, heightFactor);
}
