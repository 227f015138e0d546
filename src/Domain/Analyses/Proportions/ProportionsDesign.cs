using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>A named group with a yes-or-no outcome: as events and n, or as values.</summary>
public sealed record ProportionInput : IGroupInput
{
    /// <summary>The group's name, unique in the request. Left out, it is "group 1", "group 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>Only with factorial: the group's level of each of the two factors, such as ["drug", "women"].</summary>
    public string[]? Levels { get; init; }

    /// <summary>How many had the event.</summary>
    [Range(0d, Proportion.LargestCount)]
    public long? Events { get; init; }

    /// <summary>How many there are, with the event or without.</summary>
    [Range(1d, Proportion.LargestCount)]
    public long? N { get; init; }

    /// <summary>In place of events and n: 1 or true for the event, 0 or false for none, null if missing.</summary>
    [AllowsMissing, AllowsFlags]
    public double[]? Values { get; init; }

    /// <summary>How often each of values occurs; left out, once. Paired groups share the first one's counts.</summary>
    [Data]
    public double[]? Counts { get; init; }
}

/// <summary>Groups' event rates, which of them are compared, and which are the same participants.</summary>
public sealed class ProportionsDesign
{
    // Groups with one number are the same participants.
    private readonly int[] setOf;

    // Only of groups that were given as values.
    private readonly Sample?[] samples;

    public ProportionsDesign(
        IReadOnlyList<ProportionInput> groups, ComparisonChoice choice, bool paired, Warnings warnings, Repetition repetition)
    {
        InputException.ThrowIf(groups.Count == 0, "groups",
            "Give at least one group, as {\"name\": \"control\", \"events\": 12, \"n\": 60}.");
        Factorial = choice.FactorialOf(groups, paired);
        string[] names = Factorial?.GroupNames ?? Reporting.Names.OfItems([.. groups.Select(group => group.Name)], "groups", "group");
        Names = names;
        Paired = paired && Factorial is null;
        InputException.ThrowIfAny(groups.SelectMany(ErrorsOf).Take(InputException.MostListed));

        bool isAlone = names.Length == 1 && choice is { Listed: null, Reference: null };
        Contrasts = Factorial?.Contrasts()
            ?? (isAlone ? [] : [.. choice.PairsAmong(names).Select(pair => new Contrast(pair, asked: null, names))]);
        Pairs = [.. Contrasts.Select(contrast => (contrast.Terms[0].Group, contrast.Terms[^1].Group))];
        setOf = Factorial?.SetOf ?? ContrastDesign.SetsOfParticipants(names.Length, paired ? Pairs : []);
        if (Factorial is { HasRepeats: true })
        {
            var cells = groups.Select(group =>
                new GroupInput { Name = group.Name, Levels = group.Levels, Values = group.Values!, Counts = group.Counts });
            Repeats = new([.. cells], choice, paired, warnings, repetition: repetition);
        }
        samples = Repeats is null ? SamplesOf(groups, repetition, warnings) : [.. Repeats.Groups.Select(group => group.Sample)];
        Proportions = [.. groups.Zip(samples, (group, sample) => sample is null ? new(group.Events!.Value, group.N!.Value) : Counted(sample))];
    }

    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<Proportion> Proportions { get; }

    public bool Paired { get; }

    /// <summary>Null unless the groups are the cells of two crossed factors.</summary>
    public Factorial? Factorial { get; }

    public IReadOnlyList<Contrast> Contrasts { get; }

    /// <summary>The indices of each comparison's groups.</summary>
    public IReadOnlyList<(int X, int Y)> Pairs { get; }

    /// <summary>For a factorial design with a repeated factor: the participants of each comparison.</summary>
    internal ContrastDesign? Repeats { get; }

    /// <summary>Whether two comparisons have a group, or a set of participants, in common.</summary>
    internal bool SharesParticipants
    {
        get
        {
            int[] sets = [.. Pairs.SelectMany(pair => new[] { setOf[pair.X], setOf[pair.Y] }.Distinct())];
            return sets.Distinct().Count() < sets.Length;
        }
    }

    /// <summary>The groups' indices as a figure shows them: those of the same participants side by side.</summary>
    internal int[] Order => field ??= Factorial?.Order ?? ContrastDesign.SideBySide(setOf);

    internal bool AreSameParticipants(int x, int y) => setOf[x] == setOf[y];

    /// <summary>Of a group that was given as values.</summary>
    internal int RowsOf(int group) => samples[group]!.RowCount;

    internal PairCounts PairsOf(int x, int y) => Repeats?.SamplesOf((x, y)) is { } complete
        ? PairCounts.Of(complete.X, complete.Y!)
        : PairCounts.Of(samples[x]!, samples[y]!);

    internal TwoRisks RisksOf((int X, int Y) pair) => AreSameParticipants(pair.X, pair.Y)
        ? new PairedRisks(PairsOf(pair.X, pair.Y))
        : new IndependentRisks(Proportions[pair.X], Proportions[pair.Y]);

    /// <summary>How many participants a comparison of a factorial design rests on.</summary>
    internal long ParticipantsIn(int comparison) =>
        Repeats?.ParticipantsIn(comparison) ?? Contrasts[comparison].Terms.Sum(term => Proportions[term.Group].N);

    internal static Proportion Counted(Sample sample)
    {
        double events = 0;
        for (int row = 0; row < sample.RowCount; row++) events += sample.CountAt(row) * sample.Rows[row];
        return new((long)events, sample.N);
    }

    private static IEnumerable<InputError> WrongValues(double[] values, string place)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] is 0 or 1 or double.NaN) continue;
            yield return new($"{place}[{i}]", Invariant($"Must be 1 for the event or 0 for none, but is {values[i]}."));
        }
    }

    private IEnumerable<InputError> ErrorsOf(ProportionInput group, int index)
    {
        InputError At(string field, string message) => new($"groups[{index}].{field}", message);

        bool hasCounts = group.Events is not null || group.N is not null;
        if (group.Values is not null && hasCounts) return [At("values", "Give values, or events and n, but not both.")];
        if (group.Values is not null) return WrongValues(group.Values, $"groups[{index}].values");
        if (group.Counts is not null) return [At("counts", "Counts go with values. Give those too, or only events and n.")];
        if (Paired || Factorial is { HasRepeats: true }) return [At("values", "Pairs need each participant's 0 or 1: totals do not say who changed.")];
        if (!hasCounts) return [At("values", "Give events and n, or values.")];
        if (group.Events is null) return [At("events", "Give how many had the event, beside n.")];
        if (group.N is null) return [At("n", "Give how many there are in all, beside events.")];
        if (group.Events <= group.N) return [];
        return [At("events", Invariant($"Cannot be more than n, which counts everyone: {group.Events} of {group.N}."))];
    }

    private Sample?[] SamplesOf(IReadOnlyList<ProportionInput> groups, Repetition repetition, Warnings warnings)
    {
        RawValues RawValuesOf(int group) =>
            repetition.Counting(groups[group].Values!, groups[group].Counts, $"groups[{group}].values");

        var read = new Sample?[groups.Count];
        var given = Enumerable.Range(0, groups.Count).Where(group => groups[group].Values is not null);
        foreach (var set in given.GroupBy(group => setOf[group]))
        {
            RawValues[] raw = [.. set.Select(RawValuesOf)];
            var together = Samples.Comparable(raw, paired: raw.Length > 1, warnings, minimum: 1);
            foreach (var (group, sample) in set.Zip(together)) read[group] = sample;
        }
        return read;
    }
}
