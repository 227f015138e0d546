using System.Net;
using Microsoft.Net.Http.Headers;

namespace EstimationApi.Hosting;

/// <summary>Who may call: browsers from which origins, and callers with which keys.</summary>
internal static partial class Access
{
    public static IServiceCollection AddAccess(this IServiceCollection services, Settings settings) =>
        services.AddSingleton<ApiKeys>().AddCors(cors => cors.AddDefaultPolicy(policy => policy
            .WithOrigins(settings.AllowedOrigins)
            .AllowAnyMethod()
            .AllowAnyHeader()
            .WithExposedHeaders("Estimation-Warnings", HeaderNames.Location, HeaderNames.RetryAfter, HeaderNames.ContentDisposition)));

    public static void UseAccess(this WebApplication app, Settings settings)
    {
        if (settings.AllowedOrigins.Length > 0) app.UseCors();
        if (settings.ApiKeys.Length == 0)
        {
            app.Lifetime.ApplicationStarted.Register(() =>
            {
                foreach (string address in app.Urls.Where(address => !IsLocal(address))) LogOpen(app.Logger, address);
            });
            return;
        }

        var keys = app.Services.GetRequiredService<ApiKeys>();
        app.Use((context, next) =>
        {
            if (context.Request.Path.StartsWithSegments("/v1")) keys.Admit(context);
            return next(context);
        });
    }

    public static bool IsLocal(string address)
    {
        var binding = BindingAddress.Parse(address);
        return binding.IsUnixPipe || binding.IsNamedPipe || binding.Host == "localhost"
            || (IPAddress.TryParse(binding.Host, out var ip) && IPAddress.IsLoopback(ip));
    }

    [LoggerMessage(LogLevel.Warning,
        "Listening on {Address:l} without keys: whoever can reach it can use the service. Set Estimation:ApiKeys.")]
    private static partial void LogOpen(ILogger logger, string address);
}
