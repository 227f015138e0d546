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
            if (FoundNoRoute(context.Response)) await WriteNoRouteAsync(context);
        }
        catch (Exception fault) when (IsCallerGone(context, fault))
        {
            if (!context.Response.HasStarted) context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            await WriteFaultAsync(context, fault, app.Logger);
        }
    });

    private static bool FoundNoRoute(HttpResponse response) =>
        !response.HasStarted
        && response.StatusCode is StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed;

    private static bool IsCallerGone(HttpContext context, Exception fault) =>
        context.RequestAborted.IsCancellationRequested
        && fault is OperationCanceledException or IOException;

    private static Task WriteNoRouteAsync(HttpContext context)
    {
        string swagger = $"{context.Request.PathBase}/swagger";
        string detail = $"There is no such operation. Analyses are POSTed; {swagger} lists them.";
        return WriteAsync(context, Problem.Of(context.Response.StatusCode, detail));
    }

    private static Task WriteFaultAsync(HttpContext context, Exception fault, ILogger logger)
    {
        var problem = Problem.From(fault);
        var refusal = fault as RefusalException;
        if (refusal is null && problem.Status >= StatusCodes.Status500InternalServerError)
            LogFailure(logger, fault);

        if (IsWorthRetrying(problem.Status))
        {
            double seconds = Math.Ceiling((refusal?.RetryAfter ?? UsualWait).TotalSeconds);
            context.Response.Headers.RetryAfter = seconds.ToString(CultureInfo.InvariantCulture);
        }
        return WriteAsync(context, problem);
    }

    private static bool IsWorthRetrying(int status) =>
        status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable;

    private static Task WriteAsync(HttpContext context, Problem problem)
    {
        var traced = problem with { TraceId = Telemetry.TraceId ?? context.TraceIdentifier };
        context.Response.StatusCode = problem.Status;
        context.Response.ContentLength = null;
        return context.Response.WriteAsJsonAsync(traced, Wire.Options, Problem.MediaType);
    }

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private static partial void LogFailure(ILogger logger, Exception exception);
}
