namespace EstimationApi.Coverage;

/// <summary>The studies of one table in the page, and the data that they are run on.</summary>
internal sealed record Table(string Name, Population[] Populations, IEnumerable<Study> Studies)
{
    private const int Experiments = 2000;
    private const double GoalForNormalData = 0.935;
    private const double GoalForOtherData = 0.92;

    /// <summary>Every population is tried at these sizes. Widths and warnings are given for the first.</summary>
    public int[] Sizes { get; init; } = [20, 50];

    /// <summary>Normal data are tried at these too.</summary>
    public int[] SmallSizes { get; init; } = [4, 10];

    /// <summary>Runs the studies whose names hold some text, and gives the lines of Markdown as they come.</summary>
    public IEnumerable<string> Lines(string only)
    {
        string HeadingOf(Population population) =>
            IsNormal(population) ? $"normal, n = {string.Join(" / ", SizesFor(population))}" : population.Name;

        yield return Row([$"n = {string.Join(" / ", Sizes)}", .. Populations.Select(HeadingOf), "warned"]);
        yield return Row(["---", .. Populations.Select(_ => "---"), "--:"]);
        foreach (var study in Studies.Where(study => study.Name.Contains(only, StringComparison.Ordinal)))
        {
            Findings[] found = [.. Populations.Select(population => study.Run(population, SizesFor(population), Sizes[0], Experiments))];
            var cells = Populations.Zip(found, (population, findings) => Cell(findings, population, study.Rejects));
            yield return Row([study.Name, .. cells, $"{100 * found[0].Warned:0}"]);
        }
    }

    private static bool IsNormal(Population population) => population.Name == Population.Gaussian.Name;

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells)} |";

    private static string Cell(Findings findings, Population population, bool rejects)
    {
        double goal = IsNormal(population) ? GoalForNormalData : GoalForOtherData;
        string Percent(double? right)
        {
            if (right is not { } share) return "–";
            double shown = 100 * (rejects ? 1 - share : share);
            return share < goal ? $"**{shown:0.0}**" : $"{shown:0}";
        }

        string shares = string.Join(" / ", findings.Right.Select(Percent));
        return findings.Width is { } width ? $"{shares} (×{(double.IsFinite(width) ? $"{width:0.00}" : "∞")})" : shares;
    }

    private int[] SizesFor(Population population) => IsNormal(population) ? [.. SmallSizes, .. Sizes] : Sizes;
}
