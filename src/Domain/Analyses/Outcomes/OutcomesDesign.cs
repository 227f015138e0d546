using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>Outcomes, and which of their values come from one participant.</summary>
public sealed class OutcomesDesign
{
    public const int MostOutcomes = 100_000;

    public OutcomesDesign(IReadOnlyList<OutcomeInput> outcomes, OutcomeOptions options, Repetition repetition, Warnings warnings)
    {
        InputException.ThrowIf(outcomes.Count == 0, "outcomes",
            "Give at least one outcome, as {\"name\": \"weight\", \"x\": [4, 6, 5], \"y\": [1, 3, 2]}.");
        InputException.ThrowIf(outcomes.Count > MostOutcomes, "outcomes",
            $"Too long: it may have at most {Prose.Count(MostOutcomes, "outcome")}.");
        if (options.Linked) RequireSharedCounts(outcomes);
        Paired = options.Paired;
        Linked = options.Linked;
        Segments = new SegmentReader(outcomes, options, repetition).Read();
        LengthOfX = Segments[0].Arms[0].Values.Length;
        LengthOfY = Segments[0].Arms[1].Values.Length;
        var ofSamples = Segments.Where(segment => (Paired || Linked) && outcomes[segment.Index].Groups is null);
        InputException.ThrowIfAny(ofSamples.SelectMany(WrongLengths).Take(InputException.MostListed));

        var rows = new List<Outcome>(Segments.Length);
        foreach (var segment in Segments)
            foreach (var (x, y) in segment.Pairs) rows.Add(new(segment, segment.Arms[x], segment.Arms[y], Paired));
        Outcomes = [.. rows];
        Estimable = Array.FindAll(Outcomes, outcome => outcome.HasEnough);
        if (options.Allocation is { } shares) AllocationTests = ScorecardTests.OfAllocation(Segments, shares, warnings);
        WarnOfGaps(warnings);
    }

    public bool Paired { get; }

    public bool Linked { get; }

    internal OutcomeSegment[] Segments { get; }

    /// <summary>Null without an allocation.</summary>
    internal AllocationTest[]? AllocationTests { get; }

    /// <summary>One for each row of the answer.</summary>
    internal Outcome[] Outcomes { get; }

    /// <summary>Those with enough values in each sample.</summary>
    internal Outcome[] Estimable { get; }

    /// <summary>If linked: how many participants each independent set has.</summary>
    internal int[] Participants => Paired ? [LengthOfX] : [LengthOfX, LengthOfY];

    private int LengthOfX { get; }

    private int LengthOfY { get; }

    /// <summary>Whether it is resampled by the draws of participants that outcomes share.</summary>
    internal bool Shares(Outcome outcome) => Linked && outcome.Dropped == 0;

    internal int[] IndicesOf(Func<Outcome, bool> fits) => [.. Enumerable.Range(0, Outcomes.Length).Where(i => fits(Outcomes[i]))];

    private static void RequireSharedCounts(IReadOnlyList<OutcomeInput> outcomes)
    {
        foreach (var (index, outcome) in outcomes.Index())
        {
            string? unequal = null;
            if (!outcome.YCounts.AsSpan().SequenceEqual(outcomes[0].YCounts)) unequal = "yCounts";
            if (!outcome.XCounts.AsSpan().SequenceEqual(outcomes[0].XCounts)) unequal = "xCounts";
            if (unequal is null) continue;
            throw new InputException($"outcomes[{index}].{unequal}",
                $"Linked outcomes have the same participants, so this must equal outcomes[0].{unequal}.");
        }
    }

    private IEnumerable<InputError> WrongLengths(OutcomeSegment outcome)
    {
        var (index, x, y) = (outcome.Index, outcome.Arms[0].Values, outcome.Arms[1].Values);
        const string Advice = "write null for a missing one.";
        InputError Unlinked(string sample, int length, int first) => new(
            $"outcomes[{index}].{sample}",
            $"Has {Prose.Count(length, "value")}, but outcomes[0].{sample} has {first}. " +
            $"Linked outcomes need one value a participant; {Advice}");

        if (Linked && x.Length != LengthOfX) yield return Unlinked("x", x.Length, LengthOfX);
        if (Linked && y.Length != LengthOfY) yield return Unlinked("y", y.Length, LengthOfY);
        if (!Paired || x.Length == y.Length) yield break;
        yield return new(
            $"outcomes[{index}].y",
            $"Has {Prose.Count(y.Length, "value")}, but its x has {x.Length}. " +
            $"Pairs need one value in each; {Advice}");
    }

    private void WarnOfGaps(Warnings warnings)
    {
        void Warn(WarningCode code, string before, Func<Outcome, bool> fits)
        {
            int[] indices = IndicesOf(fits);
            string names = Names.Some(Array.ConvertAll(indices, i => Outcomes[i].Title));
            warnings.About(indices.Select(i => $"outcomes[{i}]")).Add(code, $"{before} {names}.");
        }

        var arms = Segments.SelectMany(segment => segment.Arms);
        GroupForms.WarnOfGaps(arms.Select(arm => arm.Summarised).OfType<Sample>(), warnings);
        long dropped = Paired
            ? Outcomes.Sum(outcome => outcome.Dropped)
            : arms.Sum(arm => arm.Summarised is null ? arm.Values.Length - arm.N : 0);
        if (dropped > 0)
        {
            string what = Paired
                ? $"{Prose.Count(dropped, "pair")} with a missing value"
                : Prose.Count(dropped, "missing value");
            Warn(WarningCode.MissingValues, $"Dropped {what} from", outcome => outcome.Dropped > 0);
        }
        if (Estimable.Length == Outcomes.Length) return;
        Warn(WarningCode.Undefined, "A sample has fewer than 2 values, so there is no estimate for",
            outcome => !outcome.HasEnough);
    }
}
