using System.Data.Common;
using System.Text.Json;
using Dapper;
using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Jobs.Storage;

/// <summary>
/// The record of every job. Quartz forgets a job when it ends, so status, result and expiry live
/// here. A job has ended once it has an expiry, and every change is conditional on that, so that the
/// first ending stands whichever node writes it.
/// </summary>
internal sealed class JobStore(JobDatabase database, Settings settings, TimeProvider clock)
    : IDisposable
{
    public const string Waiting = "expires IS NULL AND status = 'queued'";

    private const string Unended = "id = @id AND expires IS NULL";
    private const string Unexpired = "(expires IS NULL OR expires > @Now)";

    private readonly Transactions transactions = new(database);
    private readonly JobQuotas quotas = new(settings);

    public long Now => clock.GetUtcNow().ToUnixTimeMilliseconds();

    public bool IsShortOfRoom => transactions.IsShortOfRoom;

    /// <returns>The job, or the earlier one with its owner and idempotency key.</returns>
    /// <exception cref="RefusalException">Too many jobs wait, or too many bytes are stored.</exception>
    public Task<JobRow> AddAsync(JobRow job, StoredRequest request) => transactions.WriteAsync(async db =>
    {
        await db.ExecuteAsync(database.ExcludeOthers);
        if (await FindByKeyAsync(db, job.Owner, job.Idempotency) is { } earlier) return earlier;

        await DeleteExpiredAsync(db);
        await quotas.AdmitAsync(db, job);
        transactions.RequireRoomFor(job.Bytes);
        await InsertAsync(db, job, request);
        return job;
    });

    /// <returns>Null if there is no such job, or it has expired.</returns>
    public Task<JobRow?> FindAsync(string id) => ReadOneAsync<JobRow>(
        $"SELECT * FROM estimation_jobs WHERE id = @id AND {Unexpired}",
        new { id, Now });

    /// <returns>The owner's unexpired job with this hash of an Idempotency-Key, if there is one.</returns>
    public Task<JobRow?> FindByKeyAsync(string owner, string key) =>
        transactions.ReadAsync(db => FindByKeyAsync(db, owner, key));

    public Task<long> CountWaitingAsync() => transactions.ReadAsync(db =>
        db.ExecuteScalarAsync<long>($"SELECT COUNT(*) FROM estimation_jobs WHERE {Waiting}"));

    /// <summary>Each key's first so many short jobs and long jobs, its running ones among them.</summary>
    public Task<IEnumerable<JobRow>> FirstInLineAsync(long count) => transactions.ReadAsync(db =>
        db.QueryAsync<JobRow>("""
            SELECT * FROM (
                SELECT *, ROW_NUMBER() OVER (
                    PARTITION BY owner, pace ORDER BY status = 'queued', created, id) AS place
                FROM estimation_jobs WHERE expires IS NULL) AS lined_up
            WHERE place <= @count ORDER BY created
            """, new { count }));

    public Task<StoredRequest?> RequestAsync(string id) => ReadOneAsync<StoredRequest>(
        "SELECT request, notes, format FROM estimation_job_data WHERE id = @id AND request IS NOT NULL",
        new { id });

    public Task<byte[]?> ResultAsync(string id) =>
        ReadOneAsync<byte[]>("SELECT result FROM estimation_job_data WHERE id = @id", new { id });

    /// <returns>The number of the job's latest run; null if the job has ended or is gone.</returns>
    public Task<int?> BeginAsync(string id) => transactions.WriteAsync(Updating(
        "status = 'running', progress = 0, attempts = attempts + 1, runs = runs + 1", new { id }));

    /// <summary>Of two runs at once, the progress of the one that is ahead stands.</summary>
    /// <inheritdoc cref="BeginAsync"/>
    public Task<int?> AdvanceAsync(string id, double share) => transactions.WriteAsync(Updating(
        "status = 'running', progress = CASE WHEN progress > @share THEN progress ELSE @share END",
        new { id, share }));

    /// <summary>Stops counting one run as a crash.</summary>
    public Task ForgiveAsync(string id) =>
        transactions.WriteAsync(Updating("attempts = attempts - 1", new { id }));

    /// <summary>Puts a running job back in the queue, without counting the run as a crash.</summary>
    public Task HandBackAsync(string id) => transactions.WriteUrgentlyAsync(Updating(
        "status = 'queued', progress = 0, attempts = attempts - 1", new { id }));

    /// <returns>False, here and below, if the job had ended or is gone.</returns>
    public Task<bool> SucceedAsync(string id, byte[] result, string warnings) =>
        transactions.WriteAsync(db => EndAsync(db, id, "succeeded", result, warnings));

    public Task<bool> FailAsync(string id, Problem problem)
    {
        string error = database.Padding + JsonSerializer.Serialize(problem, Wire.Options);
        return transactions.WriteUrgentlyAsync(db => EndAsync(db, id, "failed", error: error));
    }

    public Task<bool> CancelAsync(string id) =>
        transactions.WriteUrgentlyAsync(db => EndAsync(db, id, "cancelled"));

    public async Task DeleteAsync(string id)
    {
        await transactions.WriteUrgentlyAsync(db =>
            db.ExecuteAsync("DELETE FROM estimation_jobs WHERE id = @id", new { id }));
        try
        {
            await transactions.TidyAsync();
            transactions.ForgetShortage();
        }
        catch (Exception fault) when (fault is IOException || Outages.IsOfTheStore(fault))
        {
            // The job is gone all the same, and the next sweep tidies.
        }
    }

    /// <summary>Deletes the jobs that have expired, and frees their room.</summary>
    public async Task SweepAsync()
    {
        await transactions.WriteUrgentlyAsync(DeleteExpiredAsync);
        await transactions.TidyAsync();
    }

    public void Dispose() => transactions.Dispose();

    private Task<T?> ReadOneAsync<T>(string query, object values) =>
        transactions.ReadAsync(db => db.QuerySingleOrDefaultAsync<T>(query, values));

    private Task<int> DeleteExpiredAsync(DbConnection db) =>
        db.ExecuteAsync("DELETE FROM estimation_jobs WHERE expires <= @Now", new { Now });

    /// <summary>The request is dropped here: the caller's data is kept no longer than needed.</summary>
    private async Task<bool> EndAsync(
        DbConnection db,
        string id,
        string status,
        byte[]? result = null,
        string? warnings = null,
        string? error = null)
    {
        long expires = Now + (long)(settings.JobRetentionSeconds * TimeSpan.MillisecondsPerSecond);
        long bytes = JobRow.LeastBytes + (result?.Length ?? 0);
        string progress = result is null ? "progress" : "1";
        int ended = await db.ExecuteAsync($"""
            UPDATE estimation_jobs SET status = @status, expires = @expires, bytes = @bytes,
                warnings = @warnings, error = @error, progress = {progress}
            WHERE {Unended}
            """, new { id, status, expires, bytes, warnings, error });
        if (ended == 0) return false;

        if (result is not null) transactions.RequireRoomFor(result.Length);
        await db.ExecuteAsync("""
            UPDATE estimation_job_data SET notes = @Padding, request = NULL, result = @result
            WHERE id = @id
            """, new { id, result, database.Padding });
        return true;
    }

    private Task<JobRow?> FindByKeyAsync(DbConnection db, string owner, string? key) =>
        db.QuerySingleOrDefaultAsync<JobRow>(
            $"SELECT * FROM estimation_jobs WHERE owner = @owner AND idempotency = @key AND {Unexpired}",
            new { owner, key, Now });

    private async Task InsertAsync(DbConnection db, JobRow job, StoredRequest request)
    {
        await db.ExecuteAsync("""
            INSERT INTO estimation_jobs (id, owner, analysis, status, progress, attempts,
                idempotency, fingerprint, sent, bytes, trace, created, pace)
            VALUES (@Id, @Owner, @Analysis, 'queued', 0, 0,
                @Idempotency, @Fingerprint, @Sent, @Bytes, @Trace, @Created, @Pace)
            """, job);
        await db.ExecuteAsync(
            "INSERT INTO estimation_job_data (id, notes, request, format) VALUES (@Id, @Notes, @Request, @Format)",
            new { job.Id, Notes = database.Padding + request.Notes, request.Request, request.Format });
    }

    private static Func<DbConnection, Task<int?>> Updating(string changes, object values) => db =>
        db.QuerySingleOrDefaultAsync<int?>(
            $"UPDATE estimation_jobs SET {changes} WHERE {Unended} RETURNING runs", values);
}
