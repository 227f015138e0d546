using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

public enum MetaMethod
{
    Reml,
    [Alias("dl")] DerSimonianLaird,
    Fixed,
}

/// <summary>How to pool.</summary>
/// <param name="HartungKnapp">Null for the default, which averages over τ² and weighs no study by its own result.</param>
public sealed record PoolingOptions(MetaMethod Method, bool? HartungKnapp, ConfidenceLevel Level, bool Textbook)
{
    /// <summary>Whether each study is weighed by its own variance, and τ² is taken at its estimate.</summary>
    public bool IsClassic => HartungKnapp is not null;

    public static PoolingOptions From(MetaMethod method, bool? hartungKnapp, ConfidenceLevel level, bool textbook = false)
    {
        bool isRandom = method != MetaMethod.Fixed;
        InputException.ThrowIf(hartungKnapp == true && !isRandom, "hartungKnapp",
            "This adjusts a random-effects interval. Leave it out, or choose another method than fixed.");
        return new(method, hartungKnapp ?? (textbook ? isRandom : null), level, textbook);
    }

    /// <summary>"random effects by REML, Hartung-Knapp interval".</summary>
    public string WordsFor(IntervalMethod interval)
    {
        bool isSparse = interval == Methods.StratifiedScore;
        if (Method == MetaMethod.Fixed)
            return isSparse ? "fixed effect by Mantel-Haenszel, widened stratified score interval" : "fixed effect";
        if (isSparse) return "Mantel-Haenszel estimate, stratified score interval widened for random effects";

        string estimator = Method == MetaMethod.Reml ? "REML" : "DerSimonian-Laird";
        return $"random effects by {estimator}, {interval.Title} interval";
    }

    internal PoolingOptions AsFixed() => this with { Method = MetaMethod.Fixed, HartungKnapp = IsClassic ? false : null };
}
