using System.Data.Common;
using EstimationApi.Hosting;
using Quartz;

namespace EstimationApi.Jobs.Storage;

/// <summary>Where jobs are kept: all that differs between SQLite and PostgreSQL.</summary>
internal abstract class JobDatabase : IDisposable
{
    public abstract string BytesType { get; }

    /// <summary>Transactions that may be in progress at once.</summary>
    public abstract int MostWriters { get; }

    /// <summary>The first statement of a transaction that must not overlap another such, on any node.</summary>
    public abstract string ExcludeOthers { get; }

    /// <summary>
    /// Spaces to store in front of a row's first JSON text, and so before all of the caller's data in it.
    /// </summary>
    public virtual string Padding => "";

    /// <exception cref="SettingException">The connection string or the data directory that was set cannot be used.</exception>
    public static JobDatabase From(IConfiguration configuration, Settings settings) =>
        configuration.GetConnectionString("Jobs") is { Length: > 0 } connection
            ? new PostgreSqlDatabase(connection)
            : new SqliteDatabase(settings.DataDirectory);

    /// <summary>Makes the database ready for connections. It may be tried again after a failure.</summary>
    public virtual void Prepare()
    {
    }

    public abstract DbConnection NewConnection();

    public abstract void Configure(IPersistentStoreBuilder quartz);

    /// <summary>Whether the disk has room for this many more bytes, as far as can be told.</summary>
    public virtual bool HasRoomFor(long bytes) => true;

    public abstract bool MeansFull(DbException fault);

    /// <summary>Makes a little room on a full disk.</summary>
    /// <returns>False if there is none to make.</returns>
    public virtual bool ReleaseSomeReserve() => false;

    /// <param name="isDiskFull">A write has just failed for lack of room.</param>
    public virtual void BeforeWrite(DbConnection connection, bool isDiskFull)
    {
    }

    /// <summary>Frees the room that a write took only in passing. It never throws.</summary>
    public virtual void AfterCommit(DbConnection connection)
    {
    }

    /// <summary>Erases deleted rows and gives their room back to the disk, if no server does that.</summary>
    public virtual void Tidy()
    {
    }

    public abstract void Dispose();
}
