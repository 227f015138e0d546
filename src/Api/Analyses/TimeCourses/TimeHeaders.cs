using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>Doubts taking a header's numbers for times, and each row for one more participant.</summary>
internal static class TimeHeaders
{
    public static void Warn(TableColumn[] moments, TableColumn? id, bool hasGroups)
    {
        var table = moments[0].Table;
        TableColumn[] others = [.. table.Unused.Except(moments)];
        var whole = table.RangeTo(table.Rows - 1);
        TableColumn[] after = Array.FindAll(others, column => column.IsNumeric && column.Index > moments[0].Index);
        if (after.Length > 0 && !table.Grid.IsRanged)
        {
            table.Doubts.Assume(
                $"Left out the numbers in {after.Select(column => column.Area)}, which stand under no time. " +
                $"If that is right, give {whole}.");
        }

        var labels = id ?? Array.Find(others, column => !column.IsNumeric);
        if (labels is null || labels.IsNumeric || hasGroups) return;
        if (RowLabels.StemsOf(labels) is { } stems)
        {
            table.Doubts.Assume(
                $"Took all rows as one group, though their labels in {labels.Area} fall into {Some(stems)}. " +
                $"To compare those, add a column that gives each row's group.");
        }
        else if (id is null && RowGroups.CountOff(moments) && table.Rows < moments.Length)
        {
            table.Doubts.Assume(
                $"Took the header's 1, 2, 3 for times and each label in {labels.Area} for a participant. If " +
                $"that is right, give {Suggestion.Of("id", labels.Key)}; if the columns are replicates, " +
                $"this is no time course.");
        }
    }
}
