using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Only the caller knows whether 2019 and 2020 above measurements are their names.</summary>
internal static class NumbersAsNames
{
    private const int FewestRows = 4;

    private const int FewestCountedBesideWords = 3;
    private const int FewestCounted = 6;

    // A value stands out when it is this many times the others' range away from them.
    private const double FarAway = 2;

    /// <summary>Whether this first row under any titles is the header. If that is unclear, it is refused.</summary>
    public static bool Judge(Grid grid, Glimpse top, int row)
    {
        int[] columns = Array.FindAll(grid.Filled(row), top.IsNumeric);
        string[] words =
            [.. columns.Where(column => top.IsWord(row, column)).Select(column => grid.Text(row, column))];
        if (2 * words.Length > columns.Length && words.All(word => char.IsLetter(word[0]))) return true;

        double[] firsts = RowOf(top, row, columns);
        int standingOut = columns.Count(column => StandsOut(top, row, column));

        // Data rarely follow a title with no names between, so less evidence will do there.
        bool standOut = standingOut == columns.Length || (row > 0 && standingOut > 0 && firsts.All(IsRound));
        bool looksLikeNames = top.Rows - row >= FewestRows && RunOneWay(firsts) && standOut;
        if (words.Length == 0 && !looksLikeNames) return false;

        string cells = Excerpts.Some(columns.Select(column => grid.Text(row, column)));
        var asData = Suggestion.Of("headerRow", "0");
        if (row > 0) asData = grid.RangeOf(row, grid.Rows - 1).And("headerRow", "0");
        throw Doubts.Refusal(
            "headerRow",
            $"{Prose.Capitalised(grid.NameOf(row))}, {grid.Area(row, row)}, with {cells}, could be names or data. " +
            $"Give {Header.At(grid, row)} if it names the columns, or {asData} if nothing does.");
    }

    /// <summary>Whether a row counts 1, 2, 3 over the columns of numbers, and the next does not.</summary>
    public static bool NumbersColumns(Glimpse top, int row, int[] filled)
    {
        int[] columns = Array.FindAll(filled, top.IsNumeric);
        bool hasWords = columns.Any(column => top.IsWord(row, column));
        return CountsOff(RowOf(top, row, columns), hasWords) && !CountsOff(RowOf(top, row + 1, columns), hasWords);
    }

    // As years, doses and times do. Two measurements often do too, so two must count up.
    public static bool RunOneWay(double[] numbers)
    {
        if (numbers.Length < 2 || !numbers.All(number => number >= 0)) return false;
        double[] steps = [.. numbers.Zip(numbers.Skip(1), (left, right) => right - left)];
        bool rise = steps.All(step => step > 0);
        if (numbers.Length == 2) return rise && numbers.All(double.IsInteger);
        return rise || steps.All(step => step < 0);
    }

    private static double[] RowOf(Glimpse top, int row, int[] columns) =>
        [.. columns.Select(column => top.NumberAt(row, column))];

    // 1, 2, 3 and then "Average" are names. Without a word it takes a longer run to be sure.
    private static bool CountsOff(double[] numbers, bool hasWords)
    {
        int run = numbers.TakeWhile((number, step) => double.IsInteger(number) && number == numbers[0] + step).Count();
        return run >= (hasWords ? FewestCountedBesideWords : FewestCounted);
    }

    // Doses have one or two significant digits.
    private static bool IsRound(double number) => double.Parse($"{number:G2}") == number;

    // Whole among fractions, or far from the rest.
    private static bool StandsOut(Glimpse top, int row, int column)
    {
        double first = top.NumberAt(row, column);
        double[] rest =
            [.. top.RowsBelow(row).Select(below => top.NumberAt(below, column)).Where(double.IsFinite)];
        if (rest.Length == 0) return false;

        bool areFractions = 4 * rest.Count(double.IsInteger) <= rest.Length + 1;
        double reach = FarAway * (rest.Max() - rest.Min());
        bool isFar = first < rest.Min() - reach || first > rest.Max() + reach;
        return isFar || (double.IsInteger(first) && areFractions);
    }
}
