using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Decisions;

/// <summary>The p-values of the two one-sided tests against a value.</summary>
/// <param name="Below">That the effect is at most the value: the tail whose lower bound it is.</param>
/// <param name="Above">That the effect is at least the value.</param>
internal readonly record struct Tails(double Below, double Above)
{
    public static Tails FromBelow(double below) => new(below, 1 - below);

    public static Tails OfT(double t, double df)
    {
        double outer = Student.TwoSidedP(t, df) / 2;
        return t < 0 ? new(outer, 1 - outer) : new(1 - outer, outer);
    }
}

/// <summary>One estimate's interval at every level: all that a margin needs to judge it.</summary>
/// <param name="At">A null bound is an infinite one.</param>
internal sealed record IntervalFamily(Func<ConfidenceLevel, IntervalEstimate> At)
{
    // A search covers these normal scores, so tails down to 6e-16, and finds one to about 1e-10.
    private const double NearestScore = 1e-6;
    private const double FarthestScore = 8;
    private const int Halvings = 36;

    /// <summary>A formula for the tails of the interval at a level; without one they are searched for.</summary>
    public Func<ConfidenceLevel, double, Tails>? Formula { get; init; }

    /// <summary>The least tail that its bounds can hold, as with few resamples or few ranks.</summary>
    public double LeastTail { get; init; }

    /// <summary>What judging takes at most, given the cost of one interval.</summary>
    public static Cost CostOfSearch(Cost interval) => interval.Repeated(2 * (Halvings + 2) + 2);

    /// <param name="read">Reads the quantity's interval with a resampler. Left out, in the usual way.</param>
    /// <param name="isPlain">False if that reading moves the bounds of the resampler's kind.</param>
    public static IntervalFamily Of(
        Quantity quantity, Resampler resampler, Func<Resampler, IntervalEstimate>? read = null, bool isPlain = true)
    {
        read ??= at => at.Estimate(quantity, subject: "", nullValue: null, new Warnings());
        IntervalEstimate At(ConfidenceLevel level) =>
            read(resampler with { Options = resampler.Options with { Level = level } });
        Tails TailsAt(ConfidenceLevel level, double value) =>
            Tails.FromBelow(new BootstrapDistribution(quantity).TailAt(value, resampler.Options.Kind, level));

        return new(At)
        {
            Formula = isPlain && !resampler.IsRobust ? TailsAt : null,
            LeastTail = resampler.Count > 0 ? Prose.LeastPValue(resampler.Count) : 0,
        };
    }

    /// <summary>That of an increasing function of the estimate.</summary>
    public IntervalFamily Converted(Func<IntervalEstimate, IntervalEstimate> convert, Func<double, double> back) =>
        new(level => convert(At(level)))
        {
            Formula = Formula is { } formula ? (level, value) => formula(level, back(value)) : null,
            LeastTail = LeastTail,
        };

    public Tails TailsAt(ConfidenceLevel level, double value)
    {
        var tails = Formula?.Invoke(level, value) ?? Search(value);
        return new(Math.Clamp(tails.Below, LeastTail, 1), Math.Clamp(tails.Above, LeastTail, 1));
    }

    private Tails Search(double value)
    {
        var narrowest = AtScore(NearestScore);
        if (narrowest.Lower > value) return Tails.FromBelow(LeastTailWith(bounds => bounds.Lower > value));
        if (!(narrowest.Upper < value)) return Tails.FromBelow(0.5);

        double above = LeastTailWith(bounds => bounds.Upper < value);
        return new(1 - above, above);
    }

    // By bisection, because bounds read from resamples move in steps.
    private double LeastTailWith(Func<IntervalEstimate, bool> clears)
    {
        double cleared = NearestScore;
        double failed = FarthestScore;
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (cleared + failed) / 2;
            if (clears(AtScore(middle))) cleared = middle;
            else failed = middle;
        }
        return Gaussian.Cdf(-cleared);
    }

    private IntervalEstimate AtScore(double z) => At(ConfidenceLevel.Leaving(Gaussian.Cdf(-z)));
}
