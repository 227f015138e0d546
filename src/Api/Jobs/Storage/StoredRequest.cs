using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Input;

namespace EstimationApi.Jobs.Storage;

/// <summary>A submission as the store keeps it, whether it came as JSON or as a table.</summary>
/// <param name="Request">The typed request's JSON, gzipped.</param>
/// <param name="Notes">The reading notes' JSON.</param>
internal sealed record StoredRequest(byte[] Request, string Notes)
{
    /// <summary>The JSON's length, which gzip keeps in its last four bytes.</summary>
    public long UnpackedLength => BinaryPrimitives.ReadUInt32LittleEndian(Request.AsSpan(^4));

    /// <returns>
    /// With it, a hash of the JSON itself, which unlike its compressed form is the same on every node.
    /// </returns>
    public static (StoredRequest Stored, string Fingerprint) From(Submission submission)
    {
        object request = submission.Request;
        using var packed = new MemoryStream();
        using var hash = SHA256.Create();
        using (var packing = new GZipStream(packed, CompressionLevel.Fastest))
        using (var hashing = new CryptoStream(packing, hash, CryptoStreamMode.Write))
            JsonSerializer.Serialize(hashing, request, request.GetType(), Wire.Options);

        string notes = JsonSerializer.Serialize(submission.Notes, Wire.Options);
        return (new StoredRequest(packed.ToArray(), notes), Convert.ToHexString(hash.Hash!));
    }

    public Submission ToSubmission(Analysis analysis)
    {
        using var json = new GZipStream(new MemoryStream(Request), CompressionMode.Decompress);
        object request = JsonSerializer.Deserialize(json, analysis.RequestType, Wire.Options)!;
        var notes = JsonSerializer.Deserialize<ReadingNotes>(Notes, Wire.Options)!;
        return new(request, notes);
    }
}
