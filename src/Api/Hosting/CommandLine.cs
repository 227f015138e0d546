namespace EstimationApi.Hosting;

/// <summary>The arguments that ask a question instead of starting the service.</summary>
internal static class CommandLine
{
    private const string Usage = """
        Estimation statistics as a web service.

        Usage: estimation-api [--urls URL] [--Estimation:SETTING=VALUE ...]

          --urls URL                        Where to listen (default http://localhost:5000)
          --Estimation:ApiKeys=KEY,KEY      Require one of these in the X-Api-Key header
          --Estimation:DataDirectory=PATH   Where jobs are kept
          --Estimation:Workers=N            Compute threads (default: one a core)
          --version                         Print the version

        Open the address in a browser to try it, or /swagger for every operation.
        The manual's operating page lists every setting.
        """;

    /// <returns>Null if the arguments ask nothing.</returns>
    public static string? ReplyTo(string[] arguments)
    {
        if (arguments.Contains("--help") || arguments.Contains("-h")) return Usage;
        if (!arguments.Contains("--version")) return null;
        return typeof(CommandLine).Assembly.GetName().Version!.ToString(fieldCount: 3);
    }
}
