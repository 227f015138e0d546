namespace EstimationApi.Tables;

/// <summary>The cells of a file of any kind, and what was found out in opening it.</summary>
internal sealed record TableFile(Sheet Sheet)
{
    /// <summary>What parts the cells of a text table.</summary>
    public char? Delimiter { get; init; }

    public string? Encoding { get; init; }

    /// <summary>The name of the sheet that was read, in a workbook.</summary>
    public string? SheetName { get; init; }

    public IReadOnlyList<WorkbookSheet> Sheets { get; init; } = [];

    /// <summary>Whether the format itself puts names in the first row, as JSON records do.</summary>
    public bool HasHeader { get; init; }

    public string? DelimiterName => Delimiter is { } delimiter ? Delimiters.NameOf(delimiter) : null;

    /// <param name="mayBeOneColumn">Whether the analysis could use a single column.</param>
    public static TableFile Open(Upload upload, bool mayBeOneColumn, TableContext context)
    {
        var query = upload.Query;
        if (upload.Columnar is { } columnar)
        {
            query.Refuse("Does not apply to a Parquet or Arrow file.", "delimiter", "encoding", "sheet", UnseenCells.Parameter);
            return new(new Sheet(context.Settings, context.Cancellation) { Columnar = new(columnar, context) }) { HasHeader = true };
        }
        if (upload.Text is not { } text)
        {
            query.Refuse("Applies to text, not to a workbook.", "delimiter", "encoding");
            return Workbook.Read(upload.Bytes, context);
        }

        query.Refuse("Applies to a workbook, but this table is text.", "sheet", UnseenCells.Parameter);
        if (text.IsGuessed)
        {
            string other = text.Encoding == Utf8Text.Western ? "windows-1251" : Utf8Text.Western;
            context.Doubts.Assume(
                $"The table is not UTF-8, so it was read as {text.Encoding}. " +
                $"If its names look right, give {Suggestion.Of("encoding", text.Encoding)}; " +
                $"if not, another, such as {Suggestion.Of("encoding", other)}.");
        }
        var file = JsonRecords.AreLikely(text.Bytes)
            ? JsonRecords.Read(text.Bytes, context)
            : DelimitedText.Read(text.Bytes, mayBeOneColumn, context);
        return file with { Encoding = text.Encoding };
    }
}

/// <summary>A sheet of a workbook.</summary>
/// <param name="Name">What the sheet parameter takes.</param>
/// <param name="Hidden">Whether the workbook hides it.</param>
internal sealed record WorkbookSheet(string Name, bool Hidden);
