using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Designs;

public enum Gaps { Listwise, Pairwise }

/// <summary>Groups, which of them are compared, and which are the same participants.</summary>
public sealed class ContrastDesign
{
    // Null unless each comparison keeps its own complete rows.
    private readonly PairwiseRows? pairwise;
    private readonly Column[][] compared;

    /// <param name="gaps">Left out, they are listwise, but pairwise for the repeated factors of a factorial design.</param>
    /// <param name="repetition">Null if the groups have no counts, and their rows must stay as they came.</param>
    public ContrastDesign(
        IReadOnlyList<GroupInput> groups, ComparisonChoice choice, bool paired, Warnings warnings,
        Gaps? gaps = null, Repetition? repetition = null)
    {
        Factorial = choice.FactorialOf(groups, paired);
        HasRepeats = Factorial?.HasRepeats ?? paired;
        Paired = HasRepeats && Factorial is not { IsMixed: true };
        InputException.ThrowIf(gaps == Gaps.Pairwise && !HasRepeats, "gaps",
            "Independent groups lose only their own missing values. Set paired to true, or leave gaps out.");
        string[] names = Factorial?.GroupNames ?? Inputs.Groups.NamesOf(groups);
        Contrasts = Factorial?.Contrasts() ?? Contrast.Choose(names, choice);
        Pairs = [.. Contrasts.Select(contrast => (contrast.Terms[0].Group, contrast.Terms[^1].Group))];

        if (groups[0].Summarised is not null)
        {
            InputException.ThrowIf(HasRepeats, "factorial", "A repeated factor needs each group's plain values.");
            Columns = [.. groups.Select((group, stream) => new Column(group.Summarised!, stream))];
            Groups = [.. names.Zip(Columns, (name, column) => new Group(name, column.Sample))];
            compared = [.. Contrasts.Select(contrast => Array.ConvertAll(contrast.Terms, term => Columns[term.Group]))];
            return;
        }

        var values = RoundingTwins.Merge(Inputs.Groups.ValuesOf(groups, repetition), warnings);
        int[] setOf = Factorial?.SetOf ?? SetsOfParticipants(values.Length, Paired ? Links(Contrasts) : []);
        if (gaps == Gaps.Pairwise || (gaps is null && Factorial is { HasRepeats: true }))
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

    /// <summary>Null unless the groups are the cells of two crossed factors.</summary>
    public Factorial? Factorial { get; }

    /// <summary>Whether all the groups of each comparison are the same participants.</summary>
    public bool Paired { get; }

    /// <summary>Whether any groups are the same participants, as they also are in a mixed design.</summary>
    public bool HasRepeats { get; }

    public bool IsPairwise => pairwise is not null;

    /// <summary>Whether some comparisons may lack participants whom their groups have.</summary>
    internal bool HasGaps => pairwise is { HasGaps: true };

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
        return new(both[0].Sample, both[1].Sample, both[0].IsPairedWith(both[1]));
    }

    /// <summary>"n = 12 and 14", or "10 pairs".</summary>
    public string SizesOf(int comparison)
    {
        var columns = compared[comparison];
        if (Paired && columns.Length == 2) return Prose.Count(columns[0].Sample.N, "pair");
        if (HasRepeats) return Prose.Count(ParticipantsIn(comparison), "participant");
        return Factorial is null ? Prose.Sizes(columns.Select(column => column.Sample.N)) : Prose.Sizes([ParticipantsIn(comparison)]);
    }

    /// <summary>How many participants a comparison rests on, in all its groups together.</summary>
    public long ParticipantsIn(int comparison) =>
        compared[comparison].DistinctBy(column => column.Stream).Sum(column => column.Sample.N);

    /// <summary>"treated minus control".</summary>
    public string DirectionOf((int X, int Y) pair, bool isRelative = false) =>
        $"{Groups[pair.X].Name} {(isRelative ? "relative to" : "minus")} {Groups[pair.Y].Name}";

    /// <summary>The same design with each contrast's positive weights summing to 1, as a standardised effect needs.</summary>
    internal ContrastDesign AtUnitScale(Warnings warnings)
    {
        string[] names = [.. Groups.Select(group => group.Name)];
        string[] places = [.. Contrasts.Index().Where(one => one.Item is { Weights: not null, HasUnitScale: false })
            .Select(one => $"comparisons[{one.Index}]")];
        if (places.Length == 0) return this;

        warnings.About(places).Add(WarningCode.Substituted,
            "The weights were rescaled so that the positive ones sum to 1, which puts d on its usual scale. " +
            "Set textbook to true to use them as given.");
        var rescaled = (ContrastDesign)MemberwiseClone();
        rescaled.Contrasts = [.. Contrasts.Select(contrast => contrast.AtUnitScale(names))];
        return rescaled;
    }

    /// <summary>The groups' indices as a figure shows them: those of the same participants side by side.</summary>
    internal int[] Order => field ??= Factorial?.Order ?? SideBySide([.. Columns.Select(column => column.Stream)]);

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
