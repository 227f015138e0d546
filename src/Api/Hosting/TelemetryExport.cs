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
        bool traces = IsExported("TRACES", builder.Configuration), metrics = IsExported("METRICS", builder.Configuration);
        if (traces || metrics) Export(builder, traces, metrics);
    }

    private static bool IsExported(string signal, ConfigurationManager configuration)
    {
        string? exporter = configuration[$"OTEL_{signal}_EXPORTER"];
        string[] endpoints = [$"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT", "OTEL_EXPORTER_OTLP_ENDPOINT"];
        string[] given = Array.FindAll(endpoints, name => !string.IsNullOrEmpty(configuration[name]));
        if (Array.Find(given, name => !Uri.TryCreate(configuration[name], UriKind.Absolute, out var uri) || uri.Host == "") is { } bad)
            throw new SettingException(bad, "Expected an address such as http://localhost:4317.");
        return exporter != "none" && (exporter == "otlp" || given.Length > 0);
    }

    // Apart from its caller, so that OpenTelemetry's assemblies load only when they are used.
    private static void Export(WebApplicationBuilder builder, bool traces, bool metrics)
    {
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("estimation-api").AddEnvironmentVariableDetector())
            .UseOtlpExporter();
        if (metrics) telemetry.WithMetrics(meters => meters.AddMeter(Telemetry.Name, "System.Runtime").AddAspNetCoreInstrumentation());
        if (traces)
        {
            telemetry.WithTracing(tracing => tracing
                .AddSource(Telemetry.Name)
                .AddAspNetCoreInstrumentation(http => http.Filter = context => !context.Request.Path.StartsWithSegments("/health")));
        }
    }
}
