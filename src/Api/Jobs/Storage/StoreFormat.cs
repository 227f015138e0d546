using Dapper;
using EstimationApi.Hosting;

namespace EstimationApi.Jobs.Storage;

/// <summary>
/// The store's tables, as the steps that build them. A store's format is the number of steps it has
/// been through.
/// </summary>
internal static class StoreFormat
{
    /// <summary>The number of steps.</summary>
    public const int Current = 3;

    /// <summary>Only ever add to the end: released stores have run the earlier steps.</summary>
    public static string[] Steps(JobDatabase database) =>
    [
        // The large values have a table of their own, so that noting progress does not rewrite them.
        $"""
        CREATE TABLE estimation_jobs (
            id text PRIMARY KEY, owner text NOT NULL, analysis text NOT NULL, status text NOT NULL,
            progress double precision NOT NULL, attempts integer NOT NULL, idempotency text, fingerprint text NOT NULL,
            bytes bigint NOT NULL, trace text, created bigint NOT NULL, expires bigint, warnings text, error text,
            UNIQUE (owner, idempotency));
        CREATE INDEX estimation_jobs_expires ON estimation_jobs (expires);
        CREATE TABLE estimation_job_data (
            id text PRIMARY KEY REFERENCES estimation_jobs ON DELETE CASCADE,
            notes text, request {database.BytesType}, result {database.BytesType});
        """,

        // pace keeps short jobs apart from long ones, and runs numbers every start of a job.
        """
        ALTER TABLE estimation_jobs ADD COLUMN pace text NOT NULL DEFAULT 'long';
        ALTER TABLE estimation_jobs ADD COLUMN runs integer NOT NULL DEFAULT 0;
        """,

        // The defaults mark what earlier releases stored: a job with no hash of what was sent, and its request.
        """
        ALTER TABLE estimation_jobs ADD COLUMN sent text;
        ALTER TABLE estimation_job_data ADD COLUMN format integer NOT NULL DEFAULT 2;
        """,
    ];

    /// <summary>Runs the steps that the store has not been through: all of them, or none if one fails.</summary>
    /// <exception cref="SettingException">A later release has been at the store.</exception>
    public static async Task MigrateAsync(JobDatabase database, string[] steps)
    {
        await using var connection = database.NewConnection();
        await connection.OpenAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await connection.ExecuteAsync(database.ExcludeOthers);
        await connection.ExecuteAsync(
            "CREATE TABLE IF NOT EXISTS estimation_format (version integer PRIMARY KEY)");

        int version = await connection.ExecuteScalarAsync<int>(
            "SELECT COALESCE(MAX(version), 0) FROM estimation_format");
        if (version > steps.Length)
        {
            throw new SettingException(
                database is SqliteDatabase ? "Estimation:DataDirectory" : "ConnectionStrings:Jobs",
                $"The job store has format {version}, and this release knows formats up to " +
                $"{steps.Length}. Run the later release.");
        }
        while (version < steps.Length)
        {
            await connection.ExecuteAsync(steps[version]);
            version++;
            await connection.ExecuteAsync(
                "INSERT INTO estimation_format VALUES (@version)", new { version });
        }
        await transaction.CommitAsync();
    }
}
