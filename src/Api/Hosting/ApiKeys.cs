using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using EstimationApi.Contract;

namespace EstimationApi.Hosting;

/// <summary>Recognises a request's key and counts the request against that key's rate limit.</summary>
internal sealed class ApiKeys(Settings settings) : IDisposable
{
    public const string Header = "X-Api-Key";

    private readonly Caller[] callers =
    [
        .. settings.ApiKeys.Select(key => new Caller(Hash(key), new FixedWindowRateLimiter(new()
        {
            PermitLimit = settings.MaxRequestsPerMinute,
            Window = TimeSpan.FromMinutes(1),
        }))),
    ];

    /// <summary>Stands for the request's key without revealing it. Empty where the service is open.</summary>
    public static string OwnerOf(HttpContext context) =>
        context.Features.Get<Caller>() is { } caller ? Convert.ToHexString(caller.Hash) : "";

    /// <exception cref="RefusalException">The key is missing or unknown, or has made too many requests.</exception>
    public void Admit(HttpContext context)
    {
        // Hashes are all one length and all compared, so the time taken says nothing about the keys.
        byte[] offered = Hash(context.Request.Headers[Header].ToString());
        Caller? caller = null;
        foreach (var known in callers)
        {
            if (CryptographicOperations.FixedTimeEquals(known.Hash, offered)) caller = known;
        }
        if (caller is null)
        {
            context.Response.Headers.WWWAuthenticate = $"ApiKey header=\"{Header}\"";
            throw new RefusalException(StatusCodes.Status401Unauthorized, $"This service needs a valid key, in the {Header} header.");
        }

        using var turn = caller.Rate.AttemptAcquire();
        if (!turn.IsAcquired)
        {
            turn.TryGetMetadata(MetadataName.RetryAfter, out var wait);
            string message = $"This key has used its limit of requests a minute, {settings.MaxRequestsPerMinute}.";
            throw new RefusalException(StatusCodes.Status429TooManyRequests, message, wait);
        }
        context.Features.Set(caller);
    }

    public void Dispose()
    {
        foreach (var caller in callers) caller.Rate.Dispose();
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private sealed record Caller(byte[] Hash, RateLimiter Rate);
}
