using System.Data.Common;

namespace EstimationApi.Jobs.Storage;

/// <summary>The database's disk has no room for a write.</summary>
internal sealed class DiskFullException(Exception? cause = null)
    : DbException("The job store's disk is full.", cause);

/// <summary>Runs the store's reads and writes, and deals with a full disk.</summary>
internal sealed class Transactions(JobDatabase database) : IDisposable
{
    private static readonly TimeSpan LongestWaitToWrite = TimeSpan.FromSeconds(20);

    // Not every database can say how much room it has, so a refused write is remembered this long.
    private static readonly TimeSpan MemoryOfRefusal = TimeSpan.FromSeconds(10);

    private readonly SemaphoreSlim writers = new(database.MostWriters);
    private long shortUntilTick;

    public bool IsShortOfRoom =>
        Environment.TickCount64 < Interlocked.Read(ref shortUntilTick) || !database.HasRoomFor(0);

    /// <summary>Refuses a write that would leave no room to undo it.</summary>
    public void RequireRoomFor(long bytes)
    {
        if (!database.HasRoomFor(bytes)) throw NoteShortage();
    }

    public void ForgetShortage() => Interlocked.Exchange(ref shortUntilTick, 0);

    public async Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> use)
    {
        await using var connection = database.NewConnection();
        await connection.OpenAsync();
        return await use(connection);
    }

    public Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> change) =>
        AsWriterAsync(() => CommitAsync(change));

    /// <summary>For a small write that frees room or saves a job: it may use up the reserve.</summary>
    public Task<T> WriteUrgentlyAsync<T>(Func<DbConnection, Task<T>> change) =>
        AsWriterAsync(() => WithReserveAsync(() => CommitAsync(change)));

    /// <summary>Gives the room of deleted jobs back to the disk.</summary>
    public Task TidyAsync() => AsWriterAsync(() => WithReserveAsync(() =>
    {
        database.Tidy();
        return Task.FromResult(true);
    }));

    public void Dispose() => writers.Dispose();

    private Task<T> CommitAsync<T>(Func<DbConnection, Task<T>> change) => ReadAsync(async connection =>
    {
        await using var transaction = await connection.BeginTransactionAsync();
        var result = await change(connection);
        await transaction.CommitAsync();
        return result;
    });

    private async Task<T> AsWriterAsync<T>(Func<Task<T>> write)
    {
        if (!await writers.WaitAsync(LongestWaitToWrite))
            throw new TimeoutException("The job store is not keeping up with its writes.");
        try
        {
            return await write();
        }
        catch (DbException fault) when (database.MeansFull(fault))
        {
            throw NoteShortage(fault);
        }
        finally
        {
            writers.Release();
        }
    }

    private async Task<T> WithReserveAsync<T>(Func<Task<T>> write)
    {
        while (true)
        {
            try
            {
                return await write();
            }
            catch (DbException fault) when (database.MeansFull(fault))
            {
                if (!database.ReleaseSomeReserve()) throw;
            }
        }
    }

    private DiskFullException NoteShortage(Exception? cause = null)
    {
        long until = Environment.TickCount64 + (long)MemoryOfRefusal.TotalMilliseconds;
        Interlocked.Exchange(ref shortUntilTick, until);
        return new(cause);
    }
}
