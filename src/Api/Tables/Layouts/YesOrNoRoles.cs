using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>The roles in a table with a yes-or-no outcome for each participant.</summary>
internal static class YesOrNoRoles
{
    /// <summary>How many ways two outcomes may be written in, such as yes, Yes and YES.</summary>
    public const int MostSpellings = 8;

    /// <summary>The column of yes-or-no outcomes in a long table.</summary>
    public static ColumnRole Outcome { get; } = new("outcome", "a yes-or-no outcome")
    {
        MostLabels = ColumnRole.MostLevels,
        ByName = [column => column.Is(Roles.Outcome())],
        ByContent = [MayHoldOutcomes, column => MayHoldOutcomes(column) && HoldsOutcomeWords(column)],
    };

    /// <summary>Beside a yes-or-no outcome, the groups may also be coded, or be a second yes-or-no column.</summary>
    public static ColumnRole Arms { get; } =
        ColumnRole.Group.Or(column => MayHoldOutcomes(column) || column.Is(Roles.Codes()));

    public static bool MayHoldOutcomes(TableColumn column)
    {
        if (!column.HasValues || column.IsId || column.IsIndex || column.IsFilter) return false;
        if (column.Profile.Variety > MostSpellings || column.LabelsUpTo(2 * MostSpellings) is null) return false;
        var outcomes = OutcomesIn(column);
        return outcomes.All(Events.IsPlain) || (outcomes.Count == 2 && column.Filled > outcomes.Count);
    }

    public static HashSet<string> OutcomesIn(TableColumn column) =>
        new(column.Factor.Levels.Where(level => !Numerals.IsMissing(level)).Select(Events.Canonical),
            StringComparer.OrdinalIgnoreCase);

    private static bool HoldsOutcomeWords(TableColumn column) =>
        OutcomesIn(column).Any(word => Events.IsPlain(word) || Roles.OutcomeLevel().IsMatch(word));
}
