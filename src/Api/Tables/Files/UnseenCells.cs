using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>
/// Where a sheet in a file differs from the sheet on its owner's screen: hidden rows and columns, and formulas
/// that were never calculated. They are refused only if the analysis would depend on them.
/// </summary>
internal sealed class UnseenCells(TableContext context)
{
    public const string Parameter = "hidden";

    public const string HowToCalculate = "Open the workbook in a spreadsheet and save it again.";

    private const string Include = "include";
    private const string Skip = "skip";

    private readonly string? choice = ChoiceIn(context.Query);

    // In ascending order, and only those that hold anything.
    private readonly List<int> hiddenRows = [];
    private readonly List<int> hiddenColumns = [];

    private readonly List<CellRange> firstUncalculated = [];
    private bool hasRefused;

    public static IEnumerable<string> Offered => [Include, Skip];

    private bool IsHidingUnsettled => choice is null && hiddenRows.Count + hiddenColumns.Count > 0;

    private bool LacksResults => firstUncalculated.Count > 0 && !context.Rules.IsMarked(StoredCell.Uncalculated);

    private static DoubtText HowToSettle =>
        $"Give {Suggestion.Of(Parameter, Skip)} to read only what the sheet shows, " +
        $"or {Suggestion.Of(Parameter, Include)} to read every cell.";

    /// <summary>Takes note of a cell, and says whether it belongs in the sheet.</summary>
    public bool Admits(StoredCell cell)
    {
        if (cell.IsInHiddenRow) Note(hiddenRows, cell.Row);
        if (cell.IsInHiddenColumn) Note(hiddenColumns, cell.Column);
        if (choice == Skip && (cell.IsInHiddenRow || cell.IsInHiddenColumn)) return false;
        if (cell.Text == StoredCell.Uncalculated && firstUncalculated.Count < Doubt.MostCells)
            firstUncalculated.Add(CellRange.Of(cell.Row, cell.Column));
        return true;
    }

    /// <summary>How many rows or columns before this one were skipped. They leave no gap in the table.</summary>
    public int SkippedBefore(int number, bool isColumn)
    {
        if (choice != Skip) return 0;
        int found = (isColumn ? hiddenColumns : hiddenRows).BinarySearch(number);
        return found < 0 ? ~found : found;
    }

    /// <param name="table">Null if the samples were given as cells.</param>
    public void RefuseIfRead(Sheet sheet, Table? table, TableSource source)
    {
        if (!LacksResults && !IsHidingUnsettled) return;
        TableColumn[] columns = table?.Columns ?? [];
        TableColumn[] named = [.. NamedInQuery(table)];
        CellRange[] samples = SampleAreas(source) ?? [.. columns.Where(column => column.IsUsed).SelectMany(AreasOf)];

        if (LacksResults)
        {
            // Unless the caller named the values, a column of formulas may be the one that was meant.
            bool areValuesNamed = named.Any(column => column.IsUsed && column.IsMeasure);
            var suspects = columns.Where(column => column.IsUsed || !(areValuesNamed || named.Contains(column)));
            CellRange[] cells = [.. FilledCells(sheet, [.. samples, .. suspects.SelectMany(AreasOf)])
                .Where(cell => sheet.At(cell.Top, cell.Left).Text == StoredCell.Uncalculated).Distinct().Take(Doubt.MostCells)];
            if (cells.Length > 0) Refuse("body", Uncalculated(cells));
        }
        if (IsHidingUnsettled)
        {
            // To name a hidden column is to ask for it.
            var asked = named.Select(column => column.Area).Where(area => area.Width == 1).Select(area => area.Left).ToHashSet();
            bool IsHidden(CellRange cell) => hiddenRows.BinarySearch(cell.Top) >= 0
                || (hiddenColumns.BinarySearch(cell.Left) >= 0 && !asked.Contains(cell.Left));

            CellRange[] cells = [.. FilledCells(sheet, samples).Where(IsHidden).Take(Doubt.MostCells)];
            if (cells.Length > 0) Refuse(Parameter, $"The sheet hides or filters out some of the data, in {cells}. {HowToSettle}");
        }
    }

    /// <summary>Adds to another refusal what may be its cause.</summary>
    public void Mention()
    {
        if (hasRefused) return;
        if (LacksResults) context.Doubts.Assume(Uncalculated(firstUncalculated));
        if (IsHidingUnsettled) context.Doubts.Assume($"The sheet has hidden rows or columns, which were read too. {HowToSettle}");
    }

    private static string? ChoiceIn(Query query) => query[Parameter]?.ToLowerInvariant() switch
    {
        (null or Include or Skip) and var choice => choice,
        _ => throw new InputException(Parameter, $"Unknown choice. Use {Include} or {Skip}."),
    };

    private static void Note(List<int> ascending, int number)
    {
        int found = ascending.BinarySearch(number);
        if (found < 0) ascending.Insert(~found, number);
    }

    private static DoubtText Uncalculated(IEnumerable<CellRange> cells) =>
        $"The workbook has formulas that were never calculated, in {cells}, as happens when a script saves it. {HowToCalculate}";

    private static IEnumerable<CellRange> AreasOf(TableColumn column) => column.AllPieces;

    /// <summary>Null unless the source gives the cells of every sample.</summary>
    private static CellRange[]? SampleAreas(TableSource source) =>
        source.Ranges is { Length: > 0 } samples && samples.All(sample => sample.Cells is not null)
            ? [.. samples.SelectMany(sample => sample.Cells!).Select(AreaAt)]
            : null;

    private static CellRange AreaAt(string address) =>
        CellRange.Parse(address.Contains(':') ? address : $"{address}:{address}")!.Value;

    private static IEnumerable<CellRange> FilledCells(Sheet sheet, CellRange[] areas) =>
        from area in areas
        from row in sheet.RowsIn(area)
        from column in Enumerable.Range(area.Left, Math.Max(0, Math.Min(area.Right, sheet.Length(row)) - area.Left + 1))
        where !sheet[row, column - 1].IsEmpty
        select CellRange.Of(sheet.NumberOf(row), column);

    private IEnumerable<TableColumn> NamedInQuery(Table? table)
    {
        var query = context.Query;
        var words = query.Names.SelectMany(name => query.List(name).Concat(query.Values(name)))
            .Select(word => LabelText.Clean(word))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return table?.Columns.Where(column => words.Contains(column.Name) || words.Contains(column.Position)) ?? [];
    }

    private void Refuse(string place, DoubtText text)
    {
        hasRefused = true;
        throw Doubts.Refusal(place, text);
    }
}
