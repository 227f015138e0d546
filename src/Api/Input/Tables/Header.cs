using EstimationApi.Domain.Inputs;

namespace EstimationApi.Input.Tables;

/// <summary>Finds the row of column names, under whatever title stands above it.</summary>
internal sealed class Header
{
    private const int MostTitleRows = 40, SampleRows = 200;

    private readonly Grid grid;
    private readonly int rows;
    private readonly bool[] isNumeric, hasData;

    private Header(Grid grid)
    {
        (this.grid, rows) = (grid, Math.Min(grid.Rows, SampleRows));
        isNumeric = [.. Enumerable.Range(0, grid.Width).Select(IsMostlyNumbers)];
        hasData = [.. Enumerable.Range(0, grid.Width).Select(column =>
            isNumeric[column] || Enumerable.Range(rows / 2, rows - rows / 2).Any(row => !grid[row, column].IsEmpty))];
    }

    /// <returns>The header's row in the grid, or -1 if the data begin at once.</returns>
    public static int Find(Grid grid, string? asked, Warnings warnings)
    {
        if (asked is null) return new Header(grid).Detect(warnings);
        if (asked == "0" || asked.Equals("none", StringComparison.OrdinalIgnoreCase)) return -1;

        InputException.ThrowIf(!int.TryParse(asked, out int number) || number < 0, "headerRow",
            "Expected a row's number from 1, or 0 for no header.");
        int row = Enumerable.Range(0, grid.Rows).FirstOrDefault(row => grid.NumberOf(row) == number, -1);
        return row >= 0 ? row : throw new InputException("headerRow", $"Row {number} is empty. Give the row that holds the column names.");
    }

    private int Detect(Warnings warnings)
    {
        int header = -1;
        for (int row = 0; row < Math.Min(rows, MostTitleRows); row++)
        {
            if (!HoldsNames(row) || !FollowsTitles(row) || (header >= 0 && Coverage(row) < Coverage(header))) continue;
            header = row;
            if (Coverage(row) == hasData.Count(true) && HoldsData(row + 1) && HoldsData(row + 2)) break;
        }
        if (header < 0) return HasNumbersForNames() ? 0 : -1;

        bool MayMatter(int row) => grid.Filled(row).Length >= Coverage(header) && (HoldsData(row) || !grid.FollowsGap(header));
        if (Enumerable.Range(0, header).Any(MayMatter))
        {
            warnings.Skip(
                $"Took row {grid.NumberOf(header)} for the column names and skipped the rows above it. If that is wrong, give headerRow.");
        }
        return header;
    }

    // Counted from the first number down, so that titles have no say.
    private bool IsMostlyNumbers(int column)
    {
        int numbers = 0, words = 0;
        for (int row = 0; row < rows; row++)
        {
            if (Numerals.IsNumber(grid[row, column])) numbers++;
            else if (numbers > 0 && !Numerals.IsMissing(grid[row, column])) words++;
        }
        return numbers > 0 && numbers >= words;
    }

    private int Coverage(int row) => grid.Filled(row).Count(column => hasData[column]);

    private bool IsWord(int row, int column) => !Numerals.IsMissing(grid[row, column]) && !Numerals.IsNumber(grid[row, column]);

    private bool HoldsData(int row) =>
        row < rows && isNumeric.Contains(true) && grid.Filled(row).All(column => !isNumeric[column] || !IsWord(row, column));

    private bool HoldsNames(int row)
    {
        int[] filled = grid.Filled(row), overNumbers = Array.FindAll(filled, column => isNumeric[column]);
        if (overNumbers.Any(column => Numerals.IsNumber(grid[row, column])))
        {
            // Doses or times as names, after "subject" or under an empty corner.
            return row < rows - 1
                && (Roles.NamesLabels(grid[row, filled[0]].ToString()) ? !Recurs(row, filled[0]) : HasEmptyCorner(row, filled));
        }
        return overNumbers.Length > 0
            ? overNumbers.Any(column => IsWord(row, column))
                && (row == 0 || !filled.Any(column => !isNumeric[column] && Recurs(row, column)))
            : !isNumeric.Contains(true) && !filled.Any(column => Recurs(row, column));
    }

