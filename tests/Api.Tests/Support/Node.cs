using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace EstimationApi.Tests.Support;

/// <summary>The service as a process of its own, in production mode, with the <see cref="GateAnalysis"/> added.</summary>
internal sealed partial class Node : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = new();

    /// <param name="shell">Shell commands to run first, in the same process.</param>
    public Node(string[] arguments, string shell = "")
    {
        string Built(string file) => Path.Combine(AppContext.BaseDirectory, file);
        process = new()
        {
            StartInfo = new("bash",
            [
                "-c", $"{shell}\nexec \"$@\"", "node", "dotnet", "exec", "--depsfile",
                Built("Api.Tests.deps.json"), Built("EstimationApi.dll"),
                "--urls=http://127.0.0.1:0", $"--Estimation:DataDirectory={Scratch.NewDirectory()}", .. arguments,
            ])
            {
                Environment =
                {
                    ["ASPNETCORE_HOSTINGSTARTUPASSEMBLIES"] = "Api.Tests",
                    ["DOTNET_ENVIRONMENT"] = "Production",

                    // A killed process would leave its debugger pipes behind.
                    ["DOTNET_EnableDiagnostics"] = "0",
                },
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            },
        };
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public HttpClient Client { get; } = new();

    public int Id => process.Id;

    public string Log => string.Join('\n', lines);

    public static async Task<Node> Start(params string[] arguments) => await new Node(arguments).Listening();

    public async Task<Node> Listening()
    {
        await Eventually.Holds(() => Address().IsMatch(Log) || process.HasExited);
        await (process.HasExited ? process.WaitForExitAsync() : Task.CompletedTask);
        Assert.True(Address().IsMatch(Log), Log);
        Client.BaseAddress = new(Address().Match(Log).Value);
        return this;
    }

    public async Task<int> Exit()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return process.ExitCode;
    }

    public void Signal(string signal)
    {
        using var kill = Process.Start("bash", ["-c", $"kill -s {signal} {Id.ToString(CultureInfo.InvariantCulture)}"]);
        kill.WaitForExit();
    }

    /// <summary>Pauses the process, at a moment when the condition holds.</summary>
    public Task PauseWhen(Func<Task<bool>> condition) => Eventually.Holds(async () =>
    {
        Signal("STOP");
        if (await condition()) return true;
        Signal("CONT");
        return false;
    });

    public Task<int> Stop(string signal)
    {
        Signal(signal);
        return Exit();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Client.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null) lines.Enqueue(line.Data);
    }

    [GeneratedRegex(@"(?<=Now listening on: \W*)http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();
}

/// <summary>A test that starts <see cref="Node"/>s, which need a shell and signals.</summary>
internal sealed class ProcessFactAttribute : FactAttribute
{
    public ProcessFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix signals." : null;
}
