using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Pipeline;

/// <summary>Ends a request that outlasts its time, whether it is uploading, waiting, computing or downloading.</summary>
internal static class CallTimeout
{
    public static void UseCallTimeout(this WebApplication app, Settings settings) => app.Use(async (context, next) =>
    {
        var dropped = context.RequestAborted;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(dropped);
        deadline.CancelAfter(TimeSpan.FromSeconds(settings.CallTimeoutSeconds));
        context.RequestAborted = deadline.Token;
        try
        {
            await next(context);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested && !dropped.IsCancellationRequested)
        {
            if (!context.Response.HasStarted)
                throw RefusalException.Busy("This call took too long and was stopped. Try again, or run it as a job.");
            context.Abort();
        }
        finally
        {
            context.RequestAborted = dropped;
        }
    });
}
