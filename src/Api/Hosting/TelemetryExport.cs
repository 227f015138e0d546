using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace EstimationApi.Hosting;

/// <summary>Sends metrics and traces by OTLP, once a standard OTEL_ setting says where to.</summary>
internal static class TelemetryExport
{
    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<Telemetry>();
        bool traces = IsExported("TRACES", builder.Configuration);
        bool metrics = IsExported("METRICS", builder.Configuration);
        if (traces || metrics) Export(builder, traces, metrics);
    }

    private static bool IsExported(string signal, ConfigurationManager configuration)
    {
        bool hasOwnEndpoint = HasAddress($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT", configuration);
        bool hasSharedEndpoint = HasAddress("OTEL_EXPORTER_OTLP_ENDPOINT", configuration);
        return configuration[$"OTEL_{signal}_EXPORTER"] switch
        {
            "none" => false,
            "otlp" => true,
            _ => hasOwnEndpoint || hasSharedEndpoint,
        };
    }

    /// <exception cref="SettingException">The setting is given, but is not an address.</exception>
    private static bool HasAddress(string setting, ConfigurationManager configuration)
    {
        string? given = configuration[setting];
        if (string.IsNullOrEmpty(given)) return false;
        if (Uri.TryCreate(given, UriKind.Absolute, out var uri) && uri.Host != "") return true;
        throw new SettingException(setting, "Expected an address such as http://localhost:4317.");
    }

    // Apart from its caller, so that OpenTelemetry's assemblies load only when they are used.
    private static void Export(WebApplicationBuilder builder, bool traces, bool metrics)
    {
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource
                .AddService("estimation-api")
                .AddEnvironmentVariableDetector())
            .UseOtlpExporter();
        if (metrics)
        {
            telemetry.WithMetrics(meters => meters
                .AddMeter(Telemetry.Name, "System.Runtime")
                .AddAspNetCoreInstrumentation());
        }
        if (traces)
        {
            telemetry.WithTracing(tracing => tracing
                .AddSource(Telemetry.Name)
                .AddAspNetCoreInstrumentation(http =>
                {
                    http.Filter = IsWorthTracing;
                    http.EnrichWithHttpRequest = (span, request) =>
                        span.SetTag("url.path", JobIdMask.Apply(request.Path.Value ?? ""));
                }));
        }
    }

    private static bool IsWorthTracing(HttpContext context) =>
        !context.Request.Path.StartsWithSegments("/health");
}
