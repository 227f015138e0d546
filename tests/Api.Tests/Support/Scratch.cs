namespace EstimationApi.Tests.Support;

/// <summary>Temporary directories in the build's output. The runner ends the process abruptly, so a later run removes them.</summary>
internal static class Scratch
{
    private static readonly DirectoryInfo Root = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "scratch"));

    static Scratch()
    {
        foreach (var old in Root.GetDirectories().Where(directory => directory.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1)))
            old.Delete(recursive: true);
    }

    public static string NewDirectory() => Root.CreateSubdirectory(Path.GetRandomFileName()).FullName;
}
