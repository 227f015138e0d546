using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Input;

namespace EstimationApi.Jobs.Storage;

/// <summary>A submission as the store keeps it, the same whether it came as JSON or as a table.</summary>
/// <param name="Request">The typed request's JSON, gzipped.</param>
/// <param name="Notes">The reading notes' JSON.</param>
internal sealed record StoredRequest(byte[] Request, string Notes)
{
    /// <returns>With it, a hash of the JSON itself, which unlike its compressed form is the same on every node.</returns>
    public static (StoredRequest Stored, string Fingerprint) From(Submission submission)
    {
        using var packed = new MemoryStream();
        using var hash = SHA256.Create();
        using (var hashing = new CryptoStream(new GZipStream(packed, CompressionLevel.Fastest), hash, CryptoStreamMode.Write))
            JsonSerializer.Serialize(hashing, submission.Request, submission.Request.GetType(), Wire.Options);
        return (new(packed.ToArray(), JsonSerializer.Serialize(submission.Notes, Wire.Options)), Convert.ToHexString(hash.Hash!));
    }

    public Submission ToSubmission(Analysis analysis)
    {
        using var json = new GZipStream(new MemoryStream(Request), CompressionMode.Decompress);
        return new(
            JsonSerializer.Deserialize(json, analysis.RequestType, Wire.Options)!,
            JsonSerializer.Deserialize<ReadingNotes>(Notes, Wire.Options)!);
    }
}
