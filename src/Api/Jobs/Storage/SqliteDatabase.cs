using System.Data.Common;
using Dapper;
using EstimationApi.Hosting;
using Microsoft.Data.Sqlite;
using Quartz;

namespace EstimationApi.Jobs.Storage;

/// <summary>
/// A file in the data directory, for one node. A second would rerun the first one's live jobs, so the directory is locked.
/// </summary>
internal sealed class SqliteDatabase : JobDatabase
{
    private readonly string directory;
    private FileStream? claim;

    /// <param name="setting">
    /// A directory that was asked for must be usable now. Without the default one, direct calls can still go on.
    /// </param>
    public SqliteDatabase(string? setting)
    {
        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        directory = Path.GetFullPath(setting ?? Path.Combine(home, "estimation-api"));
        if (setting is not null) Claim();
    }

    public override string BytesType => "blob";

    // SQLite waits for its one write lock by blocking a thread; it is better to queue without one.
    public override int MostWriters => 1;

    // Every SQLite transaction here begins by taking the write lock.
    public override string ExcludeOthers => "SELECT 1";

    private string Connection => new SqliteConnectionStringBuilder { DataSource = Path.Combine(directory, "jobs.db") }.ConnectionString;

    public override void Prepare()
    {
        Claim();
        using var connection = NewConnection();
        connection.Execute("PRAGMA auto_vacuum = FULL; PRAGMA journal_mode = WAL");
    }

    public override DbConnection NewConnection() => new SqliteConnection(Connection);

    public override void Configure(IPersistentStoreBuilder quartz) => quartz.UseSqlite(SqliteFactory.Instance, Connection);

    public override void Dispose()
    {
        if (claim is null) return;
        using (var connection = new SqliteConnection(Connection)) SqliteConnection.ClearPool(connection);
        claim.Dispose();
        claim = null;
    }

    private void Claim()
    {
        string path = Path.Combine(directory, "jobs.lock");
        try
        {
            // Jobs hold callers' data, so a new directory is for its owner alone.
            if (OperatingSystem.IsWindows()) Directory.CreateDirectory(directory);
            else Directory.CreateDirectory(directory, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            claim ??= new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SettingException("Estimation:DataDirectory", IsHeldByAnother(fault)
                ? $"Another instance is using {directory}. Give each its own directory, or share PostgreSQL through ConnectionStrings:Jobs."
                : $"Jobs cannot be stored in {directory}. {fault.Message}");
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeldByAnother(Exception fault) => (fault.HResult & 0xFFFF) is 11 or 35 or 32;
}
