using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

public enum PlannedEffect
{
    [Alias("meandiff")] MeanDifference,
    CohensD,
    RiskDifference,
    [Alias("r")] PearsonR,
}

public enum PlannedDesign { Independent, Paired, OneSample }

/// <summary>What a plan takes to be true. Each part has the name of the request's field.</summary>
public sealed record Assumptions
{
    public PlannedEffect Effect { get; init; }

    public PlannedDesign Design { get; init; }

    public double? Expected { get; init; }

    public double? StandardDeviation { get; init; }

    public double? Correlation { get; init; }

    public double[]? Proportions { get; init; }

    /// <summary>Whether the study will be analysed by the textbook's methods, and not by the defaults.</summary>
    public bool Textbook { get; init; }

    /// <summary>Refuses each assumption that was given, but is not among these.</summary>
    internal void RefuseAllBut(params string[] taken)
    {
        var given = new Dictionary<string, bool>
        {
            ["design"] = Design != PlannedDesign.Independent,
            ["expected"] = Expected is not null,
            ["standardDeviation"] = StandardDeviation is not null,
            ["correlation"] = Correlation is not null,
            ["proportions"] = Proportions is not null,
        };
        var spare = given.Where(field => field.Value).Select(field => field.Key).Except(taken);
        string message = $"A plan for {Names.Of(Effect)} takes only {Names.All(taken)}. Leave this out.";
        InputException.ThrowIfAny(spare.Select(field => new InputError(field, message)));
    }
}
