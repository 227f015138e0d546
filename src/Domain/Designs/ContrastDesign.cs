using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Designs;

public enum Gaps { Listwise, Pairwise }

/// <summary>Groups, which of them are compared, and which are the same participants.</summary>
public sealed class ContrastDesign
{
    // Null unless each comparison keeps its own complete rows.
    private readonly PairwiseRows? pairwise;
    private readonly Column[][] compared;

    /// <param name="repetition">Null if the groups have no counts, and their rows must stay as they came.</param>
    public ContrastDesign(
        IReadOnlyList<GroupInput> groups, ComparisonChoice choice, bool paired, Warnings warnings,
        Gaps gaps = Gaps.Listwise, Repetition? repetition = null)
    {
        InputException.ThrowIf(gaps == Gaps.Pairwise && !paired, "gaps",
            "Independent groups lose only their own missing values. Set paired to true, or leave gaps out.");
        string[] names = Inputs.Groups.NamesOf(groups);
        Paired = paired;
        Contrasts = Contrast.Choose(names, choice);
        Pairs = [.. Contrasts.Select(contrast => (contrast.Terms[0].Group, contrast.Terms[^1].Group))];

        var values = RoundingTwins.Merge(Inputs.Groups.ValuesOf(groups, repetition), warnings);
        int[] setOf = SetsOfParticipants(values.Length, Paired ? Links(Contrasts) : []);
        if (gaps == Gaps.Pairwise)
        {
            values = PairwiseRows.WrittenOut(values, setOf);
            pairwise = new(values, Contrasts);
        }
        Columns = ColumnsOf(values, setOf, warnings);
        Groups = [.. names.Zip(Columns, (name, column) => new Group(name, column.Sample))];
        compared = pairwise?.Compared(Columns, warnings)
            ?? [.. Contrasts.Select(contrast => Array.ConvertAll(contrast.Terms, term => Columns[term.Group]))];
    }

    public IReadOnlyList<Group> Groups { get; }

    public bool Paired { get; }

    public bool IsPairwise => pairwise is not null;

    /// <summary>The indices of each comparison's groups; with weights, of one group from either side.</summary>
    public IReadOnlyList<(int X, int Y)> Pairs { get; }

    public IReadOnlyList<Contrast> Contrasts { get; private set; }

    /// <summary>Where the request first gives weights; null if it gives none.</summary>
    internal string? WeightsPlace => Contrasts.Index()
        .Where(one => one.Item.Weights is not null)
        .Select(one => $"comparisons[{one.Index}].weights")
        .FirstOrDefault();

    /// <summary>Each group's values. With pairwise gaps, the rows of two groups need not match.</summary>
    internal Column[] Columns { get; }

    /// <summary>Every sample that is shown or compared, each once.</summary>
    internal Sample[] AllSamples =>
        [.. Columns.Concat(compared.SelectMany(columns => columns)).Select(column => column.Sample).Distinct()];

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

    /// <summary>The same, for the comparisons that a request lists.</summary>
    public static int[] SetsOfParticipants(string[] names, IReadOnlyList<ComparisonInput> paired) =>
        SetsOfParticipants(names.Length, Links(Contrast.Choose(names, new(paired))));

    /// <summary>Two groups' values. If they are paired, the rows match.</summary>
    public TwoSamples SamplesOf((int X, int Y) pair)
    {
        var both = pairwise?.Complete([pair.X, pair.Y], Columns) ?? [Columns[pair.X], Columns[pair.Y]];
        return new(both[0].Sample, both[1].Sample, Paired);
    }

    /// <summary>"n = 12 and 14", or "10 pairs".</summary>
    public string SizesOf(int comparison)
    {
        var columns = compared[comparison];
        if (Paired) return Prose.Count(columns[0].Sample.N, columns.Length == 2 ? "pair" : "participant");
        return Prose.Sizes(columns.Select(column => column.Sample.N));
    }

    /// <summary>"treated minus control".</summary>
    public string DirectionOf((int X, int Y) pair, bool isRelative = false) =>
        $"{Groups[pair.X].Name} {(isRelative ? "relative to" : "minus")} {Groups[pair.Y].Name}";

    /// <summary>The same design with each contrast's positive weights summing to 1, as a standardised effect needs.</summary>
    internal ContrastDesign AtUnitScale(Warnings warnings)
    {
        string[] names = [.. Groups.Select(group => group.Name)];
        string[] places = [.. Contrasts.Index().Where(one => !one.Item.HasUnitScale).Select(one => $"comparisons[{one.Index}]")];
        if (places.Length == 0) return this;

        warnings.About(places).Add(WarningCode.Substituted,
            "The weights were rescaled so that the positive ones sum to 1, which puts d on its usual scale. " +
            "Set textbook to true to use them as given.");
        var rescaled = (ContrastDesign)MemberwiseClone();
        rescaled.Contrasts = [.. Contrasts.Select(contrast => contrast.AtUnitScale(names))];
        return rescaled;
    }

    /// <summary>The groups' indices as a figure shows them: those of the same participants side by side.</summary>
    internal int[] Order => field ??= SideBySide([.. Columns.Select(column => column.Stream)]);

    /// <summary>Whether the group at a place in <see cref="Order"/> has the participants of the one before it.</summary>
    internal bool FollowsOn(int place) => Columns[Order[place]].IsPairedWith(Columns[Order[place - 1]]);

    /// <summary>The groups' indices in their own order, but with each set of participants kept together.</summary>
    internal static int[] SideBySide(int[] setOf) =>
        [.. Enumerable.Range(0, setOf.Length).GroupBy(group => setOf[group]).SelectMany(set => set)];

    /// <summary>One for each of a comparison's terms.</summary>
    internal Column[] ColumnsIn(int comparison) => compared[comparison];

    /// <summary>Pairs of groups that between them join all the groups of each comparison.</summary>
    internal static IEnumerable<(int, int)> Links(IEnumerable<Contrast> contrasts) =>
        from contrast in contrasts
        from term in contrast.Terms.Skip(1)
        select (contrast.Terms[0].Group, term.Group);

    private Column[] ColumnsOf(RawValues[] values, int[] setOf, Warnings warnings)
    {
        int[] used = [.. Contrasts.SelectMany(contrast => contrast.Terms).Select(term => term.Group).Distinct()];

        // Streams are numbered in order of use, so the first comparison draws as /v1/effect-sizes would.
        var inOrderOfUse = used.Union(Enumerable.Range(0, values.Length));
        var columns = new Column[values.Length];
        foreach (var (stream, set) in inOrderOfUse.GroupBy(group => setOf[group]).Index())
        {
            int[] members = [.. set.Order()];
            var samples = SamplesOfSet([.. members.Select(member => values[member])], used.Contains(members[0]), warnings);
            foreach (var (member, sample) in members.Zip(samples))
                columns[member] = new(sample, stream, Linked: members.Length > 1);
        }
        return columns;
    }

    private Sample[] SamplesOfSet(RawValues[] set, bool isUsed, Warnings warnings)
    {
        if (set is [var alone]) return [Samples.Independent(alone, warnings, minimum: isUsed ? 2 : 1)];
        return IsPairwise ? PairwiseRows.EachWhole(set) : Samples.Linked(set, warnings);
    }
}
