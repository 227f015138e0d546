using System.Text.Json.Serialization;

namespace EstimationApi.Tables;

/// <summary>What a file holds, to look at before choosing what to analyse.</summary>
internal sealed record TablePreview
{
    /// <summary>A workbook's sheets; empty for text.</summary>
    public required IReadOnlyList<WorkbookSheet> Sheets { get; init; }

    /// <summary>The sheet that was read, in a workbook.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Sheet { get; init; }

    /// <summary>What parts the cells, in text.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Delimiter { get; init; }

    /// <summary>The encoding of text, such as utf-8.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Encoding { get; init; }

    /// <summary>The number of the sheet's last row that holds anything.</summary>
    public required int RowCount { get; init; }

    /// <summary>The number of its last column that holds anything.</summary>
    public required int ColumnCount { get; init; }

    /// <summary>The first 200 rows and 100 columns, from A1, whatever range and transpose say.</summary>
    public required string[][] Cells { get; init; }

    /// <summary>The blocks of filled cells that empty rows and columns part, such as B3:H20.</summary>
    public required string[] Blocks { get; init; }

    /// <summary>The row taken for the columns' names, counted from 1; 0 if there is none.</summary>
    public required int HeaderRow { get; init; }

    /// <summary>The first 1,000 columns, once range, transpose and where have been applied.</summary>
    public required ColumnPreview[] Columns { get; init; }
}

/// <summary>What a column holds.</summary>
internal sealed record ColumnPreview
{
    /// <summary>Its name in the header, or else its position.</summary>
    public required string Name { get; init; }

    /// <summary>Such as "column 4", which a query takes also when names repeat.</summary>
    public required string Position { get; init; }

    /// <summary>number, label, id or empty.</summary>
    public required string Kind { get; init; }

    /// <summary>How many of its cells are neither blank nor missing.</summary>
    public required int Count { get; init; }

    /// <summary>How many different values it has, counted up to 1,000.</summary>
    public required int LevelCount { get; init; }

    /// <summary>The first 50 of them, in order of appearance.</summary>
    public required string[] Levels { get; init; }
}
