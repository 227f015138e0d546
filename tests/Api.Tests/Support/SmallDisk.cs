using System.Diagnostics;

namespace EstimationApi.Tests.Support;

/// <summary>
/// A tmpfs in a mount namespace of its own. A process holds it until its input closes, so nothing
/// stays mounted however the tests end.
/// </summary>
internal sealed class SmallDisk : IDisposable
{
    private readonly string directory = Scratch.NewDirectory();
    private readonly Process holder;

    public SmallDisk(int megabytes)
    {
        string mount = $"mount -t tmpfs -o size={megabytes}m tmpfs \"$0\" && echo mounted && exec cat";
        holder = Process.Start(
            new ProcessStartInfo("unshare", ["--map-root-user", "--mount", "sh", "-c", mount, directory])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })!;
        Assert.Equal("mounted", holder.StandardOutput.ReadLine());
    }

    private string Filler => $"/proc/{holder.Id}/root{directory}/filler";

    public static bool IsAllowed()
    {
        using var probe = Process.Start("sh", ["-c", "unshare --map-root-user --mount true"]);
        probe.WaitForExit();
        return probe.ExitCode == 0;
    }

    /// <summary>A node that keeps its jobs on this disk.</summary>
    public Task<Node> StartNode()
    {
        string enter = $"set -- nsenter --target {holder.Id} --user --mount --preserve-credentials \"$@\"";
        return new Node([$"--Estimation:DataDirectory={directory}"], enter).Listening();
    }

    /// <summary>Takes every free byte, as another program might.</summary>
    public void Fill()
    {
        using var file = new FileStream(Filler, FileMode.Append, FileAccess.Write, FileShare.None, bufferSize: 0);
        byte[] page = new byte[4096];
        Assert.Throws<IOException>(void () =>
        {
            while (true) file.Write(page);
        });
    }

    public void Empty() => File.Delete(Filler);

    public void Dispose()
    {
        holder.StandardInput.Close();
        holder.WaitForExit();
        holder.Dispose();
    }
}