    private bool Recurs(int row, int column) =>
        Enumerable.Range(row + 1, rows - row - 1).Any(below => grid[below, column].SequenceEqual(grid[row, column]));

    private bool HasEmptyCorner(int row, int[] filled) =>
        filled is [> 0 and var first, _, ..] && Enumerable.Range(row + 1, rows - row - 1).All(below => !grid[below, first - 1].IsEmpty)
        && (!isNumeric[first - 1] || (grid[row + 1, first - 1] is "0" or "1" && row + 2 < rows && grid[row + 2, first - 1] is "1" or "2"));

    private bool FollowsTitles(int header) => Enumerable.Range(0, header).All(row => IsTitle(row, header));

    // A title begins with a word. It is narrower than the header, or set apart from it, or is a comment.
    // On the first line it may also be a phrase, or stand over names such as id and group.
    private bool IsTitle(int row, int header)
    {
        var filled = grid.Filled(row);
        if (!IsWord(row, filled[0])) return false;
        return filled.Length < grid.Filled(header).Length
            || Enumerable.Range(row + 1, header - row).Any(grid.FollowsGap)
            || grid[row, filled[0]][0] == '#'
            || (header == 1 && grid.Filled(1).Any(column => Roles.NamesLabels(grid[1, column].ToString())) && isNumeric.Contains(true))
            || (header == 1 && grid[0, filled[0]].Contains(' ') && grid.Filled(1).All(column => char.IsLetter(grid[1, column][0])));
    }

    // Only the caller knows whether 2019 and 2020 above a table of measurements are names.
    private bool HasNumbersForNames()
    {
        int[] columns = Array.FindAll(grid.Filled(0), column => isNumeric[column]);
        int words = columns.Count(column => IsWord(0, column));
        if (words > 0 && columns.All(column => !IsWord(0, column) || char.IsLetter(grid[0, column][0])) && words * 2 > columns.Length)
            return true;

        // Years, doses and times run one way. Two columns of measurements often do too, so there they must count up.
        double[] firsts = [.. columns.Select(column => NumberAt(0, column))];
        bool Runs(int sign) => firsts.Zip(firsts.Skip(1)).All(pair => sign * (pair.Second - pair.First) > 0);
        bool inOrder = rows > 3 && firsts.Length > 1 && firsts.All(first => first >= 0)
            && (firsts.Length > 2 ? Runs(1) || Runs(-1) : Runs(1) && firsts.All(double.IsInteger));
        InputException.ThrowIf(
            words > 0 || (inOrder && columns.All(StandsOut)), "headerRow",
            $"Row {grid.NumberOf(0)}, with {Excerpts.Some(columns.Select(column => grid[0, column].ToString()))}, " +
            $"could be names or data. Give headerRow={grid.NumberOf(0)} if it names the columns, or headerRow=0 if nothing does.");
        return false;
    }

    // Whole among fractions, or far from the rest.
    private bool StandsOut(int column)
    {
        double[] values = [.. Enumerable.Range(0, rows).Select(row => NumberAt(row, column)).Where(double.IsFinite)];
        if (values is not [var first, _, ..]) return false;
        double least = values.Skip(1).Min(), most = values.Skip(1).Max(), reach = 2 * (most - least);
        bool isOnlyWhole = double.IsInteger(first) && 4 * values.Skip(1).Count(double.IsInteger) <= values.Length;
        return isOnlyWhole || first < least - reach || first > most + reach;
    }

    private double NumberAt(int row, int column) =>
        Numerals.TryParse(grid[row, column], grid[row, column].Contains('.') ? '.' : ',', out double value) ? value : double.NaN;
}
