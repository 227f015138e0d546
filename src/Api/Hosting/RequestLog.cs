using System.Globalization;
using Serilog;

namespace EstimationApi.Hosting;

/// <summary>One structured line a request: method, path, status and time, never the query or the body.</summary>
internal static class RequestLog
{
    public static void AddRequestLog(this WebApplicationBuilder builder) =>
        builder.Services.AddSerilog(
            (services, log) => log
                .ReadFrom.Configuration(builder.Configuration)
                .ReadFrom.Services(services)
                .WriteTo.Console(formatProvider: CultureInfo.InvariantCulture),
            preserveStaticLogger: true);

    public static void UseRequestLog(this WebApplication app) =>
        app.UseSerilogRequestLogging(options => options.Logger = app.Services.GetRequiredService<Serilog.ILogger>());
}
