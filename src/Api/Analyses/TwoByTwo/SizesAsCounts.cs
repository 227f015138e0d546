using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>"12 of 50" is often laid out as events and sizes, which must not pass for non-events.</summary>
internal static class SizesAsCounts
{
    // Smaller counts are often equal by chance.
    private const int LeastPlannedSize = 10;

    /// <param name="areGroups">Whether the caller said that these lines are the groups.</param>
    /// <param name="asCounts">The query that takes these lines for outcomes; null if it was already given.</param>
    /// <param name="route">The call that takes one line, named first, for events and the other for sizes.</param>
    public static void Judge(
        CountLines lines, CellRange area, bool areGroups, Suggestion? asCounts, Doubts doubts,
        Func<string, string, string> route)
    {
        // Beside "y", an "n" is only a no.
        if (lines.Names is not { } names || names.Any(name => LabelText.Same("y", name))) return;
        foreach (var (line, name) in names.Index())
        {
            if (Roles.Rate().IsMatch(name))
            {
                throw Doubts.Refusal(
                    "body",
                    $"{Quote(name)}, in {area}, seems to hold percentages or rates, but a 2×2 table needs the " +
                    $"counts with and without the event. Send those or, if these are counts, rename it.");
            }

            string other = names[1 - line];
            double[] counts = lines.Counts[line];
            bool couldBe = !areGroups && counts.Zip(lines.Counts[1 - line]).All(pair => pair.First >= pair.Second);
            bool isSoCalled = Roles.Size().IsMatch(name) || Roles.Total().IsMatch(name);
            if (isSoCalled || (couldBe && IsLikelySize(name, other))) throw Refusal(name, area, route(other, name));

            bool isPlanned = counts[0] == counts[1] && counts[0] >= LeastPlannedSize;
            bool othersDiffer = lines.Counts[1 - line].Distinct().Count() > 1;
            if (!couldBe || !isPlanned || !othersDiffer || IsOutcome(name)) continue;
            var settling = asCounts is null ? null : DoubtText.Of($" If it counts an outcome, give {asCounts}.");
            doubts.Raise(
                isEvidence: asCounts is not null,
                $"{Quote(name)}, in {area}, is {counts[0]} twice, as the groups' sizes might be. " +
                $"If it holds sizes, send the table to {route(other, name)}.{settling}");
        }
    }

    private static bool IsOutcome(string name) =>
        Roles.OutcomeLevel().IsMatch(name) || Roles.NoEvent().IsMatch(name);

    // "patients" beside "controls" is a group.
    private static bool IsLikelySize(string name, string other) =>
        Roles.PossibleSize().IsMatch(name) && !Roles.Control().IsMatch(other) && !LabelText.Same("healthy", other);

    private static Contract.DoubtException Refusal(string name, CellRange area, string route) => Doubts.Refusal(
        "body",
        $"{Quote(name)} seems to hold the groups' sizes, but a 2×2 table such as {area} needs the counts " +
        $"with and without the event. Subtract the events from it and rename it, or send it as it is to {route}.");
}
