using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Doubts pooling the rows of a wide table, where their labels tell groups or times apart.</summary>
internal static class RowLabels
{
    private const int MostStems = 12;
    private const int MostSuggested = 24;
    private const int MostRows = 2000;

    public static void Judge(SampleQuery query, TableColumn[] taken)
    {
        var table = query.Reading.Table;
        if (table.Rows > MostRows || query.Reading.Query["aggregate"] is not null) return;

        // Whoever names the columns of a tidy table knows of its other columns.
        int firstTaken = taken.Min(column => column.Index);
        bool isGuess = query.IsGuess && !query.AreVariables;
        var beside = table.Unused.Where(column => column.Index < firstTaken && !column.IsNumeric && !column.IsFilter);
        foreach (var labels in beside.Where(column => isGuess || !column.IsNamed))
        {
            if ((AreTimes(labels) ? OnTimes(labels) : OnStems(query, labels, taken)) is not { } text) continue;

            // Ids such as M1 and F1 only describe their participants, and a correlation may well run over times.
            bool isEvidence = !labels.IsId && !query.AreVariables;
            table.Doubts.Raise(isEvidence, $"{text} To pool them, give {Suggestion.Ignoring(labels)}.");
        }
    }

    /// <summary>The few stems that a column's labels share, as Veh-1 and Drug-1 do; null if they do not.</summary>
    public static string[]? StemsOf(TableColumn labels)
    {
        if (labels.Count > MostRows) return null;
        LabelRun[] runs = RunsIn(labels);
        string[] stems = [.. runs.Select(run => run.Label).Distinct()];
        int rows = runs.Sum(run => run.LastRow - run.FirstRow + 1);
        return stems.Length is >= 2 and <= MostStems && rows >= 2 * stems.Length ? stems : null;
    }

    private static LabelRun[] RunsIn(TableColumn labels) =>
        [.. LabelRun.In(labels, label => LabelText.Stem(LabelText.Clean(label))).Where(run => run.Label != "")];

    // "Day 1", "Day 2" or "5 min", "10 min".
    private static bool AreTimes(TableColumn labels) =>
        labels.Profile.Variety > 1
        && Enumerable.Range(0, labels.Length).Select(row => labels[row].Text).Where(label => label != "")
            .All(label => Roles.Moment().IsMatch(label) || (labels.Is(Roles.Time()) && char.IsAsciiDigit(label[0])));

    private static DoubtText OnTimes(TableColumn labels) =>
        $"The labels in {labels.Area} give the rows different times. For one time, give a query " +
        $"such as {Suggestion.Keeping(labels, labels[0].Text)}; for all, see /v1/time-courses.";

    private static DoubtText? OnStems(SampleQuery query, TableColumn labels, TableColumn[] taken)
    {
        if (StemsOf(labels) is not { } stems) return null;
        LabelRun[] runs = RunsIn(labels);
        DoubtText advice = $"give their cells as ranges, or choose rows with where";
        if (runs.Length == stems.Length && runs.Length * taken.Length <= MostSuggested)
        {
            var apart = runs.SelectMany(run => taken.Select(column =>
                new NamedRange(column.Name + Factor.Joint + run.Label, run.In(column))));
            advice = $"give {query.Taking(apart)}";
        }
        return $"The rows' labels in {labels.Area} fall into {Some(stems)}. To keep those apart, {advice}.";
    }
}
