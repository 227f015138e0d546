using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Designs;

/// <summary>Who is compared with whom. It needs only the groups' names, whatever their data are.</summary>
/// <param name="Listed">Null for all pairs, or for each group against the reference.</param>
/// <param name="Reference">The group that the others are measured against. Null stands for the first.</param>
public sealed record ComparisonChoice(
    IReadOnlyList<ComparisonInput>? Listed = null, bool AllPairs = false, string? Reference = null)
{
    private const int MostPairs = 1000;
    private const int MostNamesListed = 12;

    /// <summary>Whether the groups are the cells of two crossed factors. The reference is then a level.</summary>
    public bool IsFactorial { get; init; }

    public IReadOnlyList<string>? Factors { get; init; }

    /// <summary>The factors whose levels are the same participants.</summary>
    public IReadOnlyList<string>? Within { get; init; }

    /// <summary>The factorial design of these groups; null unless one was asked for.</summary>
    /// <param name="paired">As the request gave it.</param>
    internal Factorial? FactorialOf(IReadOnlyList<IGroupInput> groups, bool paired)
    {
        if (!IsFactorial)
        {
            InputException.ThrowIf(Factors is not null || Within is not null, Within is null ? "factors" : "within",
                "This belongs to a factorial design. Set factorial to true, or leave it out.");
            return null;
        }

        InputException.ThrowIf(paired && Within is not { Count: > 0 }, "paired",
            "In a factorial design, name the factors whose levels are the same participants with within, and leave paired out.");
        return new(groups, this);
    }

    /// <summary>The indices of x and y in each comparison.</summary>
    internal (int X, int Y)[] PairsAmong(string[] names)
    {
        InputException.ThrowIf(names.Length < 2, "groups", "A comparison needs at least two groups.");
        InputException.ThrowIf(AllPairs && Listed is not null, "allPairs", "Give comparisons or allPairs, not both.");
        int? reference = Reference is null ? null : ReferenceAmong(names, Reference);
        if (Listed is not null) return Checked(Listed, names, reference);

        int control = reference ?? 0;
        return AllPairs
            ? [.. EveryPair(names.Length).Select(pair => pair.X == control ? (pair.Y, pair.X) : pair)]
            : [.. Enumerable.Range(0, names.Length).Where(group => group != control).Select(group => (group, control))];
    }

    /// <summary>Which of the names a request's <c>reference</c> means.</summary>
    public static int ReferenceAmong(IReadOnlyList<string> names, string reference) =>
        Find(names, reference) ?? throw new InputException("reference", Unknown(reference, names));

    /// <summary>The index of a name that the caller typed, or null. Letter case matters only where it has to.</summary>
    public static int? Find(IReadOnlyList<string> names, string typed)
    {
        int[] Matching(StringComparison comparison) =>
            [.. Enumerable.Range(0, names.Count).Where(i => names[i].Equals(typed.Trim(), comparison))];

        if (Matching(StringComparison.Ordinal) is [var exact, ..]) return exact;
        return Matching(StringComparison.OrdinalIgnoreCase) is [var only] ? only : null;
    }

    private static (int X, int Y)[] EveryPair(int groups)
    {
        InputException.ThrowIf(groups * (groups - 1L) / 2 > MostPairs, "allPairs",
            $"{groups} groups have more than {MostPairs:N0} pairs. Send fewer groups, or list the comparisons.");
        var pairs =
            from later in Enumerable.Range(1, groups - 1)
            from earlier in Enumerable.Range(0, later)
            select (later, earlier);
        return [.. pairs];
    }

    private static (int, int)[] Checked(IReadOnlyList<ComparisonInput> comparisons, string[] names, int? reference)
    {
        InputException.ThrowIf(
            comparisons.Count == 0, "comparisons", "Give at least one comparison, or leave the field out.");
        var errors = comparisons.SelectMany((pair, i) => ErrorsOf(pair, $"comparisons[{i}]", names));
        InputException.ThrowIfAny(errors.Take(InputException.MostListed));
        if (reference is { } index && comparisons.FirstOrDefault(pair => pair.Y != names[index]) is { } other)
        {
            throw new InputException("reference",
                $"The reference is y in every comparison, but one of comparisons has \"{other.Y}\" as its y. " +
                "Leave reference out, or change that comparison.");
        }
        return [.. comparisons.Select(pair => (Array.IndexOf(names, pair.X), Array.IndexOf(names, pair.Y)))];
    }

    private static IEnumerable<InputError> ErrorsOf(ComparisonInput pair, string place, string[] names)
    {
        if (pair.Weights is not null || pair.Name is not null)
        {
            string field = pair.Weights is null ? "name" : "weights";
            yield return new($"{place}.{field}", $"This route does not take {field}. Give just x and y.");
            yield break;
        }
        if (!names.Contains(pair.X)) yield return new($"{place}.x", Unknown(pair.X, names));
        if (!names.Contains(pair.Y)) yield return new($"{place}.y", Unknown(pair.Y, names));
        if (pair.X is not null && pair.X == pair.Y)
            yield return new($"{place}.y", "A group cannot be compared with itself. Name another.");
    }

    private static string Unknown(string? name, IReadOnlyList<string> names)
    {
        if (name is null) return "This field is required.";
        string listed = Names.All(names.Take(MostNamesListed).Select(known => $"\"{known}\""));
        string rest = names.Count > MostNamesListed ? ", among others" : "";
        return $"No group is named \"{name}\". The groups are {listed}{rest}.";
    }
}
