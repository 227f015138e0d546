using EstimationApi.Tables;

namespace EstimationApi.Analyses.Nested.Shift;

internal sealed class NestedShiftTable : TableInput<NestedShiftRequest>
{
    public override IEnumerable<TableParameter> Parameters => ClustersLayout.Parameters;

    protected override NestedShiftRequest Fill(NestedShiftRequest request, TableReading reading)
    {
        var table = ClustersLayout.Read(reading, hasControl: true);
        return request with { Groups = table.Groups, Comparisons = table.Comparisons };
    }
}
