using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using EstimationApi.Tables;
using Microsoft.Net.Http.Headers;

namespace EstimationApi.Jobs;

/// <summary>The hashes by which a repeated submission is recognised.</summary>
internal static class Idempotency
{
    public const string Header = "Idempotency-Key";

    private const int LongestKey = 255;

    /// <summary>
    /// The hashes under which the request's key may be stored; none if it has no key. A new job takes the last, which
    /// ignores quotation marks around the key. Releases before store format 3 hashed the header as it came.
    /// </summary>
    public static string[] KeyHashes(HttpRequest request)
    {
        string header = request.Headers[Header].ToString();
        string key = HeaderUtilities.IsQuoted(header) ? HeaderUtilities.UnescapeAsQuotedString(header).ToString() : header;
        InputException.ThrowIf(key.Length > LongestKey, Header, $"Too long: it may have at most {LongestKey} characters.");
        if (key == "") return [];

        static string Hash(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        return key == header ? [Hash(key)] : [Hash(header), Hash(key)];
    }

    /// <summary>
    /// Hashes the file and options that the caller sent, so that the hash outlasts an upgrade. A form's boundary
    /// and the body's compression are left out, because they can change each time that a client sends them.
    /// </summary>
    public static string HashAsSent(Upload upload)
    {
        var options = upload.Query.Names.Order(StringComparer.Ordinal).Select(name => new
        {
            name,
            values = upload.Query.Values(name),
        });
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(new { upload.Charset, options }));
        hash.AppendData(upload.Bytes);
        return Convert.ToHexString(hash.GetHashAndReset());
    }

    /// <summary>
    /// Hashes the typed request, so that spacing and the order of fields do not matter within a release.
    /// </summary>
    public static string HashAsRead(Submission submission)
    {
        using var hash = SHA256.Create();
        using (var hashing = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
            JsonSerializer.Serialize(hashing, submission.Request, Wire.Options);
        return Convert.ToHexString(hash.Hash!);
    }
}
