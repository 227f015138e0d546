using EstimationApi.Domain.Designs;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Contrasts;

internal sealed class ContrastsTable : TableInput<ContrastsRequest>
{
    public override IEnumerable<TableParameter> Parameters => [.. GroupsLayout.Parameters, QueryOptions.Weights];

    protected override bool MayBeOneColumn => true;

    protected override ContrastsRequest Fill(ContrastsRequest request, TableReading reading)
    {
        if (request.Factorial) return WithCells(request, reading);

        var groups = GroupsLayout.Read(reading, request.Paired, keepsIncomplete: request.Gaps == Gaps.Pairwise);
        string[] names = [.. groups.Select(group => group.Name!)];
        if (!request.AllPairs) ControlOrder.Warn(reading, names);
        return request with { Groups = groups, Comparisons = reading.Comparisons(names) };
    }

    private static ContrastsRequest WithCells(ContrastsRequest request, TableReading reading)
    {
        FactorialLayout.RefuseComparisons(reading);
        if (FactorialLayout.IsWide(reading))
        {
            var (groups, factors) = FactorialLayout.ReadWide(reading, request);
            return request with { Groups = groups, Factors = factors, Within = [factors[1]] };
        }

        request = request with { Factors = FactorialLayout.Factors(reading, request) };
        return request with { Groups = FactorialLayout.ReadLong(reading, request.ToChoice()) };
    }
}
