using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;
using static EstimationApi.Tables.Events;

namespace EstimationApi.Analyses.Proportions;

/// <summary>Reads outcomes, in whatever words or numbers, as 1 for the event and 0 for none.</summary>
internal sealed class EventCoding(TableReading reading)
{
    private const string Parameter = "event";
    private const int MostOutcomes = 20;
    private const int Missing = -1;

    private readonly List<Level> levels = [];
    private readonly Dictionary<Cell, int> codes = [];

    /// <summary>The outcome that was counted, once any have been read.</summary>
    public string? Event { get; private set; }

    /// <param name="isUsed">Which cells to read; left out, all.</param>
    public double[][] Read(IReadOnlyList<Cells> lists, Func<int, bool>? isUsed)
    {
        int[][] coded = [.. lists.Select(cells => CodesOf(cells, isUsed))];
        DropMarksOfMissing();
        Event ??= reading.Query[Parameter] is { } asked ? Named(asked) : Guessed();
        if (Outcomes.Length > 2) JudgeTheRest();

        double[] values = [.. levels.Select(ValueOf)];
        return Array.ConvertAll(coded, own => Array.ConvertAll(own, code => code == Missing ? double.NaN : values[code]));
    }

    private Level[] Outcomes => [.. levels.Where(level => !level.IsMissing)];

    private string[] Words => Array.ConvertAll(Outcomes, level => level.Word);

    private static bool AreAlike(string first, string second) =>
        first.Equals(second, StringComparison.OrdinalIgnoreCase)
        || (IsYes(first) && IsYes(second))
        || (IsNo(first) && IsNo(second));

    private double ValueOf(Level level)
    {
        if (level.IsMissing) return double.NaN;
        return AreAlike(level.Word, Event!) ? 1 : 0;
    }

    private int[] CodesOf(Cells cells, Func<int, bool>? isUsed)
    {
        var own = new int[cells.Count];
        for (int i = 0; i < own.Length; i++)
        {
            var cell = isUsed?.Invoke(i) == false ? default : cells[i];
            if (cell.IsEmpty) own[i] = Missing;
            else if (!codes.TryGetValue(cell, out own[i])) own[i] = codes[cell] = CodeOf(cell.Text, cells, i);
        }
        return own;
    }

    private int CodeOf(string text, Cells cells, int index)
    {
        if (Numerals.IsMissingLabel(text) || reading.Context.Rules.IsMarked(text)) return Missing;
        string word = Canonical(reading.Context.Label(text));
        int known = levels.FindIndex(level => AreAlike(level.Word, word));
        if (known >= 0) return known;

        levels.Add(new(word, cells.Address(index)));
        InputException.ThrowIf(levels.Count > MostOutcomes, cells.Place(index),
            $"Expected a yes-or-no outcome, but found many values: {Some(Words)}. " +
            "For counts give events and n; for measurements use /v1/contrasts.");
        return levels.Count - 1;
    }

    // "None" beside True and False is a gap, but beside "Marked" it is an outcome.
    private void DropMarksOfMissing()
    {
        var words = levels.Where(level => !Numerals.IsMissing(level.Word));
        if (!words.Any() || !words.All(level => IsPlain(level.Word))) return;
        foreach (var level in levels.Except(words)) level.IsMissing = true;
    }

    private string Named(string asked)
    {
        string word = Canonical(reading.Context.Label(asked));
        if (Array.Find(Words, known => AreAlike(known, word)) is { } found) return found;

        // A group may have had no events, but a slip must not pass for that.
        if (IsPlain(word) && Words.All(IsPlain)) return word;
        InputException.ThrowIf(Words.Length > 1, Parameter, $"No outcome is {Quote(asked)}. They are {Some(Words)}.");
        reading.Doubts.Assume($"Counted no events: {Quote(asked)} never occurs, only {Some(Words)}.");
        return word;
    }

    private string Guessed()
    {
        string[] words = Words;
        if (words.All(IsPlain)) return Array.Find(words, IsYes) ?? "1";
        if (words.Length > 2)
        {
            throw Doubts.Refusal(
                Parameter,
                $"Expected two outcomes, but found {Some(words)}, first in {Outcomes.Select(level => level.First)}. " +
                $"Correct them, leave some out with missing, or count one against the rest with " +
                $"{Suggestion.Each(Parameter, words)}.");
        }

        if (words is [var first, var second])
            return Choose(first, second, reading.Doubts, (taken, _) => Suggestion.Of(Parameter, taken));
        reading.Doubts.Assume($"Took {Quote(words[0])}, the only outcome, for the event. If it is not, name that with event.");
        return words[0];
    }

    private void JudgeTheRest()
    {
        if (reading.Query[Parameter] is null) Guessed();
        Level[] rest = Array.FindAll(Outcomes, level => !AreAlike(level.Word, Event!));
        reading.Doubts.Assume(
            $"Counted {Some(rest.Select(level => level.Word))} alike, as no event. They first stand in " +
            $"{rest.Select(level => level.First)}. To leave one out, give missing.");
    }

    private sealed record Level(string Word, CellRange First)
    {
        public bool IsMissing { get; set; }
    }
}
