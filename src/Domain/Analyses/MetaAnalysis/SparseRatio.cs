using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>One ratio for studies with few events: Mantel and Haenszel's estimate, with the stratified score interval.</summary>
internal sealed class SparseRatio
{
    private const int FewestEvents = 10;

    // A score interval's bound at this z is the ratio that expects half an event in an arm that has none.
    private static readonly double ScoreOfHalfAnEvent = Math.Sqrt(0.5);

    private readonly IndependentRisks[] studies;
    private readonly CountRatio ratio;
    private readonly IntervalFamily common;

    public SparseRatio(IndependentRisks[] studies, CountRatio ratio)
    {
        this.studies = studies;
        this.ratio = ratio;
        var terms = Array.ConvertAll(studies, study => ratio.Terms(study.X, study.Y));
        double over = terms.Sum(term => term.Over);
        double under = terms.Sum(term => term.Under);
        common = new ScoreRatio(over, under, 1 / over + 1 / under, ScoreAt).Named(Methods.StratifiedScore).Mapped(Math.Log);
    }

    /// <summary>Infinite if an arm has no events in any study.</summary>
    public double LogEstimate => common.Estimate;

    /// <summary>Whether the events are too few to estimate each study's own true ratio.</summary>
    public bool IsNeeded
    {
        get
        {
            long[][] counts = Array.ConvertAll(studies, study => ratio.Informative(study.X, study.Y));
            bool HasFew(int cell) => counts.Sum(own => own[cell]) < FewestEvents;
            return !double.IsFinite(LogEstimate) || Enumerable.Range(0, counts[0].Length).Any(HasFew);
        }
    }

    /// <summary>The log estimate, or a finite value that stands in for an infinite one.</summary>
    public double Anchor()
    {
        if (double.IsFinite(LogEstimate)) return LogEstimate;
        var (lower, upper) = common.Bounds(Gaussian.Cdf(-ScoreOfHalfAnEvent));
        return LogEstimate > 0 ? lower : upper;
    }

    /// <summary>Each study's share in the estimate, or in its inverse if the estimate is infinite.</summary>
    public double[] Shares()
    {
        var terms = Array.ConvertAll(studies, study => ratio.Terms(study.X, study.Y));
        double[] weights = Array.ConvertAll(terms, term => double.IsPositiveInfinity(LogEstimate) ? term.Over : term.Under);
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>The score interval, widened to hold the mixture's, which allows for differences between studies.</summary>
    public IntervalEstimate Holding(NormalMixture mixture, ConfidenceLevel level)
    {
        var own = common.Bounds(level.Alpha / 2);
        var other = mixture.Bounds(level.Z);
        double lower = Math.Min(LogEstimate, Math.Min(own.Lower, other.Lower));
        double upper = Math.Max(LogEstimate, Math.Max(own.Upper, other.Upper));

        double score = ScoreAt(1);
        bool agree = score * LogEstimate > 0 && score * mixture.Estimate > 0;
        return PoolingScale.Log.Interval(LogEstimate, (lower, upper), Methods.StratifiedScore) with
        {
            StandardError = double.IsFinite(LogEstimate) ? IntervalEstimate.Defined(mixture.Error) : null,
            PValue = agree ? Math.Max(mixture.PValue, 2 * Gaussian.Cdf(-Math.Abs(score))) : 1,
        };
    }

    private double ScoreAt(double trial)
    {
        double logRatio = Math.Log(trial);
        double sum = 0;
        double variance = 0;
        foreach (var study in studies)
        {
            var own = ratio.StepAt(study, logRatio);
            sum += own.Weight * own.Step;
            variance += own.Weight * own.Weight * own.Variance;
        }
        return sum / Math.Sqrt(variance);
    }
}
