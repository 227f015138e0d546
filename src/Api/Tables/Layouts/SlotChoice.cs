using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Fills the slots x and y that a query left open, if there is only one way to.</summary>
internal sealed class SlotChoice(SampleQuery query, ISampleNames table, string[] slots)
{
    private readonly Query given = query.Reading.Query;
    private readonly Dictionary<string, string> keyOf =
        query.Asked.ToDictionary(sample => sample.Parameter, table.KeyOf);

    /// <returns>The key of each slot's sample.</returns>
    public Dictionary<string, string> Make(bool needsY, bool mayGuessY)
    {
        bool hasY = slots.Contains("y");
        TakeThoseThatNamesSpell(hasY && (needsY || mayGuessY));
        if (keyOf.Count == 0) TakeThoseCalledAsSlots();
        TakeTheRest(hasY && needsY, hasY && mayGuessY);

        InputException.ThrowIf(keyOf["x"] == keyOf.GetValueOrDefault("y"), "y",
            $"x and y are both {Quote(keyOf["x"])}. Name two different samples.");
        foreach (var (slot, key) in keyOf)
            Relabelling.Refuse(table, key, given[slot + "Name"], slot + "Name");
        return keyOf;
    }

    // xName=drug beside a column called drug chooses that column: it must not relabel another.
    private void TakeThoseThatNamesSpell(bool takesY)
    {
        foreach (string slot in slots.Where(slot => !keyOf.ContainsKey(slot) && (takesY || slot == "x")))
        {
            string? key = Relabelling.KeySpelt(table, given[slot + "Name"]);
            if (key is not null && !keyOf.ContainsValue(key)) keyOf[slot] = key;
        }
    }

    // Samples that are called x and y mean just that, in whichever order they stand.
    private void TakeThoseCalledAsSlots()
    {
        string? Called(string slot) => Array.Find(table.Offered, key => LabelText.Same(slot, key));

        if (Called("x") is null || (table.Offered.Length > 2 && !query.AreVariables)) return;
        foreach (string slot in slots)
            if (Called(slot) is { } key) keyOf[slot] = key;
    }

    private void TakeTheRest(bool needsY, bool mayGuessY)
    {
        string[] left = [.. table.Offered.Except(keyOf.Values)];
        bool hasSpare = left.Length > (keyOf.Count > 0 ? 0 : 1);
        bool wantsY = needsY || (mayGuessY && hasSpare && given["x"] is null);
        string[] open = [.. slots.Take(wantsY ? 2 : 1).Where(slot => !keyOf.ContainsKey(slot))];
        if (open.Length == 0) return;

        InputException.ThrowIf(left.Length < open.Length, open[^1],
            $"This needs two samples, but the table offers only {Some(table.Offered)}.");
        bool takesOneOfMany = !mayGuessY && !needsY && table.Offered.Length > 1 && given["y"] is null;
        if (left.Length > open.Length || takesOneOfMany)
        {
            throw Doubts.Refusal(
                open[0],
                $"The table offers {Some(table.Offered)}. Choose with {Names.All(open)}, " +
                $"such as {Suggestion.All(open.Zip(left, Suggestion.Of))}.");
        }
        foreach (var (slot, key) in open.Zip(left)) keyOf[slot] = key;
    }
}
