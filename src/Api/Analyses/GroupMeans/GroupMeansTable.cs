using EstimationApi.Tables;

namespace EstimationApi.Analyses.GroupMeans;

internal sealed class GroupMeansTable : TableInput<GroupMeansRequest>
{
    public override IEnumerable<TableParameter> Parameters => GroupsLayout.Parameters;

    protected override bool MayBeOneColumn => true;

    protected override bool Compares => false;

    protected override GroupMeansRequest Fill(GroupMeansRequest request, TableReading reading)
    {
        return request with { Groups = GroupsLayout.Read(reading, request.Paired) };
    }
}
