namespace EstimationApi.Domain.Inputs;

public sealed record Group(string Name, Sample Sample);

/// <summary>What a design needs to know of a group, whatever its data are.</summary>
public interface IGroupInput
{
    string? Name { get; }

    string[]? Levels { get; }
}

/// <summary>A named group of values.</summary>
public sealed record GroupInput : IGroupInput
{
    /// <summary>The group's name, unique in the request. Left out, it is "group 1", "group 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>Only with factorial: the group's level of each of the two factors, such as ["WT", "chow"].</summary>
    public string[]? Levels { get; init; }

    /// <summary>The group's values; null is a missing one.</summary>
    [AllowsMissing]
    public required double[] Values { get; init; }

    /// <summary>How often each value occurs; left out, once. Paired groups share the first one's counts.</summary>
    [Data]
    public double[]? Counts { get; init; }
}

public static class Groups
{
    public static Group[] From(
        IReadOnlyList<GroupInput> groups, bool paired, Repetition repetition, Warnings warnings, int minimum)
    {
        string[] names = NamesOf(groups);
        var samples = Samples.Comparable(ValuesOf(groups, repetition), paired, warnings, minimum);
        return [.. names.Zip(samples, (name, sample) => new Group(name, sample))];
    }

    /// <param name="repetition">Null if the groups have no counts, and their rows must stay as they came.</param>
    internal static RawValues[] ValuesOf(IReadOnlyList<GroupInput> groups, Repetition? repetition) =>
    [
        .. from one in groups.Index()
           let place = $"groups[{one.Index}].values"
           select repetition?.Counting(one.Item.Values, one.Item.Counts, place) ?? new(one.Item.Values, place),
    ];

    internal static string[] NamesOf(IReadOnlyList<GroupInput> groups)
    {
        InputException.ThrowIf(groups.Count == 0, "groups",
            "Give at least one group, as {\"name\": \"control\", \"values\": [1, 2, 3]}.");
        return Names.OfItems([.. groups.Select(group => group.Name)], "groups", "group");
    }
}
