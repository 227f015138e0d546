using EstimationApi.Tables;

namespace EstimationApi.Analyses.Distributions;

internal sealed class DistributionsTable : TableInput<DistributionsRequest>
{
    public override IEnumerable<TableParameter> Parameters => GroupsLayout.Parameters;

    protected override bool MayBeOneColumn => true;

    protected override bool Compares => false;

    protected override DistributionsRequest Fill(DistributionsRequest request, TableReading reading)
    {
        return request with { Groups = GroupsLayout.Read(reading, request.Paired) };
    }
}
