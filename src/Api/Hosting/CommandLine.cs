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

    public static string? ReplyTo(string[] arguments) =>
        arguments.Any(argument => argument is "--help" or "-h") ? Usage
        : arguments.Contains("--version") ? typeof(CommandLine).Assembly.GetName().Version!.ToString(3)
        : null;
}
