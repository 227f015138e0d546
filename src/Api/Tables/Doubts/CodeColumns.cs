using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Doubts a guess that takes the codes of groups, or ids, times or doses, for a sample.</summary>
internal static class CodeColumns
{
    private const int MostCodes = 6;
    private const int MostColumnsJudged = 20;
    private const int MostRowsJudged = 1000;

    // Of values in equal steps, and of values that only rise: 1 order in 720.
    private const int FewestInSteps = 4;
    private const int FewestInOrder = 6;

    public static void Judge(SampleQuery query, TableColumn[] taken)
    {
        if (taken.Length < 2) return;
        TableColumn[] judged = [.. taken.Take(MostColumnsJudged)];
        TableColumn[] codes = Array.FindAll(judged, column => judged.Any(other => IsCoding(column, other)));
        if (codes.Length > 0 && taken.Length == 2)
        {
            throw Doubts.Refusal(
                "group",
                $"{Quote(codes[0].Name)}, {codes[0].Area}, holds only {Some(codes[0].Factor.Levels)}, so it " +
                $"could be a sample or the codes of groups. For codes give {Suggestion.Of("group", codes[0].Key)}; " +
                $"to take whole columns, {query.Taking(taken)}.");
        }

        if (codes.Length == 0) codes = Array.FindAll(judged, column => judged.Any(other => Cross(column, other)));
        if (codes.Length > 0) RefuseCodes(query, taken, codes);
        else JudgeCounters(query, taken, judged);
    }

    // A few values, each repeated, beside a column with many more.
    private static bool IsCoding(TableColumn codes, TableColumn other)
    {
        if (codes == other) return false;
        if (codes.Is(Roles.Codes()) && codes.Profile.HasLevels) return true;

        int variety = codes.Profile.Variety;
        if (codes.Filled < other.Filled || variety is < 2 or > MostCodes) return false;
        if (variety == 2 && codes.Profile.IsWhole && !other.Profile.IsWhole)
            return codes.Profile.Size > 3 && other.Profile.Variety > 2;
        return 3 * variety <= codes.Profile.Size && other.Profile.Variety > Math.Min(variety, 3) * variety;
    }

    // As the factors of a design do, or marks that put each row in one group.
    private static bool Cross(TableColumn one, TableColumn other)
    {
        bool HasFewWholes(TableColumn column) => column.Profile is { IsWhole: true, Variety: <= MostCodes };

        if (one == other || !HasFewWholes(one) || !HasFewWholes(other)) return false;
        var rows = Enumerable.Range(0, Math.Min(one.Count, MostRowsJudged));
        if (one.Profile.Variety == 1 && other.Profile.Variety == 1)
            return rows.All(row => one[row].IsEmpty || other[row].IsEmpty);
        if (one.Profile.Variety == 1 || other.Profile.Variety == 1 || one.Table.Columns.Length == 2) return false;

        int[] counts = [.. rows.CountBy(row => (one[row], other[row])).Select(cell => cell.Value)];
        return counts.Length == one.Profile.Variety * other.Profile.Variety
            && counts.All(count => count > 1 && count == counts[0]);
    }

    private static void RefuseCodes(SampleQuery query, TableColumn[] taken, TableColumn[] codes)
    {
        var values = taken.Except(codes).MaxBy(column => column.Profile.Variety) ?? taken[^1];
        var grouping = Suggestion.Of("value", values.Key).And("group", codes[0].Key);
        query.Reading.Doubts.Contradict(
            $"{TableColumn.List(codes)}, in {codes.Select(column => column.Area)}, have so few values that " +
            $"they seem to be the codes of groups. For codes give a query such as {grouping}; " +
            $"to take whole columns, {query.Taking(taken)}.");
    }

    private static void JudgeCounters(SampleQuery query, TableColumn[] taken, TableColumn[] judged)
    {
        bool areSorted = judged.Skip(1).Any(column => Rises(NumbersOf(column)));
        bool Counts(TableColumn column) => column == judged[0]
            ? IsScale(column, areSorted)
            : column.Profile is { CountsOff: true, Ascends: true, Variety: >= FewestInOrder };

        TableColumn[] counters = Array.FindAll(judged, Counts);
        if (counters.Length == 0 || counters.Length == taken.Length) return;
        query.Reading.Doubts.Raise(
            isEvidence: counters.Any(column => column.Is(Roles.Time()) || column.Is(Roles.Codes())),
            $"{TableColumn.List(counters)}, in {counters.Select(column => column.Area)}, may not be a sample, because " +
            $"it runs in order, as ids, times and doses do. Give {query.Taking(taken.Except(counters))} " +
            $"to leave it out, or {query.Taking(taken)} to keep it.");
    }

    /// <param name="areSorted">Whether other columns rise too, as when each was sorted.</param>
    private static bool IsScale(TableColumn column, bool areSorted)
    {
        if (column.Profile is { CountsOff: true, IsDistinct: true, Variety: > FewestInOrder }) return true;
        double[] numbers = NumbersOf(column);
        if (!Rises(numbers)) return false;
        if (column.Is(Roles.Time()) || column.Is(Roles.Codes())) return true;
        if (numbers.Length < FewestInSteps) return false;

        var steps = numbers.Zip(numbers.Skip(1), (earlier, later) => (float)(later - earlier));
        bool isPlanned = numbers[0] == 0 || steps.Distinct().Count() == 1;
        return areSorted ? isPlanned && numbers.Length >= FewestInOrder : isPlanned || numbers.Length >= FewestInOrder;
    }

    private static bool Rises(double[] numbers) =>
        numbers.Length > 1 && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);

    private static double[] NumbersOf(TableColumn column)
    {
        var cells = Enumerable.Range(0, Math.Min(column.Length, MostRowsJudged)).Select(row => column[row].Text);
        return [.. cells.Select(Numerals.Roughly).Where(double.IsFinite)];
    }
}
