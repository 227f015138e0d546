using EstimationApi.Contract;
using EstimationApi.Output.Figures.Layout;

namespace EstimationApi.Output.Figures;

/// <summary>An answer that holds only a caller's plots, for the formats that draw.</summary>
internal sealed record PlateResponse(Plate Plate) : AnalysisResponse
{
    public static PlateResponse Of(FiguresRequest request)
    {
        PlotRules.CheckSizes(request.Plots);
        return new(new Plate(request.Plots, request.Columns).Lettered()) { Summary = "" };
    }

    protected override IEnumerable<Row> ListRows() => [];
}
