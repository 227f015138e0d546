using EstimationApi.Contract;
using EstimationApi.Description;
using EstimationApi.Hosting;
using EstimationApi.Tables;
using EstimationApi.Workers;

namespace EstimationApi.Pipeline;

internal static class TableRoutes
{
    public static IEndpointRouteBuilder MapTables(this IEndpointRouteBuilder v1)
    {
        var settings = v1.ServiceProvider.GetRequiredService<Settings>();
        var memory = v1.ServiceProvider.GetRequiredService<RequestMemory>();

        async Task Answer(AnalysisPipeline pipeline, HttpContext context)
        {
            var request = context.Request;
            using var share = memory.NewShare(context);
            var preview = await pipeline.ReadUploadAsync(
                request, request.Query, share, (upload, compute) => Previewer.Of(upload, settings, compute));
            await context.Response.WriteAsJsonAsync(preview, Wire.Options, context.RequestAborted);
        }

        v1.Map<AnalysisPipeline>(HttpMethods.Post, "tables", Answer)
            .WithName("Tables")
            .WithTags("Tables")
            .WithSummary("Look at a table before analysing it")
            .WithDescription(
                "Gives a file's sheets, its first cells, its blocks of filled cells and what each column " +
                "holds, from which to choose a range, columns and levels. It does not refuse a messy sheet.")
            .WithMetadata(new TakesTable())
            .Gives(StatusCodes.Status200OK, typeof(TablePreview))
            .MayRefuse(400, 408, 413);
        return v1;
    }
}
