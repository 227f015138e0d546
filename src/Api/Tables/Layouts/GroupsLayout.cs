using EstimationApi.Contract;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>For a request with groups.</summary>
internal static class GroupsLayout
{
    private const string GroupNames = "groupNames";

    public static TableParameter Naming { get; } =
        new(GroupNames, TableRole.Groups, "A name for each group, separated by commas.");

    /// <summary>Those that choose the groups, and name them.</summary>
    public static IEnumerable<TableParameter> Choosing { get; } =
    [
        TableParameter.Groups with
        {
            Description = "The columns, levels or cells (B2:D9) to take, in order, " +
                "separated by commas. Left out, all.",
        },
        Naming,
    ];

    public static IEnumerable<TableParameter> Parameters { get; } =
    [
        .. Choosing,
        TableParameter.Value,
        TableParameter.Group,
        TableParameter.Id,
        TableParameter.Count,
        TableParameter.Aggregate,
    ];

    /// <summary>Whether the groups are given as ranges of cells, so that the sheet needs no shape.</summary>
    public static bool TakesCells(TableReading reading) => RangeSamples.AreAsked(new(reading, Slots: [], AskedIn(reading)));

    /// <param name="shaped">See <see cref="SampleQuery.Find"/>.</param>
    /// <param name="setsOf">Given the groups' keys, a number for each. Groups with the same number are read together.</param>
    public static GroupInput[] Read(
        TableReading reading, bool paired, bool keepsIncomplete = false, Func<SampleQuery, ISampleTable>? shaped = null,
        Func<string[], int[]>? setsOf = null)
    {
        var query = new SampleQuery(reading, Slots: [], AskedIn(reading))
        {
            IsLinked = paired,
            KeepsIncomplete = keepsIncomplete,
        };
        var table = query.Find(shaped);
        string[] keys = query.IsGuess ? table.Offered : [.. query.Asked.Select(table.KeyOf)];
        reading.CheckGroups(keys.Length);

        string[] names = GivenNames(reading, keys.Length) ?? table.NamesOf(keys);
        if (query.IsGuess && reading.Query.Values(GroupNames).Length > 0) keys = InOrderOf(names, table);
        foreach (var (key, name) in keys.Zip(names)) Relabelling.Refuse(table, key, name, GroupNames);

        var groups = new GroupInput[keys.Length];
        var sources = new SampleSource[keys.Length];
        int[] setOf = setsOf?.Invoke(keys) ?? SetsOfParticipants(reading, names, paired);
        foreach (int[] set in Enumerable.Range(0, keys.Length).GroupBy(group => setOf[group]).Select(own => own.ToArray()))
        {
            var read = table.Read([.. set.Select(group => keys[group])], paired);
            string[] ownNames = [.. set.Select(group => names[group])];
            var described = TableSample.Describe(read, ownNames, paired && !keepsIncomplete, reading.Context.Compute);
            foreach (var (index, group) in set.Index())
            {
                groups[group] = new() { Name = names[group], Values = read[index].Values, Counts = read[index].Counts };
                sources[group] = described[index];
            }
        }
        reading.Source = table.Source with { Groups = keys, Ranges = sources };
        return groups;
    }

    private static AskedSample[] AskedIn(TableReading reading)
    {
        bool IsOneName(string text) => text.Contains(',') && reading.Sheet.Holds(text);

        // A crossed level is in no one cell.
        bool IsWhole(string text) => IsOneName(text) || IsCrossed(text, reading.Sheet);

        string[] names = reading.Query.List("groups", reading.Context.Settings, IsWhole);
        int most = reading.Context.Settings.MaxGroups;
        InputException.ThrowIf(names.Length > most, "groups", $"Too long: name at most {most}.");
        return [.. names.Select(name => new AskedSample("groups", name))];
    }

    private static bool IsCrossed(string text, Sheet sheet) =>
        text.Contains(',') && text.Split(Factor.Joint) is { Length: > 1 } parts && parts.All(sheet.Holds);

    /// <summary>What the caller calls these levels, or else their own labels.</summary>
    /// <param name="labels">All that the column has.</param>
    public static string[] NamesOf(TableReading reading, IEnumerable<string> labels, string[] levels)
    {
        if (GivenNames(reading, levels.Length) is not { } names) return levels;
        foreach (var (level, name) in levels.Zip(names))
        {
            InputException.ThrowIf(!LabelText.Same(level, name) && labels.Any(label => LabelText.Same(label, name)), GroupNames,
                $"This would give the name {Excerpts.Quote(name)} to the values of {Excerpts.Quote(level)}, though the table " +
                "has a group that is so called. Order the groups with groups, or give another name.");
        }
        return names;
    }

    /// <summary>Null if the caller gave none.</summary>
    private static string[]? GivenNames(TableReading reading, int groups)
    {
        bool isOneEach = reading.Query.Values(GroupNames).Length == groups;
        string[] names = reading.Query.List(GroupNames, reading.Context.Settings, _ => isOneEach);
        if (names.Length == 0) return null;
        InputException.ThrowIf(names.Length != groups, GroupNames,
            $"Gives {Prose.Count(names.Length, "name")} for {Prose.Count(groups, "group")}. Give one for each.");
        return [.. names.Select(name => Excerpts.Clip(name.Trim(), reading.Context.Settings.MaxLabelLength))];
    }

    // Names that spell the table's own labels choose their order.
    private static string[] InOrderOf(string[] names, ISampleTable table)
    {
        string[] spelt = [.. names.Select(name => Relabelling.KeySpelt(table, name)).OfType<string>().Distinct()];
        return spelt.Length == names.Length ? spelt : table.Offered;
    }

    // In a mixed design, only groups that comparisons join are the same participants.
    private static int[] SetsOfParticipants(TableReading reading, string[] names, bool paired) =>
        paired && reading.Comparisons(names) is { } comparisons
            ? ContrastDesign.SetsOfParticipants(names, comparisons)
            : new int[names.Length];
}
