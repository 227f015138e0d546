using EstimationApi.Tables;

namespace EstimationApi.Analyses.Correlations;

internal sealed class CorrelationsTable : TableInput<CorrelationsRequest>
{
    public override IEnumerable<TableParameter> Parameters => SlotsLayout.Variables.Parameters;

    protected override CorrelationsRequest Fill(CorrelationsRequest request, TableReading reading)
    {
        var samples = request.Independent
            ? SlotsLayout.Variables.ReadIndependentPairs(reading)
            : SlotsLayout.Variables.Read(reading, paired: true);
        return request with
        {
            X = samples.X,
            Y = samples.Y!,
            X2 = samples.X2?.Values,
            Y2 = samples.Y2?.Values,
            XCounts = samples.XCounts,
            YCounts = samples.YCounts,
            X2Counts = samples.X2?.Counts,
            X2Name = request.X2Name ?? samples.X2?.Name,
            Y2Name = request.Y2Name ?? samples.Y2?.Name,
        };
    }
}
