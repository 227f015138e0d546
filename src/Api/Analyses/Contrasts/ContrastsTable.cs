using EstimationApi.Domain.Designs;
using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.Contrasts;

internal sealed class ContrastsTable : TableInput<ContrastsRequest>
{
    public override IEnumerable<TableParameter> Parameters => [.. GroupsLayout.Parameters, QueryOptions.Weights];

    protected override bool MayBeOneColumn => true;

    protected override ContrastsRequest Fill(ContrastsRequest request, TableReading reading)
    {
        var groups = GroupsLayout.Read(reading, request.Paired, keepsIncomplete: request.Gaps == Gaps.Pairwise);
        string[] names = [.. groups.Select(group => group.Name!)];
        if (!request.AllPairs) ControlOrder.Warn(reading, names);
        return request with { Groups = groups, Comparisons = reading.Comparisons(names) };
    }
}
