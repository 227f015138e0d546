using EstimationApi.Contract;
using EstimationApi.Description;
using EstimationApi.Hosting;
using EstimationApi.Workers;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace EstimationApi.Pipeline;

internal static class AnalysisRoutes
{
    public static IServiceCollection AddPipeline(this IServiceCollection services)
    {
        foreach (var analysis in Analysis.All) services.AddSingleton(analysis);

        // The service applies these limits itself, so that its refusals can name them.
        services.Configure<KestrelServerOptions>(server =>
        {
            server.Limits.MaxRequestBodySize = null;
            server.Limits.MaxRequestLineSize = AddressLimit.ServerBytes;
        });
        return services
            .AddSingleton<IMemoryPoolFactory<byte>, SocketBuffers>()
            .AddSingleton<WorkerPool>()
            .AddSingleton<RequestMemory>()
            .AddSingleton<AnswerMaker>()
            .AddSingleton<AnalysisPipeline>();
    }

    public static IEndpointRouteBuilder MapAnalyses(this IEndpointRouteBuilder v1)
    {
        foreach (var analysis in v1.ServiceProvider.GetServices<Analysis>())
        {
            Task Answer(AnalysisPipeline pipeline, HttpContext context) =>
                pipeline.AnswerAsync(analysis, context);

            v1.Map<AnalysisPipeline>(HttpMethods.Post, analysis.Route, Answer)
                .WithName(analysis.OperationName)
                .WithTags(Operations.TagOf(analysis.Topic))
                .WithSummary(analysis.Title)
                .WithDescription(analysis.Description)
                .TakesRequestOf(analysis)
                .GivesAnswerOf(analysis)
                .MayRefuse(400, 406, 408, 413, 422);
        }
        return v1;
    }
}
