namespace EstimationApi.Tests.Support;

internal static class Repository
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathTo(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "EstimationApi.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
