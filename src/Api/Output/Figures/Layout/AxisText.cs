using System.Text.RegularExpressions;
using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Text;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>An axis's words, broken into lines or turned so that they do not collide. None is cut.</summary>
/// <param name="Ticks">The lines of each tick's label.</param>
/// <param name="Angle">Of the tick labels, in degrees clockwise.</param>
/// <param name="Depth">How far the ticks and their labels reach from the axis.</param>
internal sealed partial record AxisText(string[] Title, string[][] Ticks, float Angle, float Depth)
{
    public const float TickLength = 4;
    public const float LabelOffset = TickLength + 3;
    public const float TitleGap = 7;
    public const float Line = Lettering.Size * Lettering.Leading;
    public const float Slanted = -45;
    public const float Upright = -90;

    /// <summary>Between level labels.</summary>
    public const float Gutter = 6;

    // Columns this wide keep their labels level even if a word must be broken.
    private const float WideColumn = 100;
    private const int MostLevelLines = 8;
    private const int MostUprightLines = 3;
    private const float LongestSlanted = 130;

    // Even lines take several tries each.
    private const int MostEvenRows = 60;

    public static AxisText Horizontal(Axis axis, float length)
    {
        string[] title = new LineBreaker(length, Lettering.HeadingSize).BreakEvenly(axis.Label);
        float column = axis.Categorical ? (float)(length / (axis.Max - axis.Min)) : float.MaxValue;
        float room = LevelRoom(axis, column);
        string[][] level = [.. axis.TickLabels.Select(new LineBreaker(room).Break)];
        int lines = level.Select(label => label.Length).DefaultIfEmpty().Max();
        bool wordsFit = Lettering.Widest(axis.TickLabels.SelectMany(LineBreaker.Words)) <= room;
        if (room >= WideColumn - Gutter || (wordsFit && lines <= MostLevelLines))
            return new(title, level, Angle: 0, lines == 0 ? 0 : LabelOffset + lines * Line - 2);

        float diagonal = MathF.Sqrt(0.5f);
        string[][] single = [.. axis.TickLabels.Select(label => new[] { OneLine(label) })];
        if (column * diagonal >= Line && Widest(single) <= LongestSlanted)
            return new(
                title, single, Slanted, LabelOffset + (Widest(single) + Lettering.Size) * diagonal);

        int most = Math.Min(MostUprightLines, (int)((column - Gutter) / Line));
        string[][] upright = most > 1 ? InLines(axis.TickLabels, most) ?? single : single;
        return new(title, upright, Upright, LabelOffset + Widest(upright));
    }

    /// <param name="labels">From <see cref="RowLabels"/>.</param>
    public static AxisText Vertical(Axis axis, float length, string[][] labels)
    {
        string[] title = new LineBreaker(length, Lettering.HeadingSize).BreakEvenly(axis.Label);
        return new(title, labels, Angle: 0, labels.Length == 0 ? 0 : LabelOffset + Widest(labels));
    }

    /// <summary>
    /// Each name in its own lines if its row has the height for them, or else in the fewest.
    /// </summary>
    /// <param name="room">The greatest width of a name.</param>
    public static string[][] RowLabels(Axis axis, float length, float room)
    {
        if (!axis.Categorical) return [.. axis.TickLabels.Select(label => new[] { label })];

        double row = length / (axis.Max - axis.Min);
        var breaker = new LineBreaker(room);
        Func<string, string[]> lines =
            axis.Ticks.Length <= MostEvenRows ? breaker.BreakEvenly : breaker.Break;
        string[][] own = [.. axis.TickLabels.Select(lines)];
        if (own.All(label => RowHeight(label.Length) <= row)) return own;

        string[][] joined = [.. axis.TickLabels.Select(OneLine).Select(lines)];
        return joined.Max(label => label.Length) < own.Max(label => label.Length) ? joined : own;
    }

    /// <summary>Rows of several lines need a gap, to show which lines belong together.</summary>
    public static float RowHeight(int lines) => lines switch
    {
        <= 1 => Line - 1,
        2 => 2.55f * Line,
        _ => (lines + 1) * Line,
    };

