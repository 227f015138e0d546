using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace EstimationApi.Hosting;

/// <summary>The probes.</summary>
internal static class Health
{
    public static IServiceCollection AddHealth(this IServiceCollection services, Settings settings)
    {
        var longestStop = TimeSpan.FromSeconds(settings.DrainSeconds + settings.CallTimeoutSeconds);
        services.Configure<HostOptions>(host => host.ShutdownTimeout = longestStop);
        services.AddHealthChecks().AddCheck<Drain>("draining");
        return services.AddHostedService<Drain>();
    }

    public static void MapHealth(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready");
    }

    /// <summary>Lets a load balancer notice a node leaving before it stops listening.</summary>
    private sealed class Drain(Settings settings, IHostApplicationLifetime lifetime)
        : IHealthCheck, IHostedLifecycleService
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context, CancellationToken cancellationToken)
        {
            bool isLeaving = lifetime.ApplicationStopping.IsCancellationRequested;
            var health = isLeaving ? HealthCheckResult.Unhealthy() : HealthCheckResult.Healthy();
            return Task.FromResult(health);
        }

        public Task StoppingAsync(CancellationToken cancellationToken) =>
            Task.Delay(TimeSpan.FromSeconds(settings.DrainSeconds), cancellationToken);

        public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
