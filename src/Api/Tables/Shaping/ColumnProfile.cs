using System.Text.RegularExpressions;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>What a column holds. It is judged from a sample, so that unused columns cost little.</summary>
internal sealed partial class ColumnProfile
{
    public const int SampleCells = 1000;

    // Past this many columns the samples shrink.
    private const int FullySampledColumns = 100;

    // Ratings rarely have more points than this.
    private const int LongestScale = 7;

    private const int FewestAscendingIds = 4;

    private readonly TableColumn column;
    private readonly string[] sample;

    // Empty unless every value is a whole number.
    private readonly long[] wholes = [];

    public ColumnProfile(TableColumn column)
    {
        this.column = column;
        sample = SampleOf(column);
        var rules = column.Table.Context.Rules;
        Variety = sample.Distinct().Count();
        Notation = rules.CommonNotation(sample);
        HasManyNumbers = sample.Length > 0 && 4 * sample.Count(value => Numerals.IsNumber(value)) >= sample.Length;
        IsNumeric = IsMostlyNumbers(rules);
        IsWhole = sample.All(value => long.TryParse(value, out _));
        if (IsWhole) wholes = [.. sample.Select(long.Parse)];
        CountsOff = IsCounting([.. wholes.Distinct().Order()]);
        IsIndex = NumbersRows();
        IsId = Variety > 0 && NamesParticipants();
    }

    /// <summary>How many different values the sample has.</summary>
    public int Variety { get; }

    /// <summary>How many values the sample has, without the missing ones.</summary>
    public int Size => sample.Length;

    /// <summary>The one that all its values share, or else the plain one.</summary>
    public Notation Notation { get; }

    /// <summary>Whether a quarter or more of its values are numbers.</summary>
    public bool HasManyNumbers { get; }

    public bool IsNumeric { get; }

    public bool IsWhole { get; }

    /// <summary>Whether all its values are whole numbers from 0 up, however written: 12.0, 1,200 or 1.2E+03.</summary>
    public bool HoldsCounts => sample.Length > 0 && sample.All(IsCount);

    /// <summary>Whether its different values are 1, 2, 3 and so on, or the same from 0.</summary>
    public bool CountsOff { get; }

    /// <summary>Whether it only numbers the rows.</summary>
    public bool IsIndex { get; }

    public bool IsId { get; }

    /// <summary>Whether no value of the sample comes twice.</summary>
    public bool IsDistinct => Variety == sample.Length;

    /// <summary>Whether each value comes equally often, unlike ratings from 1 to 5.</summary>
    public bool IsBalanced =>
        sample.CountBy(value => value).DistinctBy(count => count.Value).Count() == 1;

    /// <summary>Whether it holds whole numbers, each larger than the last.</summary>
    public bool Ascends => IsWhole && IsDistinct && wholes.SequenceEqual(wholes.Order());

    /// <summary>Whether each of several whole numbers is one more than the last.</summary>
    public bool AscendsByOne => wholes.Length >= FewestAscendingIds && Ascends && wholes[^1] - wholes[0] == wholes.Length - 1;

    /// <summary>Whether it has a few values, each on several rows, and is nearly full.</summary>
    public bool HasLevels =>
        4 * Variety <= 3 * Math.Min(column.Filled, SampleCells)
        && 5 * column.Filled >= 4 * column.Count
        && column.Varies;

    private static string[] SampleOf(TableColumn column)
    {
        var context = column.Table.Context;
        int size = Math.Min(SampleCells, FullySampledColumns * SampleCells / (column.Index + 1));
        var values = Enumerable.Range(0, column.Length)
            .Where(row => !column[row].IsEmpty)
            .Select(row => column[row].Text)
            .Where(cell => !context.Rules.IsMissing(cell));
        return [.. values.Take(size).Select(context.Label)];
    }

    private static bool IsCount(string value) =>
        ".,".Any(mark => Numerals.TryParse(value, mark, out double number) && number >= 0 && double.IsInteger(number));

    private static bool IsCounting(long[] ordered) =>
        ordered.Length > 1 && ordered[0] is 0 or 1 && ordered[^1] - ordered[0] == ordered.Length - 1;

    private bool IsMostlyNumbers(CellRules rules)
    {
        if (sample.Length == 0) return false;
        int numbers = sample.Count(value => Numerals.IsNumber(value) || rules.IsLevel(value));
        int undetected = numbers > 0 ? sample.Count(Roles.Undetected().IsMatch) : 0;
        if (2 * (numbers + undetected) >= sample.Length || (numbers > 0 && HasOneMarkAmongDecimals())) return true;

        // "12 kg" and "<0.1" count, so that they are read or refused rather than passed over as
        // notes. A few that repeat, such as "10 mg" and "20 mg", are labels.
        int quantities = sample.Count(value => Quantity().IsMatch(value) || UnitNotation.Of(value) is not null);
        return 2 * Variety > sample.Length && 2 * (numbers + quantities) > sample.Length;
    }

    // A single word beside numbers such as 1.2 stands for the values that could not be measured.
    private bool HasOneMarkAmongDecimals() =>
        sample.Where(value => !Numerals.IsNumber(value)).Distinct().ToArray() is [var word]
        && !Roles.Control().IsMatch(word)
        && sample.Any(value => Numerals.IsNumber(value) && !IsCount(value));

    private bool NumbersRows()
    {
        if (!column.Table.HasHeader || !IsWhole) return false;
        return column.IsNamed ? column.Is(Roles.Index()) && CountsOff : column.Index == 0;
    }

    private bool NamesParticipants()
    {
        if (column.Is(Roles.Id()) || column.Is(Roles.NumberedId())) return true;
        if (!column.Is(Roles.PossibleId())) return false;
        if (!IsNumeric || (CountsOff && Variety > LongestScale)) return true;
        if (column.Table.Columns.Length <= 2) return false;

        // Ids ascend with gaps when some participants have dropped out.
        bool leads = column.Index == 0 && Variety >= FewestAscendingIds && Ascends;
        return leads || (CountsOff && IsBalanced);
    }

    [GeneratedRegex(@"^([<>≤≥~≈$€£(] ?[-+−]?[0-9][0-9.,]*\)?|[-+−]?[0-9][0-9.,]* ?[\p{L}%°/€$*-]{1,6})$")]
    private static partial Regex Quantity();
}
