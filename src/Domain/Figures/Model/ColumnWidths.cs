using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>How wide the columns of groups and effects are, in pixels.</summary>
internal static class ColumnWidths
{
    /// <summary>Columns that need more than this for their numbers would not fit a page.</summary>
    public const int WidestPrinted = 760;

    private const int AllGroups = 640;
    private const int Narrowest = 16;
    private const int WidestForWords = 160;
    private const int Gutter = 16;

    /// <summary>Narrower as there are more groups, so that the figure fits a page.</summary>
    public static int ForGroups(IReadOnlyList<Group> groups, int usual = 110) =>
        ForGroups([.. groups.Select(group => group.Name)], usual);

    public static int ForGroups(IReadOnlyList<string> groups, int usual)
    {
        int forPoints = groups.Count switch
        {
            1 => usual * 3 / 2,
            2 or 3 => usual,
            _ => usual * 4 / 5,
        };
        int wanted = Math.Max(forPoints, ForWords(groups));
        return Math.Clamp(AllGroups / groups.Count, Narrowest, wanted);
    }

    /// <summary>So that no word of these labels has to be broken, within reason.</summary>
    public static int ForWords(IEnumerable<string> labels)
    {
        var words = labels.SelectMany(label => label.Split(' ', '\n'));
        return Math.Min(WidestForWords, Wording.Width(words) + Gutter);
    }

    /// <summary>So that none of these lines has to be broken.</summary>
    public static int ForLines(IEnumerable<string> lines) => Wording.Width(lines) + Gutter / 4;

    /// <summary>So that the estimate can be printed over the column.</summary>
    public static int ForNumbers(IntervalEstimate estimate, Axis axis) =>
        ForLines(FigureNotation.Printed(estimate, axis, "\n").Split('\n'));
}
