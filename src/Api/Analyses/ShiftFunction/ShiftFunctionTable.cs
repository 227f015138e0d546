using EstimationApi.Tables;

namespace EstimationApi.Analyses.ShiftFunction;

internal sealed class ShiftFunctionTable : TableInput<ShiftFunctionRequest>
{
    public override IEnumerable<TableParameter> Parameters => SlotsLayout.Two.Parameters;

    protected override ShiftFunctionRequest Fill(ShiftFunctionRequest request, TableReading reading)
    {
        var samples = SlotsLayout.Two.Read(reading, request.Paired);
        return request with { X = samples.X, Y = samples.Y!, XCounts = samples.XCounts, YCounts = samples.YCounts };
    }
}
