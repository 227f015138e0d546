using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>Outcomes, and which of their values come from one participant.</summary>
public sealed class OutcomesDesign
{
    public const int MostOutcomes = 100_000;

    /// <param name="linked">Whether position i of x is one participant in every outcome, and so of y.</param>
    public OutcomesDesign(
        IReadOnlyList<OutcomeInput> outcomes, bool paired, bool linked, Warnings warnings, Repetition repetition)
    {
        InputException.ThrowIf(outcomes.Count == 0, "outcomes",
            "Give at least one outcome, as {\"name\": \"weight\", \"x\": [4, 6, 5], \"y\": [1, 3, 2]}.");
        InputException.ThrowIf(outcomes.Count > MostOutcomes, "outcomes",
            $"Too long: it may have at most {Prose.Count(MostOutcomes, "outcome")}.");
        string[] names = Names.OfItems([.. outcomes.Select(outcome => outcome.Name)], "outcomes", "outcome");

        if (linked) RequireSharedCounts(outcomes);
        outcomes = [.. outcomes.Select((outcome, i) => outcome.WrittenOut($"outcomes[{i}]", paired, repetition))];
        Paired = paired;
        Linked = linked;
        LengthOfX = outcomes[0].X.Length;
        LengthOfY = outcomes[0].Y.Length;
        InputException.ThrowIfAny(outcomes.SelectMany(WrongLengths).Take(InputException.MostListed));

        Outcomes = [.. names.Zip(outcomes, (name, outcome) => new Outcome(name, outcome, paired))];
        Estimable = Array.FindAll(Outcomes, outcome => outcome.HasEnough);
        WarnOfGaps(warnings);
    }

    public bool Paired { get; }

    public bool Linked { get; }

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

    private IEnumerable<InputError> WrongLengths(OutcomeInput outcome, int index)
    {
        const string Advice = "write null for a missing one.";
        InputError Unlinked(string sample, int length, int first) => new(
            $"outcomes[{index}].{sample}",
            $"Has {Prose.Count(length, "value")}, but outcomes[0].{sample} has {first}. " +
            $"Linked outcomes need one value a participant; {Advice}");

        if (Linked && outcome.X.Length != LengthOfX) yield return Unlinked("x", outcome.X.Length, LengthOfX);
        if (Linked && outcome.Y.Length != LengthOfY) yield return Unlinked("y", outcome.Y.Length, LengthOfY);
        if (!Paired || outcome.X.Length == outcome.Y.Length) yield break;
        yield return new(
            $"outcomes[{index}].y",
            $"Has {Prose.Count(outcome.Y.Length, "value")}, but its x has {outcome.X.Length}. " +
            $"Pairs need one value in each; {Advice}");
    }

    private void WarnOfGaps(Warnings warnings)
    {
        void Warn(WarningCode code, string before, Func<Outcome, bool> fits)
        {
            int[] indices = IndicesOf(fits);
            string names = Names.Some(Array.ConvertAll(indices, i => Outcomes[i].Name));
            warnings.About(indices.Select(i => $"outcomes[{i}]")).Add(code, $"{before} {names}.");
        }

        long dropped = Outcomes.Sum(outcome => (long)outcome.Dropped);
        if (dropped > 0)
        {
            string what = Paired
                ? $"{Prose.Count(dropped, "pair")} with a missing value"
                : Prose.Count(dropped, "missing value");
            Warn(WarningCode.MissingValues, $"Dropped {what} from", outcome => outcome.Dropped > 0);
        }
        if (Estimable.Length == Outcomes.Length) return;
        Warn(WarningCode.Undefined, "A sample has fewer than 2 values, so there is no estimate for", outcome => !outcome.HasEnough);
    }
}
