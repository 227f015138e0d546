using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.Nested;

internal sealed class NestedTable : TableInput<NestedRequest>
{
    public override IEnumerable<TableParameter> Parameters => [.. ClustersLayout.Parameters, QueryOptions.Weights];

    protected override NestedRequest Fill(NestedRequest request, TableReading reading)
    {
        var table = ClustersLayout.Read(reading, hasControl: !request.AllPairs);
        return request with { Groups = table.Groups, Comparisons = table.Comparisons };
    }
}
