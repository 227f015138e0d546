namespace EstimationApi.Domain.Effects;

/// <summary>Cohen (1988): the mean difference over the samples' standard deviation.</summary>
internal sealed class CohensD : ClassicD, IFunctionOfD
{
    public override Effect Name => Effect.CohensD;

    public override string Title => "Cohen's d";

    public double FromD(double d, Conversion conversion) => d;

    public double ToD(double value, Conversion conversion) => value;
}
