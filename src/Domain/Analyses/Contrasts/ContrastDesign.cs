using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>Two groups to compare, by name. The effect is x − y.</summary>
public sealed record ComparisonInput
{
    /// <summary>The name of the first group.</summary>
    public required string X { get; init; }

    /// <summary>The name of the group to compare it with.</summary>
    public required string Y { get; init; }
}

/// <summary>Groups, which of them are compared, and which are the same participants.</summary>
public sealed class ContrastDesign
{
    private const int MostPairs = 1000;

    public ContrastDesign(
        IReadOnlyList<GroupInput> groups, IReadOnlyList<ComparisonInput>? comparisons, bool allPairs, bool paired, Warnings warnings)
    {
        string[] names = Inputs.Groups.NamesOf(groups);
        InputException.ThrowIf(names.Length < 2, "groups", "Contrasts need at least two groups.");
        InputException.ThrowIf(allPairs && comparisons is not null, "allPairs", "Give comparisons or allPairs, not both.");
        (Paired, Pairs) = (paired, comparisons is null ? EveryPair(names.Length, allPairs) : Named(comparisons, names));

        // Streams are numbered in order of use, so the first comparison draws as /v1/effect-sizes would.
        int[] compared = [.. Pairs.SelectMany(pair => (int[])[pair.X, pair.Y]).Distinct()];
        int[] setOf = SetsOfParticipants(names.Length, paired ? Pairs : []);
        Columns = new Column[names.Length];
        foreach (var (stream, set) in compared.Union(Enumerable.Range(0, names.Length)).GroupBy(group => setOf[group]).Index())
        {
            int[] members = [.. set.Order()];
            RawValues[] raw = [.. members.Select(member => Inputs.Groups.ValuesOf(groups, member))];
            int minimum = compared.Contains(members[0]) ? 2 : 1;
            Sample[] samples = raw.Length > 1 ? Samples.Linked(raw, warnings) : [Samples.Independent(raw[0], warnings, minimum)];
            foreach (var (member, sample) in members.Zip(samples)) Columns[member] = new(sample, stream, Linked: raw.Length > 1);
        }
        Groups = [.. names.Zip(Columns, (name, column) => new Group(name, column.Sample))];
    }

    public IReadOnlyList<Group> Groups { get; }

    public bool Paired { get; }

    /// <summary>The indices of each comparison's groups.</summary>
    public IReadOnlyList<(int X, int Y)> Pairs { get; }

    internal Column[] Columns { get; }

    private static (int, int)[] EveryPair(int groups, bool allPairs)
    {
        InputException.ThrowIf(allPairs && groups * (groups - 1L) / 2 > MostPairs, "allPairs",
            $"{groups} groups have more than {MostPairs:N0} pairs. Send fewer groups, or list the comparisons.");
        var pairs =
            from later in Enumerable.Range(1, groups - 1)
            from earlier in Enumerable.Range(0, allPairs ? later : 1)
            select (later, earlier);
        return [.. pairs];
    }

    private static (int, int)[] Named(IReadOnlyList<ComparisonInput> comparisons, string[] names)
    {
        InputException.ThrowIf(comparisons.Count == 0, "comparisons", "Give at least one comparison, or leave the field out.");
        string known = Names.All(names.Take(12).Select(name => $"\"{name}\"")) + (names.Length > 12 ? ", among others" : "");
        IEnumerable<InputError> Faults(ComparisonInput comparison, int i)
        {
            InputError Unknown(string side, string name) =>
                new($"comparisons[{i}].{side}", $"No group is named \"{name}\". The groups are {known}.");

            if (!names.Contains(comparison.X)) yield return Unknown("x", comparison.X);
            if (!names.Contains(comparison.Y)) yield return Unknown("y", comparison.Y);
            if (comparison.X == comparison.Y)
                yield return new($"comparisons[{i}].y", "A group cannot be compared with itself. Name another.");
        }

        InputException.ThrowIfAny(comparisons.SelectMany(Faults).Take(20));
        return [.. comparisons.Select(comparison => (Array.IndexOf(names, comparison.X), Array.IndexOf(names, comparison.Y)))];
    }

    /// <summary>Gives one number to the groups that a chain of paired comparisons joins: they are one set of participants.</summary>
    public static int[] SetsOfParticipants(int groups, IEnumerable<(int X, int Y)> paired)
    {
        int[] setOf = [.. Enumerable.Range(0, groups)];
        foreach (var (x, y) in paired) setOf.AsSpan().Replace(setOf[x], setOf[y]);
        return setOf;
    }
}
