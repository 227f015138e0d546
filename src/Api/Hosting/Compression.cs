using Microsoft.AspNetCore.ResponseCompression;

namespace EstimationApi.Hosting;

/// <summary>gzip and Brotli, in both directions.</summary>
internal static class Compression
{
    public static IServiceCollection AddCompression(this IServiceCollection services)
    {
        // RFC 9110, section 8.4.1.3, asks that x-gzip be taken for gzip.
        services.AddRequestDecompression(decompression =>
            decompression.DecompressionProviders["x-gzip"] = decompression.DecompressionProviders["gzip"]);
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
