using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.Contrasts;

internal sealed class ContrastsTable : TableInput<ContrastsRequest>
{
    public override IEnumerable<TableParameter> Parameters => GroupsLayout.Parameters;

    protected override bool MayBeOneColumn => true;

    protected override ContrastsRequest Fill(ContrastsRequest request, TableReading reading)
    {
        var groups = GroupsLayout.Read(reading, request.Paired);
        string[] names = [.. groups.Select(group => group.Name!)];
        if (!request.AllPairs) ControlOrder.Warn(reading, names);
        return request with { Groups = groups, Comparisons = reading.Comparisons(names) };
    }
}
