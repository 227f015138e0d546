using Microsoft.AspNetCore.StaticFiles;

namespace EstimationApi.Hosting;

/// <summary>
/// Serves wwwroot, the try-it page, and keeps browsers from treating any answer as more than it
/// says it is.
/// </summary>
internal static class Pages
{
    private const string Policy =
        "default-src 'self'; img-src 'self' blob: data:; object-src 'none'; base-uri 'none'; " +
        "form-action 'self'; frame-ancestors 'none'";

    public static void UseNoSniff(this WebApplication app) => app.Use((context, next) =>
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        return next(context);
    });

    public static void UsePages(this WebApplication app)
    {
        app.UseDefaultFiles();
        app.UseStaticFiles(new StaticFileOptions { OnPrepareResponse = AddHeaders });
    }

    private static void AddHeaders(StaticFileResponseContext file)
    {
        var headers = file.Context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;

        // The files have no version in their names, so a browser must ask whether they changed.
        headers.CacheControl = "no-cache";
    }
}
