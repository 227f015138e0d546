namespace EstimationApi.Hosting;

/// <summary>The settings under <c>Estimation:</c>.</summary>
internal sealed class Settings
{
    public int Workers { get; set; } = Environment.ProcessorCount;

    public int MaxBodyMegabytes { get; set; } = 128;

    public int MaxValues { get; set; } = 5_000_000;

    public int MaxGroups { get; set; } = 200;

    public int MaxLabelLength { get; set; } = 200;

    public int MaxJsonDepth { get; set; } = 16;

    /// <summary>Of <c>probabilities</c>, <c>comparisons</c> and every other list that is not data.</summary>
    public int MaxListLength { get; set; } = 1000;

    public double MaxCallSeconds { get; set; } = 30;

    public int MaxMemoryMegabytes { get; set; } = 512;

    public int MaxAnswerMegabytes { get; set; } = 64;

    public int MaxWaitingCalls { get; set; } = 32;

    public long MaxBodyBytes => (long)MaxBodyMegabytes << 20;
}

internal static class SettingsSetup
{
    public static void AddSettings(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton(services =>
            services.GetRequiredService<IConfiguration>().GetSection("Estimation").Get<Settings>() ?? new Settings());

        // The body reader applies the limit itself, so that the refusal can name it.
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
    }
}
