using System.Globalization;
using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Pipeline;

/// <summary>Answers every failure, and every unknown route, with a problem.</summary>
internal static partial class Problems
{
    private static readonly TimeSpan UsualWait = TimeSpan.FromSeconds(2);

    public static void UseProblems(this WebApplication app) => app.Use(async (context, next) =>
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 })
            {
                await WriteAsync(
                    context,
                    Problem.Of(context.Response.StatusCode, "There is no such operation. Analyses are POSTed; /swagger lists them."));
            }
        }
        catch (Exception exception)
            when (context.RequestAborted.IsCancellationRequested && exception is OperationCanceledException or IOException)
        {
            context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
        }
        catch (Exception exception) when (!context.Response.HasStarted)
        {
            var problem = Problem.From(exception);
            if (problem.Status >= 500 && exception is not RefusalException) LogFailure(app.Logger, exception);
            if (problem.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            {
                var wait = (exception as RefusalException)?.RetryAfter ?? UsualWait;
                context.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
            }
            await WriteAsync(context, problem);
        }
    });

    private static Task WriteAsync(HttpContext context, Problem problem)
    {
        context.Response.StatusCode = problem.Status;
        context.Response.ContentLength = null;
        return context.Response.WriteAsJsonAsync(
            problem with { TraceId = Telemetry.TraceId ?? context.TraceIdentifier }, Wire.Options, Problem.MediaType);
    }

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private static partial void LogFailure(ILogger logger, Exception exception);
}
