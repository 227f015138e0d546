using System.Diagnostics;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;
using Serilog.Settings.Configuration;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace EstimationApi.Hosting;

/// <summary>
/// One structured line a request: method, path, status and time, never the query, the headers or
/// the body.
/// </summary>
internal static partial class RequestLog
{
    private const int LongestPath = 2000;

    private const string ForPeople =
        "{Timestamp:HH:mm:ss} {Level:u3} {Message:lj} {TraceId}{NewLine}{Exception}";

    public static void AddRequestLog(this WebApplicationBuilder builder) =>
        builder.Services.AddSerilog(
            (services, log) => Configure(log, builder, services), preserveStaticLogger: true);

    public static void UseRequestLog(this WebApplication app) => app.Use(async (context, next) =>
    {
        long start = Stopwatch.GetTimestamp();

        // Escaped, so that a path cannot forge a line.
        string path = context.Request.Path.ToUriComponent();
        if (path.Length > LongestPath) path = path[..LongestPath];
        try
        {
            await next(context);
        }
        finally
        {
            double milliseconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 1);
            int status = context.Response.StatusCode;
            LogRequest(app.Logger, context.Request.Method, path, status, milliseconds);
        }
    });

    private static void Configure(
        LoggerConfiguration log, WebApplicationBuilder builder, IServiceProvider services)
    {
        // Naming the assembly spares start-up a search of them all.
        var serilogAlone = new ConfigurationReaderOptions(typeof(Log).Assembly);
        log.ReadFrom.Configuration(builder.Configuration, serilogAlone);
        log.ReadFrom.Services(services);
        log.Enrich.With<WithoutRawPath>();
        log.Filter.ByExcluding(IsOfAnAbandonedUpload);

        bool isForMachines = builder.Environment.IsProduction() && Console.IsOutputRedirected;
        log.WriteTo.Console(new JobIdMask(isForMachines
            ? new RenderedCompactJsonFormatter()
            : new MessageTemplateTextFormatter(ForPeople, CultureInfo.InvariantCulture)));
    }

    /// <summary>Kestrel reports an error when it closes the connection of an upload that we ended.</summary>
    private static bool IsOfAnAbandonedUpload(LogEvent entry) =>
        entry.Level == LogEventLevel.Error
        && entry.Properties.TryGetValue("EventId", out var id)
        && id.ToString().Contains("RequestBodyDrainBodyReaderInvalidState", StringComparison.Ordinal);

    [LoggerMessage(LogLevel.Information, "{Method:l} {Path:l} answered {Status} in {Milliseconds} ms")]
    private static partial void LogRequest(
        ILogger logger, string method, string path, int status, double milliseconds);

    /// <summary>The framework adds the path to every entry, at whatever length it came.</summary>
    private sealed class WithoutRawPath : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory) =>
            logEvent.RemovePropertyIfPresent("RequestPath");
    }
}
