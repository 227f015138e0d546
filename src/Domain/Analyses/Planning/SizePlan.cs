using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>Finds the least size that meets a target, and what that size and those around it buy.</summary>
public sealed class SizePlan
{
    // The curve runs from a quarter of the answer to twice it, and has the answer besides.
    private const double CurveStart = 0.25;
    private const double CurveEnd = 2;
    private const int CurveSteps = 48;

    // Doubling and halving try about so many sizes, each for one number of the three.
    private const int SizesSearched = 8;

    private readonly PlannedStudy study;
    private readonly Target target;
    private readonly ConfidenceLevel level;
    private readonly bool mayWiden;

    public SizePlan(Assumptions assumptions, Target target, ConfidenceLevel level)
    {
        this.target = target;
        this.level = level;
        mayWiden = !assumptions.Textbook && assumptions.Effect != PlannedEffect.RiskDifference;
        target.Check(level);
        study = PlannedStudy.From(assumptions, level);
        study.Check(target);
        InputException.ThrowIf(target.N < study.LeastSize, "n",
            $"The interval of {study.Title} needs an n of at least {study.LeastSize}.");
        RefuseUnreachableTarget();
    }

    public Cost Cost => new(Seconds: (CurveSteps + SizesSearched) * study.SecondsPerSize);

    public PlanningResult Run(Compute compute, Warnings warnings)
    {
        long n = target.N ?? LeastSufficientSize(compute);
        if (study.DoubtAt(n) is { } doubt) warnings.Add(WarningCode.SmallSample, doubt);

        var curve = compute.Map(SizesAround(n), study.SecondsPerSize, At);
        return new()
        {
            Answer = curve.Single(size => size.N == n),
            Curve = curve,
            Target = target,
            Level = level,
            Design = study.Design,
            ShareExceeding = study.ShareExceeding(n),
            MayWiden = mayWiden,
            Title = study.Title,
            Assumed = [.. study.Assumed],
        };
    }

    // Here and not in the search, so that a job is refused before it is stored.
    private void RefuseUnreachableTarget()
    {
        if (target.N is not null || target.IsMetBy(study, Target.LargestSize)) return;

        var most = At(Target.LargestSize);
        string even = $"Even n = {Target.LargestSize:N0} gives";
        if (target.Power is not null)
        {
            throw new InputException("power",
                $"{even} a power of only {Prose.Number(most.Power)}. Ask for less, or assume a larger effect.");
        }
        double margin = most.AssuredMarginOfError ?? most.MarginOfError;
        throw new InputException("marginOfError", $"{even} a margin of {Prose.Number(margin)}. Ask for a wider one.");
    }

    private long LeastSufficientSize(Compute compute)
    {
        bool Suffices(long n)
        {
            compute.Checkpoint();
            return target.IsMetBy(study, n);
        }

        long tooFew = study.LeastSize - 1;
        long enough = study.LeastSize;
        while (enough < Target.LargestSize && !Suffices(enough))
        {
            tooFew = enough;
            enough = Math.Min(2 * enough, Target.LargestSize);
        }
        while (enough - tooFew > 1)
        {
            long middle = (tooFew + enough) / 2;
            if (Suffices(middle)) enough = middle;
            else tooFew = middle;
        }
        return enough;
    }

    private long[] SizesAround(long n)
    {
        double first = Math.Max(study.LeastSize, Math.Ceiling(CurveStart * n));
        double step = (CurveEnd * n - first) / CurveSteps;
        var sizes = Enumerable.Range(0, CurveSteps + 1).Select(i => (long)Math.Round(first + i * step));
        return [.. sizes.Append(n).Distinct().Order()];
    }

    private PlannedSize At(long n) => new()
    {
        N = n,
        Total = study.Design == PlannedDesign.Independent ? 2 * n : n,
        MarginOfError = study.Margin(n),
        AssuredMarginOfError = target.Assurance is { } assurance ? study.AssuredMargin(n, assurance) : null,
        Power = study.HasPower ? study.Power(n) : null,
    };
}