    /// <summary>Only so many of an axis's numbers as have room, at even and round steps.</summary>
    public static Axis Thinned(Axis axis, float length, bool isUpright)
    {
        if (axis.Categorical || HasRoom(axis, length, isUpright)) return axis;

        int roundest = NoEffectOn(axis) ?? axis.Ticks.Index().MinBy(tick => DigitsOf(axis.TickLabels[tick.Index])).Index;
        for (int step = 2; step < axis.Ticks.Length; step++)
        {
            var thinned = axis.WithTicks(i => (i - roundest) % step == 0);
            if (thinned.Ticks.Length >= 2 && HasRoom(thinned, length, isUpright)) return thinned;
        }
        return Fewest(axis);
    }

    /// <summary>The length at which two numbers of an axis have room.</summary>
    public static float LeastLength(Axis axis, bool isUpright) => NeededLength(Fewest(axis), isUpright);

    /// <summary>The first and last ticks; or that of no effect, and the end that is farther from it.</summary>
    private static Axis Fewest(Axis axis)
    {
        int last = axis.Ticks.Length - 1;
        if (NoEffectOn(axis) is not { } kept) return axis.WithTicks(i => i == 0 || i == last);

        double middle = (axis.Share(axis.Ticks[0]) + axis.Share(axis.Ticks[last])) / 2;
        int farther = axis.Share(axis.Ticks[kept]) > middle ? 0 : last;
        return axis.WithTicks(i => i == kept || i == farther);
    }

    /// <summary>The index of the tick at 1 on a log axis, or of that at 0 on a linear one.</summary>
    private static int? NoEffectOn(Axis axis) =>
        Array.IndexOf(axis.Ticks, axis.IsLog ? 1 : 0) is >= 0 and var index ? index : null;

    private static bool HasRoom(Axis axis, float length, bool isUpright) =>
        NeededLength(axis, isUpright) <= length;

    private static float NeededLength(Axis axis, bool isUpright)
    {
        float needed = 0;
        for (int i = 1; i < axis.Ticks.Length; i++)
        {
            float widths =
                Lettering.Width(axis.TickLabels[i - 1]) + Lettering.Width(axis.TickLabels[i]);
            float distance = isUpright ? Line : widths / 2 + 1.5f * Gutter;
            double share = axis.Share(axis.Ticks[i]) - axis.Share(axis.Ticks[i - 1]);
            needed = Math.Max(needed, (float)(distance / share));
        }
        return needed;
    }

    private static int DigitsOf(string label) => label.Replace(".", "").Trim('−', '0').Length;

    /// <summary>Labels with an unnamed column between them may share it.</summary>
    private static float LevelRoom(Axis axis, float column)
    {
        if (!axis.Categorical) return column;
        var gaps = axis.Ticks.Zip(axis.Ticks.Skip(1), (left, right) => right - left);
        var toEnds = axis.Ticks.Select(tick => 2 * Math.Min(tick - axis.Min, axis.Max - tick));
        return column * (float)Math.Max(1, gaps.Concat(toEnds).DefaultIfEmpty().Min()) - Gutter;
    }

    /// <summary>Each in at most so many lines, which are as short as the longest label allows.</summary>
    private static string[][]? InLines(string[] labels, int most)
    {
        float longest = Lettering.Widest(labels.Select(OneLine));
        float shortest = Math.Max(
            longest / most, Lettering.Widest(labels.SelectMany(LineBreaker.Words)));
        for (float room = shortest; room < longest; room += Lettering.Size)
        {
            var breaker = new LineBreaker(room);
            string[][] all = Array.ConvertAll(labels, breaker.Break);
            if (all.Any(lines => lines.Length > most))
                all = [.. labels.Select(OneLine).Select(breaker.Break)];
            if (all.All(lines => lines.Length <= most)) return all;
        }
        return null;
    }

    /// <summary>"control (n = 12)" for a name over its size.</summary>
    private static string OneLine(string label) =>
        Lettering.Printable(SizeLine().Replace(label, " ($1)"));

    private static float Widest(string[][] labels) =>
        Lettering.Widest(labels.SelectMany(lines => lines));

    [GeneratedRegex(@"\n(n = [^\n]*|[\d,]+( of |/)[\d,]+)\z")]
    private static partial Regex SizeLine();
}
