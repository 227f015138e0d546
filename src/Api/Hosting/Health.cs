using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace EstimationApi.Hosting;

/// <summary>The probes, and the drain that lets a load balancer notice a node leaving before it stops listening.</summary>
internal static class Health
{
    public static IServiceCollection AddHealth(this IServiceCollection services, Settings settings)
    {
        services.AddHealthChecks().AddCheck<Drain>("draining");
        return services.AddHostedService<Drain>()
            .Configure<HostOptions>(host =>
                host.ShutdownTimeout = TimeSpan.FromSeconds(settings.DrainSeconds + settings.CallTimeoutSeconds));
    }

    public static void MapHealth(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready");
    }

    private sealed class Drain(Settings settings, IHostApplicationLifetime lifetime) : IHealthCheck, IHostedLifecycleService
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
            Task.FromResult(
                lifetime.ApplicationStopping.IsCancellationRequested ? HealthCheckResult.Unhealthy() : HealthCheckResult.Healthy());

        public Task StoppingAsync(CancellationToken cancellationToken) =>
            Task.Delay(TimeSpan.FromSeconds(settings.DrainSeconds), cancellationToken);

        public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
