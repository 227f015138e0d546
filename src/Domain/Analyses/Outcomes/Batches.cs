using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>What is done with each outcome, and which resampled means that needs.</summary>
/// <param name="Averaged">The columns of a comparison whose means are resampled.</param>
/// <param name="CostOf">Of one comparison, if it draws its own resamples.</param>
internal sealed record OutcomeStep(
    Resampler Resampler, Func<Comparison, Column[]> Averaged, bool NeedsSpreads, Func<Comparison, Cost> CostOf);

/// <summary>A few outcomes, ready to be worked on.</summary>
/// <param name="Start">The index of the first among the estimable outcomes.</param>
/// <param name="Reading">For each comparison, what reading its values warned of.</param>
internal sealed record Batch(int Start, Comparison[] Comparisons, Warnings[] Reading, Compute Compute);

/// <summary>
/// Takes a step through the outcomes a few at a time, so that only their replicates are ever held. The
/// means of those that share their draws are summed together.
/// </summary>
internal sealed class Batches
{
    // With fewer outcomes a matrix of counts saves no time, and beyond these sizes it takes too much memory.
    private const int FewestForMatrix = 50;
    private const int MostResamplesForMatrix = 100_000;
    private const double MostCounts = 1 << 26;

    // Of making an outcome's samples and judging them.
    private static readonly Rate Reading = new(Fixed: 3000, Each: 50);

    private readonly OutcomesDesign design;
    private readonly EffectOptions options;
    private readonly OutcomeStep step;
    private readonly bool usesMatrices;
    private readonly Cost ofOutcomes;

    public Batches(OutcomesDesign design, EffectOptions options, OutcomeStep step)
    {
        this.design = design;
        this.options = options;
        this.step = step;
        usesMatrices = AreMatricesWorthwhile();

        // The cost depends on the sizes or the kind of summary alone, so one outcome stands for all that are like it.
        (long, long, bool) KindOf(Outcome outcome) => outcome.HasValues
            ? (outcome.Nx, outcome.Ny, design.Shares(outcome))
            : (-1, outcome.X.Summarised!.Summary!.Kind, outcome.Of.Margin is null);

        var kinds = design.Estimable.Select(outcome => (outcome, Kind: KindOf(outcome))).AggregateBy(
            one => one.Kind, (First: (Outcome?)null, Count: 0), (alike, one) => (alike.First ?? one.outcome, alike.Count + 1));
        ofOutcomes = Cost.InTurn(kinds.Select(alike => CostOf(alike.Value.First!).Repeated(alike.Value.Count)));
    }

    public Cost Cost
    {
        get
        {
            int heldAtOnce = Math.Min(design.Estimable.Length, BatchSize * Cost.ThreadsAtOnce);
            var working = ofOutcomes with { Bytes = heldAtOnce * ofOutcomes.Bytes };
            if (!usesMatrices) return working;
            return working + Cost.Sum(design.Participants.Select(n => CountMatrix.CostOf(n, step.Resampler)));
        }
    }

    private int BatchSize => usesMatrices ? CountMatrix.PanelWidth : 1;

    public void Run(Compute compute, Action<Batch> work)
    {
        var drawing = step.Resampler.On(compute);
        CountMatrix[] matrices = usesMatrices
            ? [.. design.Participants.Select((n, stream) => new CountMatrix(drawing, stream, n))]
            : [];
        int batches = (design.Estimable.Length + BatchSize - 1) / BatchSize;
        compute.ForNested(batches, ofOutcomes.Seconds / batches, (inner, batch) =>
        {
            using var sums = usesMatrices ? new SummedColumns(matrices) : null;
            work(Prepare(batch * BatchSize, sums, inner));
        });
    }

    private bool AreMatricesWorthwhile()
    {
        var resampler = step.Resampler;
        Outcome[] sharing = [.. design.Estimable.Where(design.Shares).Take(FewestForMatrix)];
        if (sharing.Length < FewestForMatrix || resampler.Kind != ResamplingKind.Classic) return false;
        if (resampler.Count is 0 or > MostResamplesForMatrix) return false;
        if (design.Participants.Max() > CountMatrix.MostParticipants) return false;
        if ((double)resampler.Count * design.Participants.Sum() > MostCounts) return false;
        return sharing.Any(outcome => step.Averaged(Compare(outcome, new Warnings())).Length > 0);
    }

    private Batch Prepare(int start, SummedColumns? sums, Compute compute)
    {
        var reading = new Warnings[Math.Min(BatchSize, design.Estimable.Length - start)];
        var comparisons = new Comparison[reading.Length];
        for (int i = 0; i < reading.Length; i++) comparisons[i] = Compare(design.Estimable[start + i], reading[i] = new(), sums);
        sums?.Add(comparisons.Where(comparison => comparison.X.Sums is not null).SelectMany(step.Averaged), step.NeedsSpreads,
            compute);
        return new(start, comparisons, reading, compute);
    }

    private Comparison Compare(Outcome outcome, Warnings warnings, SummedColumns? sums = null)
    {
        var (x, y) = Column.Of(outcome.Read(warnings));
        Column Placed(Column column) => design.Shares(outcome) ? column with { Linked = true, Sums = sums } : column;

        return new(Placed(x), Placed(y!), mu: 0, options) { Among = design.Estimable.Length };
    }

    private Cost CostOf(Outcome outcome)
    {
        var comparison = Compare(outcome, new Warnings());
        var reading = Cost.Nanoseconds(Reading.Nanoseconds(comparison.RowCount));
        var alone = (outcome.HasValues ? reading + comparison.Samples.SortingCost : default) + step.CostOf(comparison);
        if (!usesMatrices || !design.Shares(outcome)) return alone;

        double SavedOn(Column column) =>
            MomentEstimator.SecondsSavedBySums(column.Count, step.Resampler, step.NeedsSpreads);

        return alone with { Seconds = alone.Seconds - step.Averaged(comparison).Sum(SavedOn) };
    }
}
