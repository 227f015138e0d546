using EstimationApi.Domain.Inputs;

namespace EstimationApi.Input.Tables;

/// <summary>A column read as labels.</summary>
internal sealed class Factor
{
    public const int Missing = -1;

    private readonly Column column;

    public Factor(Column column)
    {
        this.column = column;
        Codes = new int[column.Table.Rows];
        var known = new Dictionary<string, int>(StringComparer.Ordinal);
        var byText = known.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int row = 0; row < Codes.Length; row++)
        {
            if (byText.TryGetValue(column[row], out Codes[row])) continue;
            string? level = Numerals.IsMissingLabel(column[row]) ? null : Labels.Clean(column[row], column.Table.Settings.MaxLabelLength);
            if (level is not null && known.TryAdd(level, Levels.Count)) Levels.Add(column.Table.CountLabel(level));
            Codes[row] = level is null ? Missing : known[level];
        }
    }

    /// <summary>In order of first appearance.</summary>
    public List<string> Levels { get; } = [];

    /// <summary>Each row's level.</summary>
    public int[] Codes { get; }

    public string? this[int row] => Codes[row] == Missing ? null : Levels[Codes[row]];

    /// <summary>The level with this name; <see cref="Missing"/> if there is not just one.</summary>
    public int Find(string name) => Labels.Matching(Levels, level => level, name).ToArray() is [var only] ? Levels.IndexOf(only) : Missing;

    /// <summary>Refuses a row that has a value but no label, as merged cells leave them. A label of NA only drops its row.</summary>
    public void RequireLabels(Func<int, bool> hasValue)
    {
        int[] unlabelled = [.. Enumerable.Range(0, Codes.Length).Where(row => Codes[row] == Missing && hasValue(row))];
        InputException.ThrowIfAny(unlabelled.Where(row => column[row].IsEmpty).Take(5).Select(row =>
            new InputError(column.Place(row),
                "This cell is empty, but its row has a value. Fill it in, or write NA to leave the row out.")));
        if (unlabelled.Length > 0)
        {
            column.Table.Warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(unlabelled.Length, "row")} with no {Excerpts.Quote(column.Name)}.");
        }
    }

    /// <summary>"Control" and "control" may be a slip, but "AA" and "Aa" are two genotypes.</summary>
    public void WarnOfLookalikes()
    {
        if (Levels.GroupBy(Gist).FirstOrDefault(alike => alike.Count() > 1) is { } pair)
            column.Table.Warnings.Assume($"{Excerpts.Some(pair)} in {Excerpts.Quote(column.Name)} look alike, but were kept apart.");
    }

    private static string Gist(string level) => level.TrimEnd('.').Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
}
