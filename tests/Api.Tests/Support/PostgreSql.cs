using System.Diagnostics;

namespace EstimationApi.Tests.Support;

/// <summary>A new PostgreSQL server. It listens on a socket in its own directory, so no port can clash.</summary>
internal sealed class PostgreSql : IDisposable
{
    private readonly string directory;

    public PostgreSql()
    {
        directory = Run("mktemp", "-d", "/tmp/estimation-postgresql-XXXXXX").Trim();
        Run(Tool("initdb"), "--no-sync", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--no-locale", directory);
        Start();
    }

    /// <summary>The folder of its programs, or null if it is not installed.</summary>
    public static string? Installation { get; } =
        (Directory.Exists("/usr/lib/postgresql") ? Directory.GetDirectories("/usr/lib/postgresql") : [])
            .Select(version => Path.Combine(version, "bin"))
        .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
        .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")));

    public string Connection => $"Host={directory};Username=postgres;Database=postgres";

    public string Setting => $"--ConnectionStrings:Jobs={Connection}";

    public void Start() => Run(Tool("pg_ctl"), "start", "-D", directory, "-l", $"{directory}/log", "-o", $"-k {directory} -h '' -F");

    public void Stop() => Run(Tool("pg_ctl"), "stop", "-D", directory, "-m", "immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(directory, "postmaster.pid"))) Stop();
        Directory.Delete(directory, recursive: true);
    }

    private static string Tool(string name) =>
        Path.Combine(Installation ?? throw new InvalidOperationException("PostgreSQL is not installed."), name);

    private static string Run(params string[] command)
    {
        // PostgreSQL refuses to run as root.
        if (Environment.IsPrivilegedProcess) command = ["setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups", .. command];
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = "/tmp", RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output);
        return output;
    }
}

internal sealed class PostgreSqlFactAttribute : FactAttribute
{
    public PostgreSqlFactAttribute()
    {
        if (PostgreSql.Installation is null && Environment.GetEnvironmentVariable("REQUIRE_POSTGRESQL") is null)
            Skip = "PostgreSQL is not installed.";
    }
}
