using EstimationApi.Contract;
using EstimationApi.Description;
using EstimationApi.Workers;

namespace EstimationApi.Pipeline;

internal static class AnalysisRoutes
{
    public static IServiceCollection AddPipeline(this IServiceCollection services) =>
        services.AddSingleton<WorkerPool>().AddSingleton<AnalysisPipeline>();

    public static void MapAnalyses(this RouteGroupBuilder v1)
    {
        foreach (var analysis in Analysis.All)
        {
            v1.MapPost(analysis.Route, (HttpContext context, AnalysisPipeline pipeline) => pipeline.AnswerAsync(analysis, context))
                .WithName(analysis.OperationName)
                .WithTags(Operations.TagOf(analysis.Topic))
                .WithSummary(analysis.Title)
                .WithDescription(analysis.Description)
                .TakesRequestOf(analysis)
                .GivesAnswerOf(analysis)
                .MayRefuse(400, 406, 413, 422, 503);
        }
    }
}
