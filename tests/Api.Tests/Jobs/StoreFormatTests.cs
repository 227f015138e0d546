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

    private static async Task AssertMigrates(JobDatabase database)
    {
        const string Later = "ALTER TABLE estimation_jobs ADD COLUMN priority integer NOT NULL DEFAULT 5";
        string[] today = StoreFormat.Steps(database);
        await StoreFormat.MigrateAsync(database, today);
        using var store = new JobStore(database, new Settings(), TimeProvider.System);
        var job = new JobRow { Id = "ab", Owner = "", Analysis = "gate", Fingerprint = "f", Bytes = 1, Created = 2 };
        await store.AddAsync(job, new([1, 2, 3], "{}"));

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
