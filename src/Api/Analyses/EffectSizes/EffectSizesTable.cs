using EstimationApi.Tables;

namespace EstimationApi.Analyses.EffectSizes;

internal sealed class EffectSizesTable : TableInput<EffectSizesRequest>
{
    public override IEnumerable<TableParameter> Parameters => SlotsLayout.OneOrTwo.Parameters;

    protected override bool MayBeOneColumn => true;

    protected override EffectSizesRequest Fill(EffectSizesRequest request, TableReading reading)
    {
        var samples = request.Mu is null
            ? SlotsLayout.OneOrTwo.Read(reading, request.Paired)
            : SlotsLayout.OneOrTwo.ReadAgainstNumber(reading, request.Paired);
        return request with { X = samples.X, Y = samples.Y, XCounts = samples.XCounts, YCounts = samples.YCounts };
    }
}
