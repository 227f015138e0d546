using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.EffectSizes.FromSummary;

internal sealed class FromSummaryAnalysis : Analysis<FromSummaryRequest, FromSummaryResponse>
{
    private const string Forms = "Give x and y as {mean, standardDeviation, n}; or t with nx and ny; or t with n.";

    private static readonly Cost CostPerEffect = new(Seconds: 1e-4);

    public override string Route => "effect-sizes/from-summary";

    public override Topic Topic => Topic.EffectSizes;

    public override string Title => "Effect sizes from means and standard deviations, or from t";

    public override string Description => $"For results taken from a paper, without the raw data. {Forms} The intervals are exact.";

    protected override Work<FromSummaryResponse> Plan(FromSummaryRequest request, Warnings warnings)
    {
        var intervals = new IntervalOptions(request.Interval, request.ToLevel());
        intervals.RefuseResampling("Without the raw data, intervals");
        InputException.ThrowIf(request is { T: not null, Variance: VarianceKind.Unequal }, "variance",
            "t alone does not say how the variances differ. Give x and y, or leave variance out.");

        var options = new EffectOptions(request.Variance, request.BiasCorrection, request.Control);
        var source = SourceOf(request, options);
        var effects = source.Resolve(request.Effects, warnings);
        InputException.ThrowIf(effects.Length == 0, "effects", "Name at least one effect, or leave the field out.");

        return new(effects.Length * CostPerEffect, Resampled: false, _ =>
        {
            var results = source.Estimate(effects, intervals, warnings);
            string subject = request.T is { } t ? $"t = {t}" : "x minus y";
            return new FromSummaryResponse
            {
                Summary = new EffectSentence(source.Design, options, intervals).Of(subject, source.Sizes, results),
                Effects = results.ToDictionary(result => result.Effect.Name, result => result.Estimate),
            };
        });
    }

    private static SummaryEffects SourceOf(FromSummaryRequest request, EffectOptions options) => request switch
    {
        { X: { } x, Y: { } y, T: null, Nx: null, Ny: null, N: null } => SummaryEffects.OfSummaries(x, y, options),
        { X: null, Y: null, T: { } t, Nx: { } nx, Ny: { } ny, N: null } => SummaryEffects.OfT(t, nx, ny, options),
        { X: null, Y: null, T: { } t, Nx: null, Ny: null, N: { } n } => SummaryEffects.OfT(t, n, options),
        _ => throw new InputException(WrongField(request), Forms),
    };

    private static string WrongField(FromSummaryRequest request) => request switch
    {
        { X: null, Y: null, T: null, Nx: null, Ny: null, N: null } or { X: null, Y: not null } => "x",
        { X: not null, Y: null } => "y",
        { X: not null, T: not null } or { X: null, T: null } => "t",
        { N: not null } or { Nx: null, Ny: null } => "n",
        { Nx: not null, Ny: null } => "ny",
        _ => "nx",
    };
}
