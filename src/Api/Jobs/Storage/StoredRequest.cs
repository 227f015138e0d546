using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Input;

namespace EstimationApi.Jobs.Storage;

/// <summary>A submission as the store keeps it, whether it came as JSON or as a table.</summary>
internal sealed record StoredRequest
{
    private const int FirstFormatWithTextbook = 3;

    /// <summary>
    /// The typed request's JSON, gzipped. It spells out every default, so later ones do not alter it.
    /// </summary>
    public required byte[] Request { get; init; }

    /// <summary>The reading notes' JSON.</summary>
    public required string Notes { get; init; }

    /// <summary>The store format of the release that accepted the request.</summary>
    public int Format { get; init; } = StoreFormat.Current;

    /// <summary>The JSON's length, which gzip keeps in its last four bytes.</summary>
    public long UnpackedLength => BinaryPrimitives.ReadUInt32LittleEndian(Request.AsSpan(^4));

    public static StoredRequest From(Submission submission)
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Fastest))
            JsonSerializer.Serialize(packing, submission.Request, Wire.Options);
        return new() { Request = packed.ToArray(), Notes = JsonSerializer.Serialize(submission.Notes, Wire.Options) };
    }

    public Submission ToSubmission(Analysis analysis)
    {
        using var json = new GZipStream(new MemoryStream(Request), CompressionMode.Decompress);
        object request = JsonSerializer.Deserialize(json, analysis.RequestType, Wire.Options)!;
        var notes = JsonSerializer.Deserialize<ReadingNotes>(Notes, Wire.Options)!;
        return new(Upgraded(request), notes);
    }

    /// <summary>Makes a request of an earlier release ask for what it meant when it was accepted.</summary>
    private object Upgraded(object request) =>
        Format < FirstFormatWithTextbook && request is LevelRequest earlier ? earlier with { Textbook = true } : request;
}
