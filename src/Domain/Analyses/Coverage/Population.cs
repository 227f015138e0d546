using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <summary>Something to draw samples from, whose statistics are known.</summary>
public abstract class Population
{
    /// <summary>"a log-normal population".</summary>
    public abstract string Title { get; }

    public static Population From(PopulationInput input, Warnings warnings)
    {
        InputException.ThrowIf((input.Distribution is null) == (input.Values is null), "population",
            "Give either a distribution or values.");
        input.RefuseOthersParameters();

        if (input.Values is null) return Named(input);
        var values = Samples.Independent(new(input.Values, "population.values"), warnings);
        return new ListedPopulation(values);
    }

    internal abstract double Draw(ref RandomStream random);

    /// <summary>What <see cref="TrueValue"/> will take.</summary>
    /// <exception cref="InputException">The population has no such value.</exception>
    internal abstract Cost Check(Statistic statistic);

    internal abstract double TrueValue(Statistic statistic);

    private static NamedPopulation Named(PopulationInput input) => input.Distribution switch
    {
        DistributionName.Normal =>
            NamedPopulation.Normal(input.Mean ?? 0, input.StandardDeviation ?? 1),
        DistributionName.LogNormal => NamedPopulation.LogNormal(input.MeanLog ?? 0, input.SdLog ?? 1),
        DistributionName.ChiSquared => new ChiSquaredPopulation(RequiredDf(input)),
        DistributionName.Exponential => NamedPopulation.Exponential(input.Rate ?? 1),
        _ => NamedPopulation.GAndH(input.G ?? 0, input.H ?? 0),
    };

    private static double RequiredDf(PopulationInput input) =>
        input.DegreesOfFreedom ?? throw new InputException(
            "population.degreesOfFreedom", "The chiSquared distribution requires it.");
}
