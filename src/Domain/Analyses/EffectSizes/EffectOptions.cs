namespace EstimationApi.Domain.Analyses.EffectSizes;

public enum VarianceKind { Equal, Unequal }

public enum BiasCorrection { Exact, Approximate }

public enum Control { X, Y }

public sealed record EffectOptions(
    VarianceKind Variance = VarianceKind.Equal, BiasCorrection BiasCorrection = BiasCorrection.Exact, Control Control = Control.X);
