using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Pipeline;

/// <summary>
/// Ends a request that outlasts its time, whether it is uploading, waiting, computing or downloading.
/// </summary>
internal static class CallTimeout
{
    public static void UseCallTimeout(this WebApplication app, Settings settings)
    {
        var limit = TimeSpan.FromSeconds(settings.CallTimeoutSeconds);
        app.Use((context, next) => RunWithinAsync(limit, context, next));
    }

    private static async Task RunWithinAsync(TimeSpan limit, HttpContext context, RequestDelegate next)
    {
        var dropped = context.RequestAborted;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(dropped);
        deadline.CancelAfter(limit);
        context.RequestAborted = deadline.Token;
        try
        {
            await next(context);
        }
        catch (OperationCanceledException)
            when (deadline.IsCancellationRequested && !dropped.IsCancellationRequested)
        {
            if (!context.Response.HasStarted) throw TookTooLong();
            context.Abort();
        }
        finally
        {
            context.RequestAborted = dropped;
        }
    }

    private static RefusalException TookTooLong() => RefusalException.Busy(
        "This call took too long and was stopped. Try again, or run it as a job.");
}
