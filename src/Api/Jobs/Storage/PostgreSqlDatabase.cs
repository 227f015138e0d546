using System.Data.Common;
using EstimationApi.Hosting;
using Npgsql;
using Quartz;

namespace EstimationApi.Jobs.Storage;

/// <summary>A database that several nodes share.</summary>
internal sealed class PostgreSqlDatabase(string setting) : JobDatabase
{
    // A short timeout makes an outage a quick 503. Npgsql would try Kerberos first, whose library the image lacks.
    private const string Defaults = "Timeout=5;Maximum Pool Size=20;GSS Encryption Mode=Disable";

    private readonly string connection = Checked(setting);

    public override string BytesType => "bytea";

    public override int MostWriters => 8;

    // The number only has to differ from those of other applications in the database.
    public override string ExcludeOthers => "SELECT pg_advisory_xact_lock(4553544)";

    public override DbConnection NewConnection() => new NpgsqlConnection(connection);

    public override void Configure(IPersistentStoreBuilder quartz)
    {
        quartz.UsePostgres(NpgsqlFactory.Instance, connection);
        quartz.UseClustering(cluster =>
        {
            cluster.CheckinInterval = TimeSpan.FromSeconds(2);
            cluster.CheckinMisfireThreshold = TimeSpan.FromSeconds(8);
        });
    }

    public override bool MeansFull(DbException fault) => fault.SqlState == PostgresErrorCodes.DiskFull;

    public override void Dispose()
    {
    }

    private static string Checked(string setting)
    {
        try
        {
            // Defaults come first, so that the setting overrides them.
            var parts = new NpgsqlConnectionStringBuilder($"{Defaults};{setting}");
            if (!string.IsNullOrEmpty(parts.Host)) return parts.ConnectionString;
        }
        catch (Exception fault)
            when (fault is ArgumentException or FormatException or OverflowException)
        {
            // Its message may quote the password.
        }
        throw new SettingException(
            "ConnectionStrings:Jobs",
            "Expected a PostgreSQL connection string such as " +
            "Host=db;Database=estimation;Username=…;Password=…");
    }
}
