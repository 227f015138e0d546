using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Designs;

public enum ComparisonKind { Simple, Main, Interaction }

/// <summary>One of the two factors of a factorial design.</summary>
/// <param name="Levels">The reference first, and then the others in the order in which they appear.</param>
/// <param name="IsRepeated">Whether its levels are the same participants.</param>
public sealed record DesignFactor(string Name, string[] Levels, bool IsRepeated);

/// <summary>Groups that are the cells of two crossed factors. The first factor is the one of interest.</summary>
public sealed class Factorial
{
    internal const string NoCombination = "A factorial design already has its main effects and interactions. Leave combine out.";

    private const int MostLevelsListed = 12;

    private readonly Dictionary<(string First, string Second), int> groupAt = [];

    /// <exception cref="InputException">The groups do not fill the cells of two factors, one each.</exception>
    public Factorial(IReadOnlyList<IGroupInput> groups, ComparisonChoice choice)
    {
        InputException.ThrowIf(choice.Listed is not null || choice.AllPairs, "factorial",
            "A factorial design has its own comparisons. Leave out comparisons, weights and allPairs, or factorial.");
        string[] names = FactorNames(choice.Factors);
        var cells = groups.Select((group, index) => CellOf(group, index, names)).ToArray();
        string[][] levels = [[.. cells.Select(cell => cell.First).Distinct()], [.. cells.Select(cell => cell.Second).Distinct()]];
        string?[] references = ReferencesAmong(levels, choice.Reference);
        int[] repeated = [.. (choice.Within ?? []).Select(name => RepeatedAmong(names, name))];

        DesignFactor FactorAt(int i) =>
            new(names[i], [.. levels[i].OrderBy(level => level != references[i])], repeated.Contains(i));
        (First, Second) = (FactorAt(0), FactorAt(1));
        PlaceInCells(cells);

        GroupNames = Names.OfItems(
            [.. groups.Zip(cells, (group, cell) => string.IsNullOrWhiteSpace(group.Name) ? $"{cell.First} / {cell.Second}" : group.Name)],
            "groups", "group");
        Cells = cells;
        SetOf = Array.ConvertAll(cells, cell => groupAt[(
            First.IsRepeated ? First.Levels[0] : cell.First, Second.IsRepeated ? Second.Levels[0] : cell.Second)]);
    }

    public DesignFactor First { get; }

    public DesignFactor Second { get; }

    public bool HasRepeats => First.IsRepeated || Second.IsRepeated;

    /// <summary>Whether one factor is repeated and the other is not.</summary>
    public bool IsMixed => First.IsRepeated != Second.IsRepeated;

    /// <summary>A group without a name is called by its levels.</summary>
    public string[] GroupNames { get; }

    /// <summary>Each group's levels.</summary>
    public IReadOnlyList<(string First, string Second)> Cells { get; }

    /// <summary>A number for each group. Groups with the same number are the same participants.</summary>
    public int[] SetOf { get; }

    /// <summary>The groups as a figure shows them, in blocks. The cells of the same participants share a block.</summary>
    internal int[][] Blocks => Second.IsRepeated && !First.IsRepeated
        ? [.. First.Levels.Select(a => Array.ConvertAll(Second.Levels, b => groupAt[(a, b)]))]
        : [.. Second.Levels.Select(b => Array.ConvertAll(First.Levels, a => groupAt[(a, b)]))];

    /// <summary>The groups from left to right.</summary>
    internal int[] Order => [.. Blocks.SelectMany(block => block)];

    /// <summary>The simple effects, the main effects and the interactions, in that order.</summary>
    internal Contrast[] Contrasts()
    {
        var (a0, b0) = (First.Levels[0], Second.Levels[0]);
        string[] laterA = First.Levels[1..];
        string[] laterB = Second.Levels[1..];
        string A(string level) => Spelt(level, First, Second);
        string B(string level) => Spelt(level, Second, First);
        string Simple(string a, string b, string link) => $"{A(a)} {link} {A(a0)} at {B(b)}";
        WeightedPair AlongFirst(string a, string b, double weight) => new(groupAt[(a, b)], groupAt[(a0, b)], weight);
        WeightedPair AlongSecond(string a, string b, double weight) => new(groupAt[(a, b)], groupAt[(a, b0)], weight);

        Contrast SimpleEffect(string a, string b) =>
            new(ComparisonKind.Simple, [AlongFirst(a, b, 1)], GroupNames, link => Simple(a, b, link));
        Contrast MainOfFirst(string a) => new(
            ComparisonKind.Main, [.. Second.Levels.Select(b => AlongFirst(a, b, 1.0 / Second.Levels.Length))], GroupNames,
            link => $"{A(a)} {link} {A(a0)}, averaged over {Second.Name}");
        Contrast MainOfSecond(string b) => new(
            ComparisonKind.Main, [.. First.Levels.Select(a => AlongSecond(a, b, 1.0 / First.Levels.Length))], GroupNames,
            link => $"{B(b)} {link} {B(b0)}, averaged over {First.Name}");
        Contrast Interaction(string a, string b) => new(
            ComparisonKind.Interaction, [AlongFirst(a, b, 1), AlongFirst(a, b0, -1)], GroupNames,
            link => $"({Simple(a, b, link)}) {link} ({Simple(a, b0, link)})");

        return
        [
            .. from b in Second.Levels from a in laterA select SimpleEffect(a, b),
            .. laterA.Select(MainOfFirst),
            .. laterB.Select(MainOfSecond),
            .. from b in laterB from a in laterA select Interaction(a, b),
        ];
    }

