namespace EstimationApi.Tables;

/// <summary>The sheets of a workbook in one file format.</summary>
internal interface IWorkbookReader : IDisposable
{
    IReadOnlyList<WorkbookSheet> Sheets { get; }

    /// <summary>The cells that hold anything, row by row.</summary>
    IEnumerable<StoredCell> CellsOf(int sheet);
}

/// <summary>A cell of a workbook. Rows and columns count from 1.</summary>
/// <param name="IsNumber">Whether the file stored a number, so that no decimal mark is in doubt.</param>
internal readonly record struct StoredCell(int Row, int Column, string Text, bool IsNumber)
{
    /// <summary>The text of a formula whose result is not in the file.</summary>
    public const string Uncalculated = "#UNCALCULATED";

    public bool IsInHiddenRow { get; init; }

    public bool IsInHiddenColumn { get; init; }
}
