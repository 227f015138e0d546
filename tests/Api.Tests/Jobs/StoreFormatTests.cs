using System.Data.Common;
using Dapper;
using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Jobs;

public class StoreFormatTests
{
    [Fact]
    public async Task Sqlite_Migrates()
    {
        using var database = new SqliteDatabase(Scratch.NewDirectory());
        await AssertMigrates(database);
    }

    [PostgreSqlFact]
    public async Task PostgreSql_Migrates()
    {
        using var server = new PostgreSql();
        using var database = new PostgreSqlDatabase(server.Connection);
        await AssertMigrates(database);
    }

    [Fact]
    public async Task Sqlite_KeepsTheRowsOfFormat1()
    {
        using var database = new SqliteDatabase(Scratch.NewDirectory());
        await AssertKeepsFormat1(database);
    }

    [PostgreSqlFact]
    public async Task PostgreSql_KeepsTheRowsOfFormat1()
    {
        using var server = new PostgreSql();
        using var database = new PostgreSqlDatabase(server.Connection);
        await AssertKeepsFormat1(database);
    }

    private static async Task AssertKeepsFormat1(JobDatabase database)
    {
        string[] steps = StoreFormat.Steps(database);
        await StoreFormat.MigrateAsync(database, steps[..1]);
        await using var connection = database.NewConnection();
        await connection.ExecuteAsync("""
            INSERT INTO estimation_jobs VALUES
                ('aa', 'key', 'gate', 'succeeded', 1, 1, 'once', 'f1', 30, 'trace', 5, 9000000000000, 'ties', NULL),
                ('bb', 'key', 'gate', 'running', 0.25, 2, NULL, 'f2', 40, NULL, 6, NULL, NULL, NULL);
            INSERT INTO estimation_job_data VALUES ('aa', NULL, NULL, @result), ('bb', '{}', @request, NULL);
            """, new { result = new byte[] { 4, 5 }, request = new byte[] { 1, 2, 3 } });

        await StoreFormat.MigrateAsync(database, steps);

        using var store = new JobStore(database, new Settings(), TimeProvider.System);
        var finished = new JobRow
        {
            Id = "aa",
            Owner = "key",
            Analysis = "gate",
            Status = JobStatus.Succeeded,
            Progress = 1,
            Attempts = 1,
            Idempotency = "once",
            Fingerprint = "f1",
            Bytes = 30,
            Trace = "trace",
            Created = 5,
            Expires = 9_000_000_000_000,
            Warnings = "ties",
        };
        Assert.Equal(finished, await store.FindAsync("aa"));
        Assert.Equal([4, 5], (await store.ResultAsync("aa"))!);

        var unfinished = Assert.Single(await store.FirstInLineAsync(count: 1));
        Assert.Equal(("bb", 2, false), (unfinished.Id, unfinished.Attempts, unfinished.IsShort));
        Assert.Equal([1, 2, 3], (await store.RequestAsync("bb"))!.Request);
        Assert.Equal(2, (await store.RequestAsync("bb"))!.Format);
        Assert.Equal(1, await store.BeginAsync("bb"));
        Assert.True(await store.SucceedAsync("bb", [6], warnings: ""));
    }

    private static async Task AssertMigrates(JobDatabase database)
    {
        const string Later = "ALTER TABLE estimation_jobs ADD COLUMN priority integer NOT NULL DEFAULT 5";
        string[] today = StoreFormat.Steps(database);
        Assert.Equal(StoreFormat.Current, today.Length);
        await StoreFormat.MigrateAsync(database, today);
        using var store = new JobStore(database, new Settings(), TimeProvider.System);
        var job = new JobRow { Id = "ab", Owner = "", Analysis = "gate", Fingerprint = "f", Bytes = 1, Created = 2 };
        await store.AddAsync(job, new() { Request = [1, 2, 3], Notes = "{}" });

        // A failed migration leaves nothing behind, or its first step could not run again; a finished one is not run twice.
        await Assert.ThrowsAnyAsync<DbException>(() => StoreFormat.MigrateAsync(database, [.. today, Later, "NOT SQL"]));
        await StoreFormat.MigrateAsync(database, [.. today, Later]);
        await StoreFormat.MigrateAsync(database, [.. today, Later]);

        await using var connection = database.NewConnection();
        Assert.Equal(5, await connection.ExecuteScalarAsync<int>("SELECT priority FROM estimation_jobs"));
        Assert.Equal(job, await store.FindAsync("ab"));
        Assert.Equal([1, 2, 3], (await store.RequestAsync("ab"))!.Request);
        var refusal = await Assert.ThrowsAsync<SettingException>(() => StoreFormat.MigrateAsync(database, today));
        Assert.Contains("later release", refusal.Message, StringComparison.Ordinal);
    }
}
