using System.Security.Cryptography;
using System.Text;
using EstimationApi.Contract;

namespace EstimationApi.Hosting;

/// <summary>Recognises a request's key, and counts the request against its rate limit.</summary>
internal sealed class ApiKeys(Settings settings, TimeProvider clock)
{
    public const string Header = "X-Api-Key";

    private readonly Caller[] callers =
        Array.ConvertAll(settings.ApiKeys, key => new Caller(Hash(key), new(settings.MaxRequestsPerMinute, clock)));

    /// <summary>Stands for the request's key without revealing it. Empty without keys.</summary>
    public static string OwnerOf(HttpContext context) => context.Features.Get<Caller>()?.Owner ?? "";

    /// <exception cref="RefusalException">The key is unknown, or past its rate limit.</exception>
    public void Admit(HttpContext context)
    {
        var caller = Recognise(context.Request.Headers[Header].ToString());
        if (caller is null)
        {
            context.Response.Headers.WWWAuthenticate = $"ApiKey header=\"{Header}\"";
            throw new RefusalException(
                StatusCodes.Status401Unauthorized,
                $"This service needs a valid key, in the {Header} header.");
        }

        CountRequest(caller);
        context.Features.Set(caller);
    }

    /// <summary>Compares every hash, all of one length, so its time says nothing of the keys.</summary>
    private Caller? Recognise(string key)
    {
        byte[] offered = Hash(key);
        Caller? match = null;
        foreach (var caller in callers)
        {
            if (CryptographicOperations.FixedTimeEquals(caller.Hash, offered)) match = caller;
        }
        return match;
    }

    private void CountRequest(Caller caller)
    {
        if (caller.Rate.Take() is not { } wait) return;
        throw new RefusalException(
            StatusCodes.Status429TooManyRequests,
            $"This key has used its limit of requests a minute, {settings.MaxRequestsPerMinute}.",
            wait);
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private sealed record Caller(byte[] Hash, RateLimit Rate)
    {
        public string Owner { get; } = Convert.ToHexString(Hash);
    }
}
