namespace EstimationApi.Domain.Inputs;

public sealed record Group(string Name, Sample Sample);

/// <summary>A named group of values.</summary>
public sealed record GroupInput
{
    /// <summary>The group's name, unique in the request. Left out, it is "group 1", "group 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>The group's values; null is a missing one.</summary>
    [AllowsMissing]
    public required double[] Values { get; init; }
}

public static class Groups
{
    public static Group[] From(IReadOnlyList<GroupInput> groups, bool paired, Warnings warnings, int minimum)
    {
        string[] names = NamesOf(groups);
        var samples = Samples.Comparable(ValuesOf(groups), paired, warnings, minimum);
        return [.. names.Zip(samples, (name, sample) => new Group(name, sample))];
    }

    internal static RawValues[] ValuesOf(IReadOnlyList<GroupInput> groups) =>
        [.. groups.Select((group, index) => new RawValues(group.Values, $"groups[{index}].values"))];

    internal static string[] NamesOf(IReadOnlyList<GroupInput> groups)
    {
        InputException.ThrowIf(groups.Count == 0, "groups",
            "Give at least one group, as {\"name\": \"control\", \"values\": [1, 2, 3]}.");
        return Names.OfItems([.. groups.Select(group => group.Name)], "groups", "group");
    }
}
