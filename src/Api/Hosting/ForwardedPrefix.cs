using System.Text.RegularExpressions;

namespace EstimationApi.Hosting;

/// <summary>
/// A proxy that serves the service under a path names that path in X-Forwarded-Prefix. It becomes
/// the request's PathBase, with which every address in an answer begins.
/// </summary>
/// <remarks>
/// The framework's forwarded headers want a list of trusted proxies, and take any text that starts
/// with a slash. A plain path needs no trust: it leads to the same host, in its sender's own answer.
/// </remarks>
internal static partial class ForwardedPrefix
{
    public const string Header = "X-Forwarded-Prefix";

    private const int LongestPrefix = 200;

    public static void UseForwardedPrefix(this WebApplication app) => app.Use((context, next) =>
    {
        string prefix = context.Request.Headers[Header].ToString();
        if (IsPlainPath(prefix)) context.Request.PathBase = prefix.TrimEnd('/');
        return next(context);
    });

    private static bool IsPlainPath(string text) =>
        text.Length <= LongestPrefix && Segments().IsMatch(text);

    // Segments of letters, digits and -._~, none of them . or ..
    [GeneratedRegex(@"\A(/(?!\.\.?(/|\z))[A-Za-z0-9._~-]+)+/?\z")]
    private static partial Regex Segments();
}
