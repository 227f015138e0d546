namespace EstimationApi.Coverage;

/// <summary>The studies of one table in the page, and the data that they are run on.</summary>
internal sealed record Table(string Name, Population[] Populations, IEnumerable<Study> Studies)
{
    private const int Experiments = 2000;
    private const double MostSilent = 0.08;
    private const double LeastRemedied = 0.92;

    public int[] Sizes { get; init; } = [20, 50];

    /// <summary>Runs the studies, and gives the lines of Markdown as they come.</summary>
    public IEnumerable<string> Lines()
    {
        yield return Row(["", "n", .. Populations.Select(population => population.Name), "warned"]);
        yield return Row(["---", "--:", .. Populations.Select(_ => "---"), "--:"]);
        foreach (var study in Studies)
        {
            Rates?[][] byPopulation = [.. Populations.Select(population => study.Run(population, Sizes, Experiments))];
            foreach (var (index, n) in Sizes.Index())
            {
                Rates?[] rates = [.. byPopulation.Select(bySize => bySize[index])];
                var cells = rates.Select(one => Cell(one, study.Rejects));
                yield return Row([index == 0 ? study.Name : "", $"{n}", .. cells, $"{100 * rates[0]?.Warned:0}"]);
            }
        }
    }

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells)} |";

    private static string Cell(Rates? rates, bool rejects)
    {
        if (rates is null) return "–";

        string first = Percent(rejects ? 1 - rates.Right : rates.Right, isShort: false);
        string silent = Percent(rates.Silent, isShort: rates.Silent > MostSilent);
        if (rates.Remedied is not { } remedied) return $"{first} / {silent}";
        return $"{first} / {silent} / {Percent(remedied, isShort: remedied < LeastRemedied)}";
    }

    private static string Percent(double share, bool isShort) =>
        isShort ? $"**{100 * share:0.0}**" : $"{100 * share:0}";
}
