namespace EstimationApi.Benchmarks;

/// <summary>Prints, as a Markdown table, how well a running service's plans keep their promises.</summary>
internal static class Plans
{
    private const int Studies = 10_000;

    // Three standard errors of a share, and a point for the formulas that are approximate.
    private const double MostShortfall = 0.025;

    public static async Task<bool> Report(Uri address)
    {
        using var service = new HttpClient { BaseAddress = address };
        Console.WriteLine("| Plan | n | Power promised | Found | Assurance promised | Found |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");

        bool areKept = true;
        foreach (var (name, request) in PlanTrial.Plans)
        {
            var outcome = await new PlanTrial(service, request).Run(Studies);
            Console.WriteLine($"| {name} | {outcome.N} | {Cells(outcome.Power)} | {Cells(outcome.Assurance)} |");
            areKept &= IsKept(outcome.Power) && IsKept(outcome.Assurance);
        }
        return areKept;
    }

    private static bool IsKept(Promise? promise) => promise is null || promise.Kept >= promise.Promised - MostShortfall;

    private static string Cells(Promise? promise) => $"{100 * promise?.Promised:0.0} | {100 * promise?.Kept:0.0}";
}