    /// <summary>A level in words. Levels such as 10 or yes say little, so they get their factor's name.</summary>
    internal static string Spelt(string level, DesignFactor factor, DesignFactor other)
    {
        bool SaysLittle(string one) =>
            !one.Any(char.IsLetter) || one.ToLowerInvariant() is "yes" or "no" or "true" or "false" || other.Levels.Contains(one);
        return factor.Levels.Any(SaysLittle) ? $"{factor.Name} {level}" : level;
    }

    private static string[] FactorNames(IReadOnlyList<string>? factors)
    {
        string[] names = [.. (factors ?? []).Select(name => name.Trim())];
        bool areTwo = names is [not "", not ""] && !names[0].Equals(names[1], StringComparison.OrdinalIgnoreCase);
        InputException.ThrowIf(!areTwo, "factors",
            "A factorial design needs two factors with different names, such as [\"genotype\", \"diet\"]. " +
            "The first is the one of interest.");
        return names;
    }

    private static (string First, string Second) CellOf(IGroupInput group, int index, string[] factors)
    {
        if (group.Levels?.Select(level => level.Trim()).ToArray() is [not "" and var first, not "" and var second])
            return (first, second);
        throw new InputException($"groups[{index}].levels",
            $"Give this group's two levels: its {factors[0]}, and then its {factors[1]}.");
    }

    // A level that both factors have, such as "no", is the reference of both. "WT,chow" names one of each.
    private static string?[] ReferencesAmong(string[][] levels, string? reference)
    {
        if (reference is null) return [null, null];
        string? Find(int factor, string name) => ComparisonChoice.Find(levels[factor], name) is { } i ? levels[factor][i] : null;

        string?[] found = [Find(0, reference), Find(1, reference)];
        if (found is not [null, null]) return found;
        if (reference.Split(',', '/') is [var a, var b] && (Find(0, a), Find(1, b)) is ({ } first, { } second))
            return [first, second];
        throw new InputException("reference",
            $"No level is named \"{reference}\". Give one of {Quoted(levels[0])}, or one of {Quoted(levels[1])}, " +
            "or one of each with a comma between them.");
    }

    private static int RepeatedAmong(string[] factors, string name) => ComparisonChoice.Find(factors, name)
        ?? throw new InputException("within", $"No factor is named \"{name}\". The factors are {Quoted(factors)}.");

    private static string Quoted(string[] names) => Names.Some([.. names.Select(name => $"\"{name}\"")], MostLevelsListed);

    private void PlaceInCells((string First, string Second)[] cells)
    {
        string Describe(string a, string b) => $"{First.Name} \"{a}\" with {Second.Name} \"{b}\"";

        foreach (var factor in new[] { First, Second })
        {
            InputException.ThrowIf(factor.Levels.Length < 2, "groups",
                $"The factor {factor.Name} has {Prose.Count(factor.Levels.Length, "level")}, and needs at least 2. " +
                "Add its other groups, or leave factorial out.");
        }
        foreach (var (index, cell) in cells.Index())
        {
            InputException.ThrowIf(!groupAt.TryAdd(cell, index), $"groups[{index}].levels",
                $"An earlier group already has {Describe(cell.First, cell.Second)}. Give each cell once.");
        }

        var empty =
            from a in First.Levels
            from b in Second.Levels
            where !groupAt.ContainsKey((a, b))
            select new InputError("groups", $"No group has {Describe(a, b)}. A factorial design needs every cell: " +
                "add this one, or leave out one of its levels.");
        InputException.ThrowIfAny(empty.Take(InputException.MostListed));
    }
}
