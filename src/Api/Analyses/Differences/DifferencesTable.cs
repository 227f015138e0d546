using EstimationApi.Tables;

namespace EstimationApi.Analyses.Differences;

internal sealed class DifferencesTable : TableInput<DifferencesRequest>
{
    public override IEnumerable<TableParameter> Parameters => SlotsLayout.Two.Parameters;

    protected override DifferencesRequest Fill(DifferencesRequest request, TableReading reading)
    {
        var samples = SlotsLayout.Two.Read(reading, request.Paired);
        return request with { X = samples.X, Y = samples.Y!, XCounts = samples.XCounts, YCounts = samples.YCounts };
    }
}
