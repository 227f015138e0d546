namespace EstimationApi.Domain.Estimators;

public enum Measure { Spearman, Pearson, Winsorized, Skipped, LeastSquaresSlope, TheilSenSlope }
