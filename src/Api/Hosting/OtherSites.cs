using EstimationApi.Contract;

namespace EstimationApi.Hosting;

/// <summary>
/// Keeps the pages of other sites from using a service that has no keys. A browser lets any page post to a local
/// address, and lets it read the answers once the page's own name has been made to resolve there (DNS rebinding).
/// </summary>
internal static class OtherSites
{
    private static readonly string[] LoopbackHosts = ["localhost", "*.localhost", "127.0.0.1", "[::1]"];

    public static void RefuseOtherSites(this WebApplication app, Settings settings)
    {
        // Where AllowedHosts is set, the framework has already filtered by it.
        bool filtersHosts = string.IsNullOrEmpty(app.Configuration["AllowedHosts"]);
        app.Use((context, next) =>
        {
            var request = context.Request;
            if (filtersHosts && !IsOwnHost(request.Host, app.Urls)) throw ForeignHost();
            if (request.Path.StartsWithSegments("/v1") && !IsAllowedOrigin(request, settings)) throw ForeignOrigin();
            return next(context);
        });
    }

    /// <summary>
    /// A service that listens beyond loopback, or on no port, cannot know the names that it is called by.
    /// </summary>
    private static bool IsOwnHost(HostString host, ICollection<string> addresses)
    {
        if (!host.HasValue || HostString.MatchesAny(host.Value, [.. LoopbackHosts])) return true;

        var ports = addresses.Select(BindingAddress.Parse).Where(one => !one.IsUnixPipe && !one.IsNamedPipe).ToList();
        return ports.Count == 0 || !addresses.All(Access.IsLocal) || ports.Any(port => port.Host == host.Host);
    }

    private static bool IsAllowedOrigin(HttpRequest request, Settings settings)
    {
        string origin = request.Headers.Origin.ToString();
        if (origin == "" || settings.AllowedOrigins.Contains("*")) return true;
        if (settings.AllowedOrigins.Contains(origin, StringComparer.OrdinalIgnoreCase)) return true;

        // A browser says this itself, but only over HTTPS or on loopback.
        string site = request.Headers["Sec-Fetch-Site"].ToString();
        if (site != "") return site == "same-origin";

        // Another site's page can send neither this header, nor those below, without a preflight, which is refused.
        string forwardedHost = request.Headers["X-Forwarded-Host"].ToString();
        if (IsOriginOf(origin, request.Host.Value) || IsOriginOf(origin, forwardedHost)) return true;

        bool proxyHidesHost = request.PathBase.HasValue && forwardedHost == "";
        return proxyHidesHost && (request.HasJsonContentType() || request.Headers.XRequestedWith.Count > 0);
    }

    // Behind a proxy that ends TLS the request's own scheme says nothing.
    private static bool IsOriginOf(string origin, string? host) =>
        origin.Equals($"http://{host}", StringComparison.OrdinalIgnoreCase)
        || origin.Equals($"https://{host}", StringComparison.OrdinalIgnoreCase);

    private static RefusalException ForeignHost() => new(
        StatusCodes.Status400BadRequest,
        "This service has no keys and listens only on loopback, so the Host header must name localhost. " +
        "To allow other names, list them all in the setting AllowedHosts, such as localhost;lab.example.");

    private static RefusalException ForeignOrigin() => new(
        StatusCodes.Status403Forbidden,
        "This service has no keys, and the Origin header names another site. To allow that site's pages, " +
        "list it in the setting Estimation:AllowedOrigins. Behind a proxy, send X-Forwarded-Host.");
}
