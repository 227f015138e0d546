using EstimationApi.Domain.Inputs;
using EstimationApi.Input;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>A row a subject, or a row for each outcome and group with its count.</summary>
internal sealed class ObservationsLayout(
    TableReading reading, Column? askedOutcome, Factor? askedGroup, Column? askedCount)
{
    private const int Combinations = 4;

    // A table this short may well be counts split by site or year.
    private const int FewRows = 48;

    private readonly Table table = reading.Table;
    private readonly RoleFinder roles = new(reading.Table);

    public TwoByTwoRequest Fill(TwoByTwoRequest request)
    {
        askedOutcome?.Use();
        askedGroup?.Use();
        var count = askedCount?.Use()
            ?? roles.Free(column => column.IsNumeric && column.Is(Roles.Count())).FirstOrDefault()?.Use();
        var (outcome, group) = FindRoles();
        RequireTwoLevels([outcome.Use().Factor, group.Use()]);
        if (table.Rows <= Combinations) count ??= roles.Free(column => column.IsMeasure).FirstOrDefault()?.Use();

        if (count is null) JudgeRowsAsSubjects(outcome, group);
        if (request.RowNames is null && !outcome.Factor.Levels.All(HasOwnOrder))
            EventOrder.Warn(reading.Doubts, outcome.Factor.Levels[0], outcome.Factor.Levels[1], TwoByTwoTable.WithEvent);

        reading.ValueLabel = outcome.IsNamed ? outcome.Name : null;
        reading.Grouping = group;
        reading.Source = new() { Layout = "observations", Outcome = outcome.Name, Group = group.Name, Value = count?.Name };
        return request with { Observations = Observe(outcome.Factor, group, count) };
    }

    // The analysis puts 1 before 0, and true before false.
    private static bool HasOwnOrder(string level) => Numerals.IsNumber(level) || bool.TryParse(level, out _);

    private static void RequireTwoLevels(Factor[] factors) => InputException.ThrowIfAny(
        factors.Where(factor => factor.Levels.Count != 2).Select(factor => new InputError(
            $"column {Clip(factor.Name)}",
            $"Needs exactly two levels, but has {factor.Levels.Count}: {Some(factor.Levels)}. " +
            "Keep two with where, or give missing.")));

    private (Column Outcome, Factor Group) FindRoles()
    {
        static bool MayHaveRole(Column column) => !column.IsId && !(column.IsFilter && column.Profile.Variety == 1);

        var outcome = askedOutcome ?? roles.Only(column => MayHaveRole(column) && column.Is(Roles.Outcome()));
        var group = askedGroup ?? roles.Only(column =>
            MayHaveRole(column) && (column.Is(Roles.Group()) || column.Is(Roles.PossibleGroup())))?.Factor;
        if (outcome is not null && group is not null) return (outcome, group);

        Column[] free = roles.Free(MayHaveRole);
        Column[] binary = Array.FindAll(free, column => column.Factor.Levels.Count == 2);
        if (outcome is null && group is null && binary is [var first, var second])
        {
            reading.Doubts.Assume(
                $"Took {Quote(first.Name)} for the outcome and {Quote(second.Name)} for the group. To swap " +
                $"them, give {Suggestion.Of("outcome", second.Key).And("group", first.Key)}; " +
                $"to keep them so, {Suggestion.Of("outcome", first.Key).And("group", second.Key)}.");
            return (first, second.Factor);
        }

        Column[] others = binary.Length == 1 ? binary : free;
        if (others is [var other] && (outcome is not null || group is not null))
            return (outcome ?? other, group ?? other.Factor);
        throw new InputException(outcome is null ? "outcome" : "group",
            $"The table has {Prose.Count(table.Rows, "row")} and the columns {Column.List(table.Columns)}. " +
            "Send two rows of two counts, or one row a subject and name its columns with outcome and group.");
    }

    private void JudgeRowsAsSubjects(Column outcome, Factor group)
    {
        if (table.Rows <= FewRows && roles.Free(column => column.IsMeasure && column.Profile.IsWhole) is [var wholes, ..])
        {
            reading.Doubts.Assume(
                $"Took each row for one subject. If {Quote(wholes.Name)}, {wholes.Area}, counts subjects, " +
                $"give {Suggestion.Of("value", wholes.Key)}.");
        }

        int[][] rows = group.RowsOf([0, 1]);
        RepeatedUnits.Warn(table, rows, _ => $"send one row for each");
        if (roles.Free(column => column.IsId && Pairing.Links(column, rows)) is not [var ids, ..]) return;
        reading.Doubts.Assume(
            $"Took the groups as independent, though they share the ids in {Quote(ids.Name)}, {ids.Area}. " +
            $"These tests and intervals do not hold for pairs: " +
            $"send those to {ProportionsRoute.ForPairs(reading.Query, outcome, group, ids)}.");
    }

    // Rows that are alike share one array, since there may be millions.
    private string?[][] Observe(Factor outcome, Factor group, Column? count)
    {
        double[]? counts = count is null ? null : reading.Numbers.ReadCounts([count])[0];
        reading.Context.CountValues((long)Math.Min(int.MaxValue, 2 * (counts?.Sum() ?? table.Rows)));

        var shared = new Dictionary<(string?, string?), string?[]>();
        var observations = new List<string?[]>();
        for (int row = 0; row < table.Rows; row++)
        {
            var key = (outcome[row], group[row]);
            if (!shared.TryGetValue(key, out var pair)) shared[key] = pair = [outcome[row], group[row]];
            observations.AddRange(Enumerable.Repeat(pair, (int)(counts?[row] ?? 1)));
        }
        return [.. observations];
    }
}
