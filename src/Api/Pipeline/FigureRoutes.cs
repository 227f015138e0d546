using EstimationApi.Contract;
using EstimationApi.Description;
using EstimationApi.Hosting;
using EstimationApi.Output;
using EstimationApi.Output.Figures;
using EstimationApi.Workers;
using Microsoft.AspNetCore.Http.Metadata;

namespace EstimationApi.Pipeline;

internal static class FigureRoutes
{
    public static IEndpointRouteBuilder MapFigures(this IEndpointRouteBuilder v1)
    {
        var settings = v1.ServiceProvider.GetRequiredService<Settings>();
        var memory = v1.ServiceProvider.GetRequiredService<RequestMemory>();
        var formats = v1.ServiceProvider.GetRequiredService<OutputFormats>();
        var answers = v1.ServiceProvider.GetRequiredService<AnswerMaker>();

        async Task Draw(AnalysisPipeline pipeline, HttpContext context)
        {
            using var share = memory.NewShare(context);
            var (_, writer, query) = formats.ChooseFigure(context.Request);
            var (request, cost) = await pipeline.ReadUploadAsync(context.Request, query, share, (upload, _) =>
            {
                var read = FiguresReader.Read(upload);
                return (read, PlotRules.Check(read.Plots));
            });
            CostLimits.AdmitDrawing(cost, settings);
            var answer = await answers.MakeAsync(context, cost, _ => PlateResponse.Of(request), writer);
            await answer.SendAsync(context, share);
        }

        v1.Map<AnalysisPipeline>(HttpMethods.Post, "figures", Draw)
            .WithName("Figures")
            .WithTags("Figures")
            .WithSummary("Draw the plots of earlier answers as one figure")
            .WithDescription(
                "Takes the plot of one or more answers, and draws them with the letters A, B, C in any size and " +
                "style. Nothing is computed again. A single plot gets no letter.")
            .WithMetadata(
                new AcceptsMetadata([Endpoints.Json, Endpoints.AnyMediaType], typeof(FiguresRequest)), new DrawsPlots())
            .Gives(StatusCodes.Status200OK)
            .MayRefuse(400, 408, 413, 422);
        return v1;
    }
}
