using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>What a request says of all its outcomes.</summary>
public sealed record OutcomeOptions(IntervalOptions Intervals)
{
    public bool Paired { get; init; }

    /// <summary>Whether position i of x is one participant in every outcome, and so of y.</summary>
    public bool Linked { get; init; }

    public ComparisonChoice Choice { get; init; } = new();

    /// <summary>What the samples x and y are called.</summary>
    public (string X, string Y) Names { get; init; } = ("x", "y");

    /// <summary>The arms' intended shares of the units; null if the split is not to be tested.</summary>
    public double[]? Allocation { get; init; }
}

/// <summary>Checks a request's outcomes, and gives all segments of one outcome the same arms and comparisons.</summary>
internal sealed class SegmentReader(IReadOnlyList<OutcomeInput> inputs, OutcomeOptions options, Repetition repetition)
{
    private static readonly (int, int)[] XAgainstY = [(0, 1)];

    private readonly string[]?[] namesOfGroups = new string[]?[inputs.Count];
    private (string[] Arms, (int X, int Y)[] Pairs) latest = ([], []);
    private long rows;

    /// <summary>By outcome and then by segment, each in order of first appearance.</summary>
    public OutcomeSegment[] Read()
    {
        string[] fullest = [];
        for (int i = 0; i < inputs.Count; i++)
        {
            namesOfGroups[i] = NamesOfGroups(i);
            if (namesOfGroups[i]?.Length > fullest.Length) fullest = namesOfGroups[i]!;
        }

        var segments = new List<OutcomeSegment>(inputs.Count);
        foreach (var outcome in Enumerable.Range(0, inputs.Count).GroupBy(i => Given(inputs[i].Name) ?? $"outcome {i + 1}"))
        {
            RefuseRepeats(outcome);
            string[] arms = ArmsOf(outcome, fullest);
            foreach (int i in outcome) segments.Add(Read(i, outcome.Key, arms));
        }
        return [.. segments];
    }

    private static string? Given(string? label) => string.IsNullOrWhiteSpace(label) ? null : label;

    private string[]? NamesOfGroups(int index)
    {
        var input = inputs[index];
        if (input.Groups is not { } groups)
        {
            if (input.X is not null && input.Y is not null) return null;
            throw new InputException(
                $"outcomes[{index}].{(input.X is null ? "x" : "y")}", "This field is required. Give x and y, or groups.");
        }
        if ((input.X ?? input.Y ?? input.XCounts ?? input.YCounts) is not null)
            throw new InputException($"outcomes[{index}].groups", "Give x and y, or groups, but not both.");
        InputException.ThrowIf(options.Linked, "linked", "Only outcomes that have x and y can be linked. Leave linked out.");

        bool isAsBefore = index > 0 && namesOfGroups[index - 1]?.Length == groups.Length;
        for (int i = 0; isAsBefore && i < groups.Length; i++) isAsBefore = groups[i].Name == namesOfGroups[index - 1]![i];
        return isAsBefore
            ? namesOfGroups[index - 1]
            : Names.OfItems([.. groups.Select(group => group.Name)], $"outcomes[{index}].groups", "group");
    }

    private void RefuseRepeats(IGrouping<string, int> outcome)
    {
        if (outcome.Count() == 1) return;
        var seen = new HashSet<string?>();
        foreach (int i in outcome.Where(i => !seen.Add(Given(inputs[i].Segment))))
        {
            string where = Given(inputs[i].Segment) is { } segment ? $" in \"{segment}\"" : "";
            throw new InputException(
                $"outcomes[{i}].name", $"\"{outcome.Key}\" already names an earlier outcome{where}. Give each its own name.");
        }
    }

    // The fullest list gives the order, so that another arm never becomes the control where that is absent.
    private string[] ArmsOf(IEnumerable<int> outcome, string[] fullestOfAll)
    {
        if (fullestOfAll.Length == 0) return [];
        var lists = outcome.Select(i => namesOfGroups[i]).OfType<string[]>().Distinct().OrderByDescending(names => names.Length);
        string[] own = [.. lists.SelectMany(names => names).Distinct()];
        return own.Length < fullestOfAll.Length && !own.Except(fullestOfAll).Any() ? fullestOfAll : own;
    }

