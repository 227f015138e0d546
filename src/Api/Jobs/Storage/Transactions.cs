using System.Data.Common;
using System.Diagnostics;

namespace EstimationApi.Jobs.Storage;

/// <summary>The database's disk has no room for a write.</summary>
internal sealed class DiskFullException(Exception? cause = null)
    : DbException("The job store's disk is full.", cause);

/// <summary>Runs the store's reads and writes, and deals with a full disk.</summary>
internal sealed class Transactions(JobDatabase database) : IDisposable
{
    private static readonly TimeSpan LongestWaitToWrite = TimeSpan.FromSeconds(20);

    // Not every database can say how much room it has, so a failed write is remembered this long.
    private static readonly TimeSpan MemoryOfFailure = TimeSpan.FromSeconds(10);

    // The disk is also full while a write that was refused this recently would still not fit.
    private static readonly TimeSpan MemoryOfRefusal = TimeSpan.FromMinutes(10);

    private readonly SemaphoreSlim writers = new(database.MostWriters);
    private volatile Shortage? failure;
    private volatile Shortage? refusal;

    // Unlike a failure, this includes a write that the reserve then saved.
    private volatile Shortage? lastFull;

    public bool IsShortOfRoom
    {
        get
        {
            if (failure?.Age < MemoryOfFailure) return true;
            if (refusal is { } last && last.Age < MemoryOfRefusal && !database.HasRoomFor(last.Bytes))
                return true;
            return !database.HasRoomFor(JobRow.LeastBytes);
        }
    }

    /// <summary>Refuses a write that would leave no room to undo it.</summary>
    public void RequireRoomFor(long bytes)
    {
        if (database.HasRoomFor(bytes)) return;
        refusal = new(bytes);
        throw new DiskFullException();
    }

    public void ForgetShortage()
    {
        failure = null;
        refusal = null;
    }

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
        database.BeforeWrite(connection, isDiskFull: lastFull?.Age < MemoryOfFailure);
        await using var transaction = await connection.BeginTransactionAsync();
        var result = await change(connection);
        await transaction.CommitAsync();
        database.AfterCommit(connection);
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
            failure = lastFull = new(Bytes: 0);
            throw new DiskFullException(fault);
        }
        finally
        {
            writers.Release();
        }
    }

    private async Task<T> WithReserveAsync<T>(Func<Task<T>> write)
    {
        for (bool isRetry = false; ; isRetry = true)
        {
            try
            {
                return await write();
            }
            catch (DbException fault) when (database.MeansFull(fault))
            {
                // The first retry needs less room in any case, since it does not overwrite what it deletes.
                lastFull = new(Bytes: 0);
                if (isRetry && !database.ReleaseSomeReserve()) throw;
            }
        }
    }

    /// <param name="Bytes">How many were wanted, if that is known.</param>
    private sealed record Shortage(long Bytes)
    {
        private readonly long start = Stopwatch.GetTimestamp();

        public TimeSpan Age => Stopwatch.GetElapsedTime(start);
    }
}
