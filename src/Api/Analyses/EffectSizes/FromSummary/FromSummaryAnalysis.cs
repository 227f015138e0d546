using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.EffectSizes.FromSummary;

internal sealed class FromSummaryAnalysis : Analysis<FromSummaryRequest, FromSummaryResponse>
{
    private const string Forms = "Give x and y as {mean, standardDeviation, n}; or t with nx and ny; or t with n.";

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

        var (source, sizes) = request switch
        {
            { X: { } x, Y: { } y, T: null, Nx: null, Ny: null, N: null } =>
                (SummaryEffects.Of(x, y, request.Variance), $"n = {x.N:N0} and {y.N:N0}"),
            { X: null, Y: null, T: { } t, Nx: { } nx, Ny: { } ny, N: null } => (SummaryEffects.Of(t, nx, ny), $"n = {nx:N0} and {ny:N0}"),
            { X: null, Y: null, T: { } t, Nx: null, Ny: null, N: { } n } => (SummaryEffects.Of(t, n), $"n = {n:N0}"),
            _ => throw new InputException(WrongField(request), Forms),
        };
        Effect[] effects = source.Resolve(request.Effects, warnings);
        InputException.ThrowIf(effects.Length == 0, "effects", "Name at least one effect, or leave the field out.");
        var options = new EffectOptions(request.Variance, request.BiasCorrection, request.Control);

        return new(effects.Length * new Cost(Seconds: 1e-4), Resampled: false, _ =>
        {
            var results = Array.ConvertAll(effects, effect => source.Estimate(effect, options, intervals, warnings));
            return new FromSummaryResponse
            {
                Summary = new EffectSentence(independent: request.N is null, paired: false, options)
                    .Of(request.T is { } t ? $"t = {t}" : "x minus y", sizes, results, intervals),
                Effects = results.ToDictionary(result => result.Effect, result => result.Estimate),
            };
        });
    }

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
