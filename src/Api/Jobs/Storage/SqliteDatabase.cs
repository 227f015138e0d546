using System.Data.Common;
using Dapper;
using EstimationApi.Hosting;
using Microsoft.Data.Sqlite;
using Quartz;
using SQLitePCL;

namespace EstimationApi.Jobs.Storage;

/// <summary>
/// A file in the data directory, for one node. A second would rerun the first one's live jobs, so
/// the directory is locked.
/// </summary>
/// <remarks>
/// Three things together erase a deleted job: secure_delete overwrites its pages, <see cref="Padding"/> keeps its data
/// out of the pages that are not overwritten, and <see cref="Tidy"/> truncates the log.
/// </remarks>
internal sealed class SqliteDatabase : JobDatabase
{
    private const int IncrementalVacuum = 2;
    private const int PageBytes = 4096;
    private const int FewestPagesMoved = 16;
    private const int MostPagesMoved = 4096;
    private const long LargestIdleLog = DiskReserve.PieceBytes;

    // The file's user_version once it holds nothing that an earlier release deleted.
    private const int Erasing = 1;

    private readonly string directory;
    private readonly string file;
    private readonly string connectionString;
    private readonly DiskReserve reserve;
    private FileStream? claim;
    private bool hasTriedRewriting;

    /// <param name="setting">
    /// A directory that was asked for must be usable now. Without the default one, direct calls can
    /// still go on.
    /// </param>
    public SqliteDatabase(string? setting)
    {
        directory = Path.GetFullPath(setting ?? DefaultDirectory());
        file = Path.Combine(directory, "jobs.db");
        connectionString = new SqliteConnectionStringBuilder { DataSource = file }.ConnectionString;
        reserve = new(directory);
        if (setting is not null) Claim();
    }

    public override string BytesType => "blob";

    // SQLite waits for its one write lock by blocking a thread; it is better to queue without one.
    public override int MostWriters => 1;

    // Every SQLite transaction here begins by taking the write lock.
    public override string ExcludeOthers => "SELECT 1";

    // A row's first page of bytes lies in the table's tree, where rebalancing leaves stale copies that secure_delete
    // misses. The rest lies in pages of its own.
    public override string Padding { get; } = new(' ', PageBytes);

    public override void Prepare()
    {
        Claim();
        if (reserve.FreeBytes < DiskReserve.PieceBytes) reserve.ReleasePiece();

        // A vacuum within each delete would need as much room as the delete frees.
        using var connection = NewConnection();
        connection.Open();
        if (connection.ExecuteScalar<int>("PRAGMA auto_vacuum") != IncrementalVacuum)
            connection.Execute("PRAGMA auto_vacuum = INCREMENTAL");
        connection.Execute("PRAGMA journal_mode = WAL");
    }

    public override DbConnection NewConnection() => new SqliteConnection(connectionString);

    public override void Configure(IPersistentStoreBuilder quartz) =>
        quartz.UseSqlite(SqliteFactory.Instance, connectionString);

    // A write goes to the log first, and from there to the database. An idle log's room is reused.
    public override bool HasRoomFor(long bytes) =>
        2 * bytes <= reserve.SpareBytes + Math.Min(LogBytes(), LargestIdleLog);

    // Some disks, and limits on a file's size, report it as an error of input or output.
    public override bool MeansFull(DbException fault) =>
        (fault as SqliteException)?.SqliteErrorCode is raw.SQLITE_FULL or raw.SQLITE_IOERR;

    public override bool ReleaseSomeReserve() => reserve.ReleasePiece();

    /// <summary>
    /// Overwriting goes through the log, so a full disk must do without it, or nothing could be deleted.
    /// </summary>
    public override void BeforeWrite(DbConnection connection, bool isDiskFull) =>
        connection.Execute($"PRAGMA secure_delete = {(isDiskFull ? "FAST" : "ON")}");

    /// <summary>Writes that piled up in the log could together lack the room to leave it.</summary>
    public override void AfterCommit(DbConnection connection)
    {
        try
        {
            if (IsLogLarge()) EmptyLog(connection);
        }
        catch (SqliteException)
        {
            // The write stands, and the next sweep tries again.
        }
    }

    /// <summary>Shrinks the file in steps that fit the disk, each of which makes room for a larger.</summary>
    public override void Tidy()
    {
        using var connection = NewConnection();
        connection.Open();
        while (connection.ExecuteScalar<long>("PRAGMA freelist_count") > 0)
        {
            long pagesThatFit = reserve.FreeBytes / PageBytes / 2;
            long pages = Math.Clamp(pagesThatFit, FewestPagesMoved, MostPagesMoved);
            connection.Execute($"PRAGMA incremental_vacuum({pages})");
            EmptyLog(connection);
        }
        RewriteIfOlder(connection);
        EmptyLog(connection);
        reserve.Refill();
    }

    public override void Dispose()
    {
        if (claim is null) return;
        using (var connection = new SqliteConnection(connectionString))
            SqliteConnection.ClearPool(connection);
        claim.Dispose();
        claim = null;
    }

    private static void EmptyLog(DbConnection connection) => connection.Execute("PRAGMA wal_checkpoint(TRUNCATE)");

    /// <summary>
    /// Releases 1.0.0 and 1.1.0 left deleted jobs in the file, and padded nothing. This is tried once after each start,
    /// so that a failure does not keep jobs from running.
    /// </summary>
    private void RewriteIfOlder(DbConnection connection)
    {
        if (hasTriedRewriting || !HasRoomFor(new FileInfo(file).Length)) return;
        hasTriedRewriting = true;
        if (connection.ExecuteScalar<int>("PRAGMA user_version") == Erasing) return;

        connection.Execute("""
            UPDATE estimation_jobs SET error = @Padding || error WHERE error NOT LIKE ' %';
            UPDATE estimation_job_data SET notes = @Padding || COALESCE(notes, '') WHERE COALESCE(notes, '') NOT LIKE ' %';
            """, new { Padding });
        EmptyLog(connection);
        connection.Execute("VACUUM");
        connection.Execute($"PRAGMA user_version = {Erasing}");
    }

    private bool IsLogLarge() => LogBytes() > LargestIdleLog;

    private long LogBytes()
    {
        var log = new FileInfo($"{file}-wal");
        return log.Exists ? log.Length : 0;
    }

    private void Claim()
    {
        string path = Path.Combine(directory, "jobs.lock");
        try
        {
            CreatePrivateDirectory();
            claim ??= new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string message = IsHeldByAnother(fault)
                ? $"Another instance is using {directory}. Give each its own directory, " +
                    "or share PostgreSQL through ConnectionStrings:Jobs."
                : $"Jobs cannot be stored in {directory}. {fault.Message}";
            throw new SettingException("Estimation:DataDirectory", message);
        }
    }

    // Jobs hold callers' data, so a new directory is for its owner alone.
    private void CreatePrivateDirectory()
    {
        var ownerAlone = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        if (OperatingSystem.IsWindows()) Directory.CreateDirectory(directory);
        else Directory.CreateDirectory(directory, ownerAlone);
    }

    private static string DefaultDirectory()
    {
        string localData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify);
        return Path.Combine(localData, "estimation-api");
    }

    private static bool IsHeldByAnother(Exception fault)
    {
        const int WouldBlockOnLinux = 11;
        const int WouldBlockOnMacOS = 35;
        const int SharingViolationOnWindows = 32;
        int code = fault.HResult & 0xFFFF;
        return code is WouldBlockOnLinux or WouldBlockOnMacOS or SharingViolationOnWindows;
    }
}