    private OutcomeSegment Read(int index, string name, string[] armNames)
    {
        var input = inputs[index];
        var pairs = input.Groups is null ? XAgainstY : PairsAmong(armNames, index);
        rows += Math.Max(pairs.Length, armNames.Length - 1);
        if (rows > OutcomesDesign.MostOutcomes)
        {
            throw new InputException("outcomes",
                $"The outcomes, segments and comparisons make over {OutcomesDesign.MostOutcomes:N0} rows. Send fewer of them.");
        }

        var arms = input.Groups is null ? SamplesOf(input, index) : InOrder(GroupsOf(input.Groups, index), armNames);
        return new(index, name, Given(input.Segment), arms, pairs, MarginOf(input, index));
    }

    private (int X, int Y)[] PairsAmong(string[] arms, int index)
    {
        if (arms.Length < 2) throw new InputException($"outcomes[{index}].groups", "A comparison needs at least two groups.");
        if (!arms.AsSpan().SequenceEqual(latest.Arms)) latest = (arms, options.Choice.PairsAmong(arms));
        return latest.Pairs;
    }

    private Margin? MarginOf(OutcomeInput input, int index)
    {
        try
        {
            return Margin.From(input.Margin, options.Intervals);
        }
        catch (InputException refusal)
        {
            throw refusal.MovedFrom("margin", to: $"outcomes[{index}].margin");
        }
    }

    private Arm[] SamplesOf(OutcomeInput input, int index)
    {
        var (x, y) = (input.X!, input.Y!);
        if (input.XCounts is null && input.YCounts is null) return [new(options.Names.X, x), new(options.Names.Y, y)];
        RawValues[] counted =
            [repetition.Counting(x, input.XCounts, $"outcomes[{index}].x"), repetition.Counting(y, input.YCounts, $"outcomes[{index}].y")];
        return WrittenOut(counted, [options.Names.X, options.Names.Y]);
    }

    private Arm[] GroupsOf(GroupInput[] groups, int index)
    {
        string[] names = namesOfGroups[index]!;
        string PlaceOf(int group) => $"outcomes[{index}].groups[{group}]";
        if (Array.TrueForAll(groups, group => group.IsPlainValues))
        {
            RawValues[] values =
                [.. groups.Select((group, i) => repetition.Counting(group.Values, group.Counts, $"{PlaceOf(i)}.values"))];
            if (options.Paired && values.Length > 0) Samples.RefuseUnequalLengths(values);
            return values.Any(one => one.Counts is not null)
                ? WrittenOut(values, names)
                : [.. names.Zip(groups, (name, group) => new Arm(name, group.Values))];
        }

        GroupForms.RefusePairs(options.Paired);
        var samples = GroupForms.Summarise(groups, PlaceOf, options.Intervals, repetition, fewest: 0);
        var arms = new Arm[groups.Length];
        for (int i = 0; i < arms.Length; i++) arms[i] = new(names[i], [], samples[i]);
        return arms;
    }

    private Arm[] WrittenOut(RawValues[] counted, string[] names)
    {
        var all = options.Paired ? Repetition.WrittenOut(counted) : counted.SelectMany(one => Repetition.WrittenOut(one));
        return [.. names.Zip(all, (name, one) => new Arm(name, one.Values))];
    }

    private static Arm[] InOrder(Arm[] given, string[] names)
    {
        bool isInOrder = given.Length == names.Length;
        for (int i = 0; isInOrder && i < given.Length; i++) isInOrder = given[i].Name == names[i];
        if (isInOrder) return given;
        var byName = given.ToDictionary(arm => arm.Name);
        return Array.ConvertAll(names, name => byName.GetValueOrDefault(name) ?? new(name, []));
    }
}
