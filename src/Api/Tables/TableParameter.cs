namespace EstimationApi.Tables;

/// <summary>The part that a query parameter plays, by which a form can choose its control.</summary>
internal enum TableRole { File, Shaping, Sample, Groups, Column, Columns, Option }

/// <summary>A query parameter that says how to read a table.</summary>
internal sealed record TableParameter(
    string Name, TableRole Role, string Description, IEnumerable<string>? Choices = null)
{
    public static TableParameter Ignore { get; } = new("ignore", TableRole.Shaping,
        "Columns that do not matter, separated by commas. They get no role by guessing, and cause no refusal.");

    public static TableParameter KeepSummaries { get; } = new("keepSummaries", TableRole.Shaping,
        "Whether to read rows as data even though they look like means or totals of other rows.")
    { IsFlag = true };

    /// <summary>Those that every table takes, in the order in which they apply.</summary>
    public static IReadOnlyList<TableParameter> Reading { get; } =
    [
        new("encoding", TableRole.File,
            "The text's encoding, such as windows-1251. Detected unless given."),
        new("delimiter", TableRole.File,
            "What parts the cells; none for a single column. Detected unless given.", Delimiters.Offered),
        new("decimal", TableRole.File, "The decimal mark. Detected unless given.", ["point", "comma"]),
        new("sheet", TableRole.File,
            "The workbook's sheet, by name or number. Left out, the first that holds a table."),
        new(UnseenCells.Parameter, TableRole.File,
            "Whether to read the rows and columns that a workbook hides. Needed if they hold any of the values.",
            UnseenCells.Offered),
        new("range", TableRole.Shaping,
            "The cells that are the table, such as B3:H20. B3:H and B:H run to the end."),
        new("transpose", TableRole.Shaping, "Whether rows become columns.") { IsFlag = true },
        new("headerRow", TableRole.Shaping,
            "The row of column names, counted from 1; 0 if there is none. Detected unless given."),
        new("missing", TableRole.Shaping, "More marks of a missing value, such as -99,9999."),
        new("where", TableRole.Shaping,
            "Keeps the rows that have a level in a column, as stage:early. " +
            "Repeated, one column's levels mean or, and different columns mean and."),
        new("levels", TableRole.Shaping,
            "Words in the value columns to read as 1, 2, 3 and so on, separated by commas."),
        Ignore,
        KeepSummaries,
    ];

    public static TableParameter Value { get; } =
        new("value", TableRole.Column, "In a long table, the column of values.");

    public static TableParameter Group { get; } = new("group", TableRole.Columns,
        "In a long table, the column that gives each row's group. Several, separated by commas, are crossed.");

    public static TableParameter Groups { get; } = new("groups", TableRole.Groups,
        "The groups to take, in order, separated by commas. Left out, all.");

    public static TableParameter Id { get; } =
        new("id", TableRole.Column, "The column that links one participant's values.");

    public static TableParameter Count { get; } =
        new("count", TableRole.Column, "The column that says how often each row occurs.");

    public static TableParameter Aggregate { get; } = new("aggregate", TableRole.Shaping,
        "Makes one value of all that an id has in a group.", Aggregation.Offered);

    /// <summary>Whether it is true or false.</summary>
    public bool IsFlag { get; init; }
}
