using System.Diagnostics;
using System.Globalization;
using EstimationApi.Contract;

namespace EstimationApi.Pipeline;

/// <summary>Answers every failure, and every unknown route, with a problem.</summary>
internal static partial class Problems
{
    public static void UseProblems(this WebApplication app) => app.Use(async (context, next) =>
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 })
                await WriteAsync(context, Problem.Of(context.Response.StatusCode, "There is no such operation. Analyses are POSTed; /swagger lists them."));
        }
        catch (Exception exception) when (context.RequestAborted.IsCancellationRequested && exception is OperationCanceledException or IOException)
        {
            context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
        }
        catch (Exception exception) when (!context.Response.HasStarted)
        {
            var problem = Problem.From(exception);
            if (problem.Status == StatusCodes.Status500InternalServerError) LogFailure(app.Logger, exception);
            if (exception is RefusalException { RetryAfter: { } wait })
                context.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
            await WriteAsync(context, problem);
        }
    });

    private static Task WriteAsync(HttpContext context, Problem problem)
    {
        context.Response.StatusCode = problem.Status;
        string traceId = Activity.Current?.TraceId.ToString() ?? context.TraceIdentifier;
        return context.Response.WriteAsJsonAsync(problem with { TraceId = traceId }, Wire.Options, Problem.MediaType);
    }

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private static partial void LogFailure(ILogger logger, Exception exception);
}
