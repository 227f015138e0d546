using System.Text.RegularExpressions;

namespace EstimationApi.Input.Tables;

/// <summary>One column of a table. What it holds is judged from a sample, so that unused columns cost little.</summary>
internal sealed partial class Column
{
    private const int SampleCells = 1000;

    private readonly List<string> sample = [];
    private Factor? factor;

    /// <param name="header">Null if the table has no header.</param>
    public Column(Table table, int index, string? header)
    {
        (Table, Index, IsNamed) = (table, index, !string.IsNullOrEmpty(header));
        Name = IsNamed ? header! : Position;
        int wanted = Math.Min(SampleCells, 100 * SampleCells / (index + 1));
        for (int row = 0; row < table.Rows; row++)
        {
            if (this[row].IsEmpty) continue;
            (Filled, Length) = (Filled + 1, row + 1);
            if (sample.Count < wanted && !Numerals.IsMissing(this[row])) sample.Add(Labels.Clean(this[row], table.Settings.MaxLabelLength));
        }
        int numbers = sample.Count(cell => Numerals.IsNumber(cell));
        Variety = sample.Distinct().Count();
        bool mostlyDiffer = 2 * Variety > sample.Count;

        // "12 kg" and "<0.1" count, so that they are refused as numbers rather than passed over as notes.
        IsNumeric = sample.Count > 0
            && (2 * numbers >= sample.Count || (mostlyDiffer && 2 * (numbers + sample.Count(Measure().IsMatch)) > sample.Count));
        IsWhole = sample.All(cell => long.TryParse(cell, out _));
        IsIndex = header is not null && Roles.Index().IsMatch(header) && IsWhole && (IsNamed ? CountsOff : index == 0);
    }

    public Table Table { get; }

    public int Index { get; }

    public string Name { get; }

    public bool IsNamed { get; }

    public string Position => $"column {Index + 1}";

    /// <summary>How many cells are not blank.</summary>
    public int Filled { get; }

    /// <summary>The rows down to its last cell that is not blank.</summary>
    public int Length { get; }

    /// <summary>How many different values the sample has.</summary>
    public int Variety { get; }

    public bool IsUsed { get; private set; }

    public bool HasValues => sample.Count > 0;

    public bool IsNumeric { get; }

    public bool IsWhole { get; }

    /// <summary>Whether it only numbers the rows.</summary>
    public bool IsIndex { get; }

    /// <summary>Whether its different values are 1, 2, 3 and so on, or the same from 0.</summary>
    public bool CountsOff =>
        IsWhole && sample.Distinct().Select(long.Parse).Order().ToArray() is [0 or 1, .., var last] all && last - all[0] == all.Length - 1;

    public bool IsId => HasValues && (Is(Roles.Id()) || (Is(Roles.PossibleId()) && (!IsNumeric || NumbersParticipants)));

    // Each number equally often, unlike ratings from 1 to 5.
    private bool NumbersParticipants =>
        (Table.Columns.Length > 2 && Ascends) || (CountsOff && (Variety > 7
            || (Table.Columns.Length > 2 && sample.CountBy(cell => cell).DistinctBy(count => count.Value).Count() == 1)));

    // As ids do when some participants have dropped out.
    private bool Ascends =>
        IsWhole && Index == 0 && Variety == sample.Count && Variety > 3
        && sample.Select(long.Parse).SequenceEqual(sample.Select(long.Parse).Order());

    /// <summary>Whether the analysis could take its values from it.</summary>
    public bool IsMeasure => IsNumeric && !IsId && !IsIndex;

    /// <summary>Whether it has a few values, each on several rows.</summary>
    public bool HasLevels => 5 * Filled >= 4 * Table.Rows && 4 * Variety <= 3 * Math.Min(Filled, SampleCells) && Factor.Levels.Count > 1;

    public Factor Factor => factor ??= new(this);

    public ReadOnlySpan<char> this[int row] => Table[row, Index];

    public static string List(IEnumerable<Column> columns) => Excerpts.Some(columns.Select(column => column.Name));

    public Column Use()
    {
        IsUsed = true;
        return this;
    }

    public bool Is(Regex role) => IsNamed && role.IsMatch(Name);

    /// <summary>A cell's place, for an error.</summary>
    public string Place(int row) => $"row {Table.NumberOf(row)}, {(IsNamed ? "column " + Excerpts.Clip(Name) : Position)}";

    [GeneratedRegex(@"^([<>≤≥~≈$€£(] ?[-+−]?[0-9][0-9.,]*\)?|[-+−]?[0-9][0-9.,]* ?[\p{L}%°/€$*-]{1,6})$")]
    private static partial Regex Measure();
}
