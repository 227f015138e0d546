using EstimationApi.Tables;

namespace EstimationApi.Analyses.Proportions;

/// <summary>A row of counts for each group, a column of outcomes for each, or a row a participant.</summary>
internal sealed class ProportionsTable : TableInput<ProportionsRequest>
{
    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        .. GroupsLayout.Choosing,
        new("outcome", TableRole.Column, "In a long table, the column that gives each row's outcome."),
        TableParameter.Group,
        TableParameter.Id,
        new("event", TableRole.Option, "The outcome that counts as the event. Left out, 1, true or yes."),
        TableParameter.Count,
        new("events", TableRole.Column, "In a table with a row a group, the column that counts the events."),
        new("n", TableRole.Column, "Beside events, the column of the groups' sizes."),
        new("nonEvents", TableRole.Column, "In place of n, the column that counts those without the event."),
    ];

    protected override bool MayBeOneColumn => true;

    protected override ProportionsRequest Fill(ProportionsRequest request, TableReading reading)
    {
        if (request.Factorial) return WithCells(request, reading);

        var groups = TalliesLayout.Fits(reading)
            ? new TalliesLayout(reading).Read(request.Paired)
            : new ParticipantsLayout(reading, request.Paired).Read();

        string[] names = Array.ConvertAll(groups, group => group.Name!);
        if (!request.AllPairs) ControlOrder.Warn(reading, names);
        return request with { Groups = groups, Comparisons = reading.Comparisons(names) };
    }

    private static ProportionsRequest WithCells(ProportionsRequest request, TableReading reading)
    {
        FactorialLayout.RefuseComparisons(reading);
        if (FactorialLayout.IsWide(reading))
        {
            var (cells, factors) = new ParticipantsLayout(reading, paired: true).ReadWideCells(request);
            return request with { Groups = cells, Factors = factors, Within = [factors[1]] };
        }

        request = request with { Factors = FactorialLayout.Factors(reading, request) };
        bool hasRepeats = request.Within is { Length: > 0 };
        var groups = TalliesLayout.Fits(reading)
            ? new TalliesLayout(reading).Read(hasRepeats)
            : new ParticipantsLayout(reading, hasRepeats, request.ToChoice()).Read();
        if (groups[0].Levels is not null) return request with { Groups = groups };

        // Counts were added up by the crossed labels.
        reading.Query.Refuse("The cells of two factors are named by their levels. Leave this out.", "groupNames");
        string[][] levels = FactorialLayout.Levels(reading, groups.Select(group => group.Name!));
        return request with { Groups = [.. groups.Zip(levels, (group, own) => group with { Levels = own })] };
    }
}
