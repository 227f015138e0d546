using System.Net;
using Microsoft.Net.Http.Headers;

namespace EstimationApi.Hosting;

/// <summary>Who may call: browsers from which origins, and callers with which keys.</summary>
internal static partial class Access
{
    private static readonly string[] HeadersForScripts =
    [
        "Estimation-Warnings",
        HeaderNames.Location,
        HeaderNames.RetryAfter,
        HeaderNames.ContentDisposition,
    ];

    public static IServiceCollection AddAccess(this IServiceCollection services, Settings settings)
    {
        services.AddSingleton<ApiKeys>();
        return services.AddCors(cors => cors.AddDefaultPolicy(policy => policy
            .WithOrigins(settings.AllowedOrigins)
            .AllowAnyMethod()
            .AllowAnyHeader()
            .WithExposedHeaders(HeadersForScripts)));
    }

    public static void UseAccess(this WebApplication app, Settings settings)
    {
        bool hasKeys = settings.ApiKeys.Length > 0;
        if (!hasKeys) app.RefuseOtherSites(settings);
        if (settings.AllowedOrigins.Length > 0) app.UseCors();

        if (hasKeys) RequireKeys(app);
        else app.Lifetime.ApplicationStarted.Register(() => WarnOfOpenAddresses(app));
    }

    public static bool IsLocal(string address)
    {
        var binding = BindingAddress.Parse(address);
        if (binding.IsUnixPipe || binding.IsNamedPipe || binding.Host == "localhost") return true;
        return IPAddress.TryParse(binding.Host, out var ip) && IPAddress.IsLoopback(ip);
    }

    private static void RequireKeys(WebApplication app)
    {
        var keys = app.Services.GetRequiredService<ApiKeys>();
        app.Use((context, next) =>
        {
            if (context.Request.Path.StartsWithSegments("/v1")) keys.Admit(context);
            return next(context);
        });
    }

    private static void WarnOfOpenAddresses(WebApplication app)
    {
        foreach (string address in app.Urls)
        {
            if (!IsLocal(address)) LogOpen(app.Logger, address);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Listening on {Address:l} without keys: whoever can reach it can use the service. " +
        "Set Estimation:ApiKeys.")]
    private static partial void LogOpen(ILogger logger, string address);
}
