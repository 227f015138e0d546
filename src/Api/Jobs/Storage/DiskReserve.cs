using System.Security.Cryptography;

namespace EstimationApi.Jobs.Storage;

/// <summary>
/// A folder of files that only keep room. SQLite needs some to open a database and to delete from
/// it, so whatever has filled the disk, there is then a little to give it.
/// </summary>
internal sealed class DiskReserve(string directory)
{
    /// <summary>Enough to open the database, or to delete the largest job.</summary>
    public const int PieceBytes = 256 << 10;

    private const int MostPieces = 16;
    private const int LargestPartOfDisk = 8;

    private readonly string folder = Path.Combine(directory, "reserve");

    public long FreeBytes => new DriveInfo(directory).AvailableFreeSpace;

    /// <summary>What is free once the reserve is whole, less a piece for the queue's own writes.</summary>
    public long SpareBytes => FreeBytes - MissingPieces * PieceBytes - PieceBytes;

    private string[] Pieces => Directory.Exists(folder) ? Directory.GetFiles(folder) : [];

    private long MissingPieces
    {
        get
        {
            long mostBytes = new DriveInfo(directory).TotalSize / LargestPartOfDisk;
            long whole = Math.Min(MostPieces, mostBytes / PieceBytes);
            return Math.Max(0, whole - Pieces.Length);
        }
    }

    /// <summary>Takes back what was released, if the disk can spare it all.</summary>
    public void Refill()
    {
        while (MissingPieces > 0 && SpareBytes >= 0)
        {
            // Zeros would take no room on a disk that compresses.
            byte[] noise = RandomNumberGenerator.GetBytes(PieceBytes);
            Directory.CreateDirectory(folder);
            File.WriteAllBytes(Path.Combine(folder, Path.GetRandomFileName()), noise);
        }
    }

    /// <returns>False if nothing was left.</returns>
    public bool ReleasePiece()
    {
        string? piece = Pieces.FirstOrDefault();
        if (piece is not null) File.Delete(piece);
        return piece is not null;
    }
}
