using System.Diagnostics;
using System.Globalization;
using Serilog;
using Serilog.Formatting.Compact;
using Serilog.Settings.Configuration;

namespace EstimationApi.Hosting;

/// <summary>One structured line a request: method, path, status and time, never the query, the headers or the body.</summary>
internal static partial class RequestLog
{
    private const string ForPeople = "{Timestamp:HH:mm:ss} {Level:u3} {Message:lj} {TraceId}{NewLine}{Exception}";

    public static void AddRequestLog(this WebApplicationBuilder builder) => builder.Services.AddSerilog(
        (services, log) =>
        {
            // Naming the assembly spares start-up a search of them all.
            log.ReadFrom.Configuration(
                builder.Configuration, new ConfigurationReaderOptions(typeof(Log).Assembly)).ReadFrom.Services(services);
            if (builder.Environment.IsProduction() && Console.IsOutputRedirected) log.WriteTo.Console(new RenderedCompactJsonFormatter());
            else log.WriteTo.Console(outputTemplate: ForPeople, formatProvider: CultureInfo.InvariantCulture);
        },
        preserveStaticLogger: true);

    public static void UseRequestLog(this WebApplication app)
    {
        var logger = app.Logger;
        app.Use(async (context, next) =>
        {
            long start = Stopwatch.GetTimestamp();

            // Escaped, so that a path cannot forge a line.
            string path = context.Request.Path.ToUriComponent();
            try
            {
                await next(context);
            }
            finally
            {
                double milliseconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 1);
                LogRequest(logger, context.Request.Method, path, context.Response.StatusCode, milliseconds);
            }
        });
    }

    [LoggerMessage(LogLevel.Information, "{Method:l} {Path:l} answered {Status} in {Milliseconds} ms")]
    private static partial void LogRequest(
        Microsoft.Extensions.Logging.ILogger logger, string method, string path, int status, double milliseconds);
}
