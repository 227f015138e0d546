using System.Text.Json.Serialization;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Designs;

/// <summary>Two groups to compare, by name: the effect is x − y. Or, at /v1/contrasts and /v1/nested, weights for all the groups.</summary>
public sealed record ComparisonInput
{
    /// <summary>The name of the first group.</summary>
    public string? X { get; init; }

    /// <summary>The name of the group to compare it with.</summary>
    public string? Y { get; init; }

    /// <summary>
    /// At /v1/contrasts and /v1/nested, in place of x and y: a planned contrast. One weight for each group,
    /// summing to 0; a weight of 0 leaves its group out.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Weights { get; init; }

    /// <summary>At /v1/contrasts and /v1/nested: what the sentence and the figure call it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Name { get; init; }
}

/// <summary>Who is compared with whom. It needs only the groups' names, whatever their data are.</summary>
internal static class GroupPairs
{
    private const int MostPairs = 1000;
    private const int MostNamesListed = 12;

    /// <summary>The listed pairs, or all pairs, or else each later group against the first.</summary>
    public static (int X, int Y)[] Choose(
        string[] names, IReadOnlyList<ComparisonInput>? comparisons, bool allPairs)
    {
        InputException.ThrowIf(names.Length < 2, "groups", "Contrasts need at least two groups.");
        InputException.ThrowIf(
            allPairs && comparisons is not null, "allPairs", "Give comparisons or allPairs, not both.");
        if (comparisons is not null) return Listed(comparisons, names);
        return allPairs ? EveryPair(names.Length) : AgainstTheFirst(names.Length);
    }

    private static (int, int)[] AgainstTheFirst(int groups) =>
        [.. Enumerable.Range(1, groups - 1).Select(later => (later, 0))];

    private static (int, int)[] EveryPair(int groups)
    {
        InputException.ThrowIf(groups * (groups - 1L) / 2 > MostPairs, "allPairs",
            $"{groups} groups have more than {MostPairs:N0} pairs. Send fewer groups, or list the comparisons.");
        var pairs =
            from later in Enumerable.Range(1, groups - 1)
            from earlier in Enumerable.Range(0, later)
            select (later, earlier);
        return [.. pairs];
    }

    private static (int, int)[] Listed(IReadOnlyList<ComparisonInput> comparisons, string[] names)
    {
        InputException.ThrowIf(
            comparisons.Count == 0, "comparisons", "Give at least one comparison, or leave the field out.");
        var errors = comparisons.SelectMany((pair, i) => ErrorsOf(pair, $"comparisons[{i}]", names));
        InputException.ThrowIfAny(errors.Take(InputException.MostListed));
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

    private static string Unknown(string? name, string[] names)
    {
        if (name is null) return "This field is required.";
        string listed = Names.All(names.Take(MostNamesListed).Select(known => $"\"{known}\""));
        string rest = names.Length > MostNamesListed ? ", among others" : "";
        return $"No group is named \"{name}\". The groups are {listed}{rest}.";
    }
}
