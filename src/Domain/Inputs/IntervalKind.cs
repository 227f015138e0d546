namespace EstimationApi.Domain.Inputs;

public enum IntervalKind { Auto, Exact, Bootstrap, Percentile, Basic, BiasCorrected, Bca, Studentized, StandardError, Hdi, None }

public enum ResamplingKind { Classic, Bayesian, Wild }

/// <summary>How a request wants its intervals made.</summary>
public sealed record IntervalOptions(
    IntervalKind Kind, ConfidenceLevel Level, ResamplingKind Resampling = ResamplingKind.Classic, int Resamples = 5000, long Seed = 0)
{
    internal bool IsResampled => Kind is not (IntervalKind.Auto or IntervalKind.Exact or IntervalKind.None);

    /// <summary>For an analysis that has only formulas.</summary>
    public void RefuseResampling(string analysis) =>
        InputException.ThrowIf(IsResampled, "interval", $"{analysis} come from formulas, not from resampling. Use auto, exact or none.");
}
