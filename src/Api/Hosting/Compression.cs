using Microsoft.AspNetCore.ResponseCompression;

namespace EstimationApi.Hosting;

/// <summary>gzip and Brotli, in both directions.</summary>
internal static class Compression
{
    public static IServiceCollection AddCompression(this IServiceCollection services)
    {
        services.AddRequestDecompression();
        return services.AddResponseCompression(compression =>
        {
            // Keys travel in a header that browsers never add by themselves, so compressing under
            // TLS gives nothing away.
            compression.EnableForHttps = true;
            compression.MimeTypes =
            [
                .. ResponseCompressionDefaults.MimeTypes,
                "text/*",
                "image/svg+xml",
                "application/*+json",
            ];
        });
    }

    public static void UseCompression(this WebApplication app)
    {
        app.UseResponseCompression();
        app.UseRequestDecompression();
    }
}
