using EstimationApi.Tables;

namespace EstimationApi.Analyses.Nested;

internal sealed class NestedTable : TableInput<NestedRequest>
{
    public override IEnumerable<TableParameter> Parameters => [.. ClustersLayout.Parameters, QueryOptions.Weights];

    protected override NestedRequest Fill(NestedRequest request, TableReading reading)
    {
        if (request.Factorial) request = request with { Factors = FactorialLayout.Factors(reading, request) };
        var table = ClustersLayout.Read(reading, hasControl: !request.AllPairs && !request.Factorial);
        var groups = table.Groups;
        if (request.Factorial)
        {
            string[][] levels = FactorialLayout.Levels(reading, reading.Source.Groups!);
            groups = [.. groups.Zip(levels, (group, own) => group with { Levels = own })];
        }
        return request with { Groups = groups, Comparisons = table.Comparisons };
    }
}
