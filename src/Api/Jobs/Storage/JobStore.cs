using System.Data.Common;
using System.Text.Json;
using Dapper;
using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Jobs.Storage;

/// <summary>
/// The record of every job. Quartz forgets a job when it ends, so status, result and expiry live here. A job has ended once it
/// has an expiry, and every change is conditional on that, so that the first ending stands whichever node writes it.
/// </summary>
internal sealed class JobStore(JobDatabase database, Settings settings, TimeProvider clock) : IDisposable
{
    // What a job counts for however small it is. It also bounds the number of rows.
    public const long LeastBytes = 16 << 10;

    private const string Unended = "id = @id AND expires IS NULL";

    private readonly SemaphoreSlim writers = new(database.MostWriters);

    public long Now => clock.GetUtcNow().ToUnixTimeMilliseconds();

    /// <returns>The job, or the earlier one with its owner and idempotency key.</returns>
    /// <exception cref="RefusalException">Too many jobs are waiting, or too many bytes are stored.</exception>
    public Task<JobRow> AddAsync(JobRow job, StoredRequest request) => WriteAsync(async db =>
    {
        await db.ExecuteAsync(database.ExcludeOthers);
        await DeleteExpired(db);
        const string Earlier = "SELECT * FROM estimation_jobs WHERE owner = @Owner AND idempotency = @Idempotency";
        if (job.Idempotency is not null && await db.QuerySingleOrDefaultAsync<JobRow>(Earlier, job) is { } earlier) return earlier;

        var later = TimeSpan.FromSeconds(30);
        long waiting = await db.ExecuteScalarAsync<long>(
            "SELECT COUNT(*) FROM estimation_jobs WHERE expires IS NULL AND status = 'queued'");
        if (waiting >= settings.MaxWaitingJobs) throw RefusalException.Busy("Too many jobs are waiting. Try again later.", later);
        long bytes = await db.ExecuteScalarAsync<long>("SELECT COALESCE(SUM(bytes), 0) FROM estimation_jobs");
        if (bytes + job.Bytes > Megabytes.ToBytes(settings.MaxStoredMegabytes))
            throw RefusalException.Busy("The job store is full. Delete finished jobs, or try again when some have expired.", later);

        await db.ExecuteAsync("""
            INSERT INTO estimation_jobs (id, owner, analysis, status, progress, attempts, idempotency, fingerprint, bytes, trace, created)
            VALUES (@Id, @Owner, @Analysis, 'queued', 0, 0, @Idempotency, @Fingerprint, @Bytes, @Trace, @Created)
            """, job);
        await db.ExecuteAsync(
            "INSERT INTO estimation_job_data (id, notes, request) VALUES (@Id, @Notes, @Request)",
            new { job.Id, request.Notes, request.Request });
        return job;
    });

    /// <returns>Null if there is no such job, or it has expired.</returns>
    public Task<JobRow?> FindAsync(string id) => ReadAsync(db => db.QuerySingleOrDefaultAsync<JobRow>(
        "SELECT * FROM estimation_jobs WHERE id = @id AND (expires IS NULL OR expires > @Now)", new { id, Now }));

    public Task<IEnumerable<JobRow>> UnendedAsync() =>
        ReadAsync(db => db.QueryAsync<JobRow>("SELECT * FROM estimation_jobs WHERE expires IS NULL"));

    public Task<StoredRequest?> RequestAsync(string id) => ReadAsync(db => db.QuerySingleOrDefaultAsync<StoredRequest>(
        "SELECT request, notes FROM estimation_job_data WHERE id = @id AND request IS NOT NULL", new { id }));

    public Task<byte[]?> ResultAsync(string id) =>
        ReadAsync(db => db.ExecuteScalarAsync<byte[]>("SELECT result FROM estimation_job_data WHERE id = @id", new { id }));

    /// <returns>False, here and below, if the job has ended or is gone.</returns>
    public Task<bool> BeginAsync(string id) => UpdateAsync("status = 'running', progress = 0, attempts = attempts + 1", new { id });

    public Task<bool> AdvanceAsync(string id, double progress) =>
        UpdateAsync("status = 'running', progress = @progress", new { id, progress });

    /// <summary>Puts a running job back in the queue, without counting the run as a crash.</summary>
    public Task<bool> HandBackAsync(string id) => UpdateAsync("status = 'queued', progress = 0, attempts = attempts - 1", new { id });

    public Task<bool> SucceedAsync(string id, byte[] result, string warnings) => EndAsync(id, "succeeded", result, warnings);

    public Task<bool> FailAsync(string id, Problem problem) =>
        EndAsync(id, "failed", error: JsonSerializer.Serialize(problem, Wire.Options));

    public Task<bool> CancelAsync(string id) => EndAsync(id, "cancelled");

    public Task DeleteAsync(string id) => WriteAsync(db => db.ExecuteAsync("DELETE FROM estimation_jobs WHERE id = @id", new { id }));

    public Task DeleteExpiredAsync() => WriteAsync(DeleteExpired);

    public void Dispose() => writers.Dispose();

    private Task<int> DeleteExpired(DbConnection db) => db.ExecuteAsync("DELETE FROM estimation_jobs WHERE expires <= @Now", new { Now });

    private Task<bool> UpdateAsync(string changes, object values) =>
        WriteAsync(async db => await db.ExecuteAsync($"UPDATE estimation_jobs SET {changes} WHERE {Unended}", values) > 0);

    /// <summary>The request is dropped here: the caller's data is kept no longer than it is needed.</summary>
    private Task<bool> EndAsync(
        string id, string status, byte[]? result = null, string? warnings = null, string? error = null) => WriteAsync(async db =>
    {
        long expires = Now + (long)(settings.JobRetentionSeconds * 1000);
        long bytes = LeastBytes + (result?.Length ?? 0);
        int ended = await db.ExecuteAsync($"""
            UPDATE estimation_jobs SET status = @status, expires = @expires, bytes = @bytes, warnings = @warnings, error = @error,
                progress = {(result is null ? "progress" : "1")}
            WHERE {Unended}
            """, new { id, status, expires, bytes, warnings, error });
        if (ended == 0) return false;
        await db.ExecuteAsync(
            "UPDATE estimation_job_data SET notes = NULL, request = NULL, result = @result WHERE id = @id", new { id, result });
        return true;
    });

    private async Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> use)
    {
        await using var connection = database.NewConnection();
        await connection.OpenAsync();
        return await use(connection);
    }

    private async Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> change)
    {
        if (!await writers.WaitAsync(TimeSpan.FromSeconds(20)))
            throw new TimeoutException("The job store is not keeping up with its writes.");
        try
        {
            return await ReadAsync(async connection =>
            {
                await using var transaction = await connection.BeginTransactionAsync();
                var result = await change(connection);
                await transaction.CommitAsync();
                return result;
            });
        }
        finally
        {
            writers.Release();
        }
    }

    /// <summary>Whether this is the database being down, full or overwhelmed, which time may mend.</summary>
    public static bool IsOutage(Exception fault) => fault is DbException or TimeoutException or System.Net.Sockets.SocketException;
}
