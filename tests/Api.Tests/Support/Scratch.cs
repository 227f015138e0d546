namespace EstimationApi.Tests.Support;

/// <summary>Temporary directories, removed when the test run ends.</summary>
internal static class Scratch
{
    private static readonly DirectoryInfo Root = Directory.CreateTempSubdirectory("estimation-tests-");

    static Scratch() => AppDomain.CurrentDomain.ProcessExit += (_, _) =>
    {
        try
        {
            Root.Delete(recursive: true);
        }
        catch (IOException)
        {
            // Windows keeps the files of the shared service, which is still open.
        }
    };

    public static string NewDirectory() => Root.CreateSubdirectory(Path.GetRandomFileName()).FullName;
}
