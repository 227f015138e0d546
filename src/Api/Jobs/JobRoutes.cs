using EstimationApi.Contract;
using EstimationApi.Description;
using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using Microsoft.OpenApi;

namespace EstimationApi.Jobs;

internal static partial class JobRoutes
{
    private static readonly TakesText Id = new("id", ParameterLocation.Path, "The job's id.");

    private static readonly TakesText IdempotencyKey = new(
        Idempotency.Header, ParameterLocation.Header,
        "Any text of your own. Sent again with the same request, it gives the same job.");

    public static IServiceCollection AddJobs(this IServiceCollection services)
    {
        services.AddHealthChecks().AddCheck<JobEngine>("jobs");
        return services
            .AddSingleton(TimeProvider.System)
            .AddSingleton(provider => JobDatabase.From(
                provider.GetRequiredService<IConfiguration>(),
                provider.GetRequiredService<Settings>()))
            .AddSingleton<JobStore>()
            .AddSingleton<JobBell>()
            .AddSingleton<JobWork>()
            .AddSingleton<JobRunner>()
            .AddSingleton<JobIntake>()
            .AddSingleton<JobDesk>()
            .AddSingleton<JobEngine>()
            .AddHostedService(provider => provider.GetRequiredService<JobEngine>());
    }

    public static void MapJobs(this IEndpointRouteBuilder v1)
    {
        MapStatus(v1);
        MapDelete(v1);
        foreach (var analysis in v1.ServiceProvider.GetServices<Analysis>())
        {
            MapSubmit(v1, analysis);
            MapResult(v1, analysis);
        }
    }

    private static void MapStatus(IEndpointRouteBuilder v1) => v1
        .MapJobRoute<JobDesk>(HttpMethods.Get, "jobs/{id}", (desk, context) => desk.GetAsync(context))
        .WithName("GetJob")
        .WithSummary("Read a job's status and progress")
        .WithMetadata(Id)
        .Gives(200, typeof(Job))
        .MayRefuse(404);

    private static void MapDelete(IEndpointRouteBuilder v1) => v1
        .MapJobRoute<JobDesk>(
            HttpMethods.Delete, "jobs/{id}", (desk, context) => desk.CancelOrDeleteAsync(context))
        .WithName("DeleteJob")
        .WithSummary("Cancel a job, or delete one that has ended")
        .WithMetadata(Id)
        .Gives(204)
        .MayRefuse(404);

    private static void MapSubmit(IEndpointRouteBuilder v1, Analysis analysis) => v1
        .MapJobRoute<JobIntake>(
            HttpMethods.Post,
            $"{analysis.Route}/jobs",
            (intake, context) => intake.SubmitAsync(analysis, context))
        .WithName($"Submit{analysis.OperationName}Job")
        .WithSummary($"Run /v1/{analysis.Route} as a job")
        .WithDescription(
            "Takes the same request as the direct call, checks it, and runs it in the background.")
        .WithMetadata(IdempotencyKey)
        .TakesRequestOf(analysis)
        .Gives(202, typeof(Job))
        .MayRefuse(400, 408, 413, 422);

    private static void MapResult(IEndpointRouteBuilder v1, Analysis analysis) => v1
        .MapJobRoute<JobDesk>(
            HttpMethods.Get,
            $"{analysis.Route}/jobs/{{id}}/result",
            (desk, context) => desk.GetResultAsync(analysis, context))
        .WithName($"Get{analysis.OperationName}Result")
        .WithSummary("Get that job's result")
        .WithDescription($"Gives what /v1/{analysis.Route} would have, in any of its formats.")
        .WithMetadata(Id)
        .GivesAnswerOf(analysis)
        .MayRefuse(400, 404, 406, 409);

    /// <summary>A route that needs the store, and answers 503 without it.</summary>
    private static IEndpointConventionBuilder MapJobRoute<TService>(
        this IEndpointRouteBuilder routes,
        string method,
        string pattern,
        Func<TService, HttpContext, Task> handle)
        where TService : notnull
    {
        var engine = routes.ServiceProvider.GetRequiredService<JobEngine>();
        var logger = routes.ServiceProvider.GetRequiredService<ILogger<JobStore>>();
        return routes.Map<TService>(method, pattern, async (service, context) =>
        {
            await engine.RequireStoreAsync(context.RequestAborted);
            context.Response.Headers.CacheControl = "no-store";
            try
            {
                await handle(service, context);
            }
            catch (Exception fault) when (Outages.IsOfTheStore(fault))
            {
                LogOutage(logger, fault.GetBaseException().Message);
                throw fault is DiskFullException ? DiskFull() : JobEngine.Unavailable();
            }
        }).WithTags(Operations.JobsTag);
    }

    private static RefusalException DiskFull() => RefusalException.Busy(
        "The job store's disk is full. Delete finished jobs, or try again when some have expired.",
        retryAfter: TimeSpan.FromSeconds(30));

    [LoggerMessage(LogLevel.Warning, "The job store failed a request. {Cause:l}")]
    private static partial void LogOutage(ILogger logger, string cause);
}
