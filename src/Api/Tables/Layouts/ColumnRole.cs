namespace EstimationApi.Tables;

/// <summary>A part that a column plays in a layout, and how <see cref="RoleFinder"/> recognises that column.</summary>
/// <param name="Parameter">The query parameter that names the column.</param>
/// <param name="Holds">Such as "the groups", for messages.</param>
internal sealed record ColumnRole(string Parameter, string Holds)
{
    /// <summary>No analysis takes more groups or outcomes than this, so reading stops here.</summary>
    public const int MostLevels = 100_000;

    private static readonly string[] NamingLevels = ["x", "y", "groups"];

    public static ColumnRole Value { get; } = new("value", "the values")
    {
        ByName = [column => column.Is(Roles.Value())],
        ByContent = [column => HoldsMeasurements(column) && !HoldsUnits(column), HoldsMeasurements],
        IsLikely = column => !column.Is(Roles.Background()) && !HoldsUnits(column),
    };

    public static ColumnRole Group { get; } = new("group", "the groups")
    {
        TakesSeveral = true,
        MostLabels = MostLevels,
        ByName = [column => column.Is(Roles.Group()), IsOnlyTreatment],
        ByContent =
        [
            column => !column.IsId && column.Profile.HasLevels && AreLevelsAsked(column) && HoldsLevelsAsked(column),
            column => HoldsLabels(column) && !HoldsUnits(column),
            HoldsLabels,
        ],
        IsPreferred = HoldsLevelsAsked,
    };

    public static ColumnRole Id { get; } = new("id", "the participants")
    {
        ByName = [column => column.Is(Roles.Id())],
        ByContent = [column => column.IsId, column => column.Is(Roles.Individual())],
    };

    public static ColumnRole Count { get; } = new("count", "how often each row occurs")
    {
        ByName = [column => column.IsNumeric && column.Is(Roles.Frequency())],
    };

    /// <summary>Whether the query may list several columns.</summary>
    public bool TakesSeveral { get; init; }

    /// <summary>How many different labels the column may have; null if it is not read as labels, or may have any.</summary>
    public int? MostLabels { get; init; }

    /// <summary>Tests of a column's name, surest first. The first test that just one column passes decides.</summary>
    public Func<TableColumn, bool>[] ByName { get; init; } = [];

    /// <summary>Tests of a column's cells, which are tried after the names of all roles.</summary>
    public Func<TableColumn, bool>[] ByContent { get; init; } = [];

    /// <summary>The last resort: if just one candidate passes this test, it is taken with a warning.</summary>
    public Func<TableColumn, bool>? IsLikely { get; init; }

    /// <summary>If any candidate passes this test, the others are passed over.</summary>
    public Func<TableColumn, bool>? IsPreferred { get; init; }

    /// <summary>Whether it holds a few words, each on several rows.</summary>
    public static bool HoldsLabels(TableColumn column) => !column.IsNumeric && !column.IsId && column.Profile.HasLevels;

    public static bool HoldsMeasurements(TableColumn column) => column.IsMeasure && !column.IsFilter;

    /// <summary>Mice and cages are neither groups nor values, unless nothing else is.</summary>
    public static bool HoldsUnits(TableColumn column) =>
        column.Is(Roles.Individual()) && column.Profile.HasLevels && (!column.IsNumeric || column.Profile.CountsOff);

    /// <summary>Whether it has every level that x, y or groups names.</summary>
    public static bool HoldsLevelsAsked(TableColumn column)
    {
        if (!AreLevelsAsked(column)) return true;
        if (column.LabelsUpTo(MostLevels) is not { } labels) return false;
        var context = column.Table.Context;
        return NamingLevels.All(name => context.Query.List(name, context.Settings, labels.Has).All(labels.Has));
    }

    /// <summary>The same role, with one more test of the cells that is tried last.</summary>
    public ColumnRole Or(Func<TableColumn, bool> fits) => this with { ByContent = [.. ByContent, fits] };

    private static bool AreLevelsAsked(TableColumn column) =>
        NamingLevels.Any(name => column.Table.Context.Query.Values(name).Length > 0);

    // Beside a genotype or a diet, the treatment is only one factor of the design.
    private static bool IsOnlyTreatment(TableColumn column)
    {
        if (!column.Is(Roles.PossibleGroup()) && !column.Is(Roles.Condition())) return false;
        bool IsRival(TableColumn other) => other != column && other.Is(Roles.DesignFactor()) && HoldsLabels(other);
        return !column.Table.Unused.Any(other => IsRival(other) && HoldsLevelsAsked(other));
    }
}
