using EstimationApi.Tables;

namespace EstimationApi.Analyses.Bootstrap;

internal sealed class BootstrapTable : TableInput<BootstrapRequest>
{
    public override IEnumerable<TableParameter> Parameters => SlotsLayout.OneOrTwo.Parameters;

    protected override bool MayBeOneColumn => true;

    protected override BootstrapRequest Fill(BootstrapRequest request, TableReading reading)
    {
        var samples = SlotsLayout.OneOrTwo.Read(reading, request.Paired);
        return request with { X = samples.X, Y = samples.Y, XCounts = samples.XCounts, YCounts = samples.YCounts };
    }
}
