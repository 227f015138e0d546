using EstimationApi.Tables;

namespace EstimationApi.Analyses.Quantiles;

internal sealed class QuantilesTable : TableInput<QuantilesRequest>
{
    public override IEnumerable<TableParameter> Parameters => SlotsLayout.One.Parameters;

    protected override bool MayBeOneColumn => true;

    protected override QuantilesRequest Fill(QuantilesRequest request, TableReading reading)
    {
        var samples = SlotsLayout.One.Read(reading, paired: false);
        return request with { X = samples.X, XCounts = samples.XCounts };
    }
}
