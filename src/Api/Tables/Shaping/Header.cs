using EstimationApi.Domain.Reporting;

namespace EstimationApi.Tables;

/// <summary>Finds the row of column names, under whatever title stands above it.</summary>
internal sealed class Header
{
    /// <summary>The header's row when the data begin at once.</summary>
    public const int None = -1;

    private const int MostTitleRows = 100;

    private readonly Grid grid;
    private readonly Glimpse top;
    private readonly Doubts doubts;

    private Header(Grid grid, TableContext context)
    {
        this.grid = grid;
        top = new(grid, context.Rules);
        doubts = context.Doubts;
    }

    public static int Detect(Grid grid, TableContext context) =>
        Subheader.QualtricsRows(grid, header: 0) > 0 ? 0 : new Header(grid, context).Detect();

    /// <summary>The row that headerRow names.</summary>
    public static int Asked(Grid grid, string asked)
    {
        if (asked == "0" || LabelText.Same("none", asked)) return None;
        InputException.ThrowIf(!int.TryParse(asked, out int number) || number < 0, "headerRow",
            "Expected a row's number from 1, or 0 for no header.");

        for (int row = 0; row < grid.Rows; row++)
            if (grid.NumberOf(row) == number) return row;
        throw new InputException("headerRow",
            $"{(grid.IsTransposed ? "Column" : "Row")} {number} is empty" +
            $"{(grid.IsRanged ? " or outside the range" : "")}. Give the one that holds the names.");
    }

    public static Suggestion At(Grid grid, int row) => Suggestion.Of("headerRow", $"{grid.NumberOf(row)}");

    private int Detect()
    {
        int header = None;
        for (int row = 0; row < Math.Min(top.Rows, MostTitleRows); row++)
        {
            if (!HoldsNames(row) || !FollowsTitles(row)) continue;
            if (header != None && top.Coverage(row) < top.Coverage(header)) continue;
            header = row;
            bool namesAll = top.Coverage(row) == top.DataColumns;
            if (namesAll && top.HoldsData(row + 1) && top.HoldsData(row + 2)) break;
        }

        // A title of one cell may stand over a row of doses, which then hold the names.
        int first = Enumerable.Range(0, Math.Min(top.Rows, MostTitleRows)).FirstOrDefault(row => !IsLoneTitle(row));
        if (header < first && NumbersAsNames.Judge(grid, top, first)) header = first;
        if (header == None) return None;
        WarnOfRowsAbove(header);
        return header;
    }

    private bool IsLoneTitle(int row) => top.DataColumns > 1 && grid.Filled(row) is [int only] && top.IsWord(row, only);

    // A title may hold a year, but more numbers than one may be data.
    private void WarnOfRowsAbove(int header)
    {
        bool MayMatter(int row) => grid.Filled(row).Length >= top.Coverage(header)
            && (top.HoldsData(row) || !grid.FollowsGap(header));

        var above = Enumerable.Range(0, header);
        int numbers = above.Sum(row => grid.Filled(row).Count(column => top.IsNumber(row, column)));
        bool isSecondHeader = header > 0 && !grid.FollowsGap(header) && grid.Filled(header - 1).Length > 1;
        if (numbers <= 1 && !isSecondHeader && !above.Any(MayMatter)) return;

        var skipped = grid.Area(0, header - 1);
        DoubtText otherwise = numbers > 1
            ? DoubtText.Of($"to read what it skipped, {Suggestion.Of("range", skipped)}")
            : DoubtText.Of($"if not, another headerRow, or a range");
        doubts.Skip(
            $"Took {grid.NameOf(header)} for the names, and skipped {skipped} before it. " +
            $"If that is right, give {At(grid, header)}; {otherwise}.");
    }

    private bool HoldsNames(int row)
    {
        int[] filled = grid.Filled(row);
        int[] overNumbers = Array.FindAll(filled, top.IsNumeric);
        if (overNumbers.Any(column => top.IsNumber(row, column))) return NamesByNumbers(row, filled);
        if (overNumbers.Length == 0)
            return !top.HasNumbers && !filled.Any(column => top.Recurs(row, column));

        // A row of data with a typing error still has a label that comes again.
        bool hasLevel = filled.Any(column => !top.IsNumeric(column) && top.Recurs(row, column));
        return overNumbers.Any(column => top.IsWord(row, column)) && (row == 0 || !hasLevel);
    }

    // Doses or times as names, after "subject" or under an empty corner.
    private bool NamesByNumbers(int row, int[] filled)
    {
        if (row == top.Rows - 1) return false;
        string first = grid.Text(row, filled[0]);
        if (Roles.NamesLabels(first)) return !top.Recurs(row, filled[0]);
        if (HasEmptyCorner(row, filled) || NumbersAsNames.NumbersColumns(top, row, filled)) return true;

        bool namesScale = (Roles.Time().IsMatch(first) || Roles.Dose().IsMatch(first)) && !first.Any(char.IsAsciiDigit);
        return namesScale
            && !top.Recurs(row, filled[0])
            && NumbersAsNames.RunOneWay([.. filled.Skip(1).Select(column => top.NumberAt(row, column))]);
    }

    private bool HasEmptyCorner(int row, int[] filled)
    {
        if (filled.Length < 2 || filled[0] == 0) return false;
        int labels = filled[0] - 1;
        if (top.RowsBelow(row).Any(below => grid[below, labels].IsEmpty)) return false;
        if (!top.IsNumeric(labels)) return true;

        // Row numbers, as pandas and R write them.
        return row + 2 < top.Rows
            && grid.Text(row + 1, labels) is "0" or "1"
            && grid.Text(row + 2, labels) is "1" or "2";
    }

    private bool FollowsTitles(int header) =>
        Enumerable.Range(0, header).All(row => IsTitle(row, header));

    private bool IsTitle(int row, int header)
    {
        int[] filled = grid.Filled(row);
        if (!top.IsWord(row, filled[0])) return false;

        string title = grid.Text(row, filled[0]);
        int[] named = grid.Filled(header);
        bool isSetApart = grid.BlockOf(row) != grid.BlockOf(header);
        if (filled.Length < named.Length || isSetApart || IsComment(title)) return true;
        if (header != 1) return false;

        // The first line may also stand over names such as id and group, or be a phrase.
        string[] names = [.. named.Select(column => grid.Text(header, column))];
        if (top.HasNumbers && names.Any(Roles.NamesLabels)) return true;
        return title.Contains(' ') && names.All(name => char.IsLetter(name[0]));
    }

    private static bool IsComment(string text) => text.StartsWith('#');
}
