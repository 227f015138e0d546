using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>A row a subject, or a row for each outcome and group with its count.</summary>
internal sealed class ObservationsLayout(TableReading reading, RoleFinder roles)
{
    private const int Combinations = 4;

    private static readonly ColumnRole Outcome = YesOrNoRoles.Outcome;
    private static readonly ColumnRole Group = YesOrNoRoles.Arms;

    private readonly Table table = reading.Table;

    public static ColumnRole Count { get; } = new("value", "the counts")
    {
        ByName = [column => column.IsNumeric && column.Is(Roles.Count())],
    };

    public TwoByTwoRequest Fill(TwoByTwoRequest request)
    {
        roles.Guess(Count);
        var (outcome, group) = FindRoles();
        RequireTwoLevels([outcome.Factor, group]);
        var count = (table.Rows <= Combinations ? roles.Guess(Count.Or(column => column.IsMeasure)) : roles)[Count];
        double[]? counts = count is null ? null : reading.Numbers.ReadCounts([count])[0];
        reading.Took(new(reading.GroupBy(group).RowsOf([0, 1]))
        {
            Values = [Array.ConvertAll(outcome.Factor.Codes, code => code == Factor.Missing ? double.NaN : code)],
            Counts = counts,
            RouteForPairs = ids => ProportionsRoute.ForPairs(reading.Query, outcome, group, ids),
        });

        reading.ValueLabel = outcome.IsNamed ? outcome.Name : null;
        reading.Source = new() { Layout = "observations", Outcome = outcome.Name, Group = group.Name, Value = count?.Name };
        return request with
        {
            Observations = Observe(outcome.Factor, group, counts),
            RowNames = request.RowNames ?? EventFirst(outcome.Factor.Levels),
        };
    }

    private string[] EventFirst(List<string> outcomes)
    {
        string taken = Events.Choose(outcomes[0], outcomes[1], reading.Doubts, TwoByTwoTable.WithEvent);
        return [.. outcomes.OrderBy(outcome => outcome != taken).Select(Events.Canonical)];
    }

    private static void RequireTwoLevels(Factor[] factors) => InputException.ThrowIfAny(
        factors.Where(factor => factor.Levels.Count != 2).Select(factor => new InputError(
            $"column {Clip(factor.Name)}",
            $"Needs exactly two levels, but has {factor.Levels.Count}: {Some(factor.Levels)}. " +
            "Keep two with where, or give missing.")));

    private (TableColumn Outcome, Factor Group) FindRoles()
    {
        roles.Guess(Outcome with { ByContent = [] }, Group with { ByContent = [] });
        TableColumn[] binary = roles.Free(column => !column.IsId && column.LabelsUpTo(2)?.Levels.Count == 2);
        if ((roles[Outcome] ?? roles[Group]) is null && binary is [var first, var second])
        {
            var outcome = roles.Guess(Outcome)[Outcome] ?? roles.Choose(Outcome, [first]);
            var group = roles.Choose(Group, [outcome == first ? second : first]);
            reading.Doubts.Assume(
                $"Took {Quote(outcome.Name)} for the outcome and {Quote(group.Name)} for the group. To swap " +
                $"them, give {Suggestion.Of("outcome", group.Key).And("group", outcome.Key)}; " +
                $"to keep them so, {Suggestion.Of("outcome", outcome.Key).And("group", group.Key)}.");
        }

        var orCounts = Outcome with { Holds = "a yes-or-no outcome (or else send two rows of two counts)" };
        return (roles.Require(orCounts.Or(ColumnRole.HoldsLabels)), roles.RequireLabels(Group));
    }

    // Rows that are alike share one array, since there may be millions.
    private string?[][] Observe(Factor outcome, Factor group, double[]? counts)
    {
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
