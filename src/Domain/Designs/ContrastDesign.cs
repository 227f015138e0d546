using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Designs;

/// <summary>Groups, which of them are compared, and which are the same participants.</summary>
public sealed class ContrastDesign
{
    public ContrastDesign(
        IReadOnlyList<GroupInput> groups, IReadOnlyList<ComparisonInput>? comparisons,
        bool allPairs, bool paired, Warnings warnings)
    {
        string[] names = Inputs.Groups.NamesOf(groups);
        Paired = paired;
        Pairs = GroupPairs.Choose(names, comparisons, allPairs);
        Columns = ColumnsOf(groups, warnings);
        Groups = [.. names.Zip(Columns, (name, column) => new Group(name, column.Sample))];
    }

    public IReadOnlyList<Group> Groups { get; }

    public bool Paired { get; }

    /// <summary>The indices of each comparison's groups.</summary>
    public IReadOnlyList<(int X, int Y)> Pairs { get; }

    internal Column[] Columns { get; }

    /// <summary>
    /// Gives one number to the groups that a chain of paired comparisons joins: they are one set of
    /// participants.
    /// </summary>
    public static int[] SetsOfParticipants(int groups, IEnumerable<(int X, int Y)> paired)
    {
        int[] setOf = [.. Enumerable.Range(0, groups)];
        foreach (var (x, y) in paired) setOf.AsSpan().Replace(setOf[x], setOf[y]);
        return setOf;
    }

    public TwoSamples SamplesOf((int X, int Y) pair) =>
        new(Groups[pair.X].Sample, Groups[pair.Y].Sample, Paired);

    /// <summary>"treated minus control".</summary>
    public string DirectionOf((int X, int Y) pair, bool isRelative = false) =>
        $"{Groups[pair.X].Name} {(isRelative ? "relative to" : "minus")} {Groups[pair.Y].Name}";

    /// <summary>Whether a group has the participants of the one before it.</summary>
    internal bool FollowsOn(int group) => Columns[group].IsPairedWith(Columns[group - 1]);

    private Column[] ColumnsOf(IReadOnlyList<GroupInput> groups, Warnings warnings)
    {
        var values = RoundingTwins.Merge(Inputs.Groups.ValuesOf(groups), warnings);
        int[] compared = [.. Pairs.SelectMany(pair => new[] { pair.X, pair.Y }).Distinct()];
        int[] setOf = SetsOfParticipants(groups.Count, Paired ? Pairs : []);

        // Streams are numbered in order of use, so the first comparison draws as /v1/effect-sizes would.
        var inOrderOfUse = compared.Union(Enumerable.Range(0, groups.Count));
        var columns = new Column[groups.Count];
        foreach (var (stream, set) in inOrderOfUse.GroupBy(group => setOf[group]).Index())
        {
            int[] members = [.. set.Order()];
            RawValues[] raw = [.. members.Select(member => values[member])];
            bool linked = members.Length > 1;
            int minimum = compared.Contains(members[0]) ? 2 : 1;
            Sample[] samples = linked
                ? Samples.Linked(raw, warnings)
                : [Samples.Independent(raw[0], warnings, minimum)];
            foreach (var (member, sample) in members.Zip(samples))
                columns[member] = new(sample, stream, linked);
        }
        return columns;
    }
}
