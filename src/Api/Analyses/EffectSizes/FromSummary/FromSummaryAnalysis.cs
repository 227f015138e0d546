using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.EffectSizes.FromSummary;

internal sealed class FromSummaryAnalysis : Analysis<FromSummaryRequest, FromSummaryResponse>
{
    private const string Forms =
        "Give x and y as {mean, standardDeviation, n}, {sum, sumOfSquares, n} or {events, n}; " +
        "or t or d with nx and ny; or t or d with n.";

    private static readonly Cost CostPerEffect = new(Seconds: 1e-4);

    public override string Route => "effect-sizes/from-summary";

    public override Topic Topic => Topic.EffectSizes;

    public override string Title => "Effect sizes from means and standard deviations, or from t or d";

    public override string Description => $"For results taken from a paper, without the raw data. {Forms} The intervals are exact.";

    protected override Work<FromSummaryResponse> Plan(FromSummaryRequest request, Warnings warnings)
    {
        var intervals = request.ToIntervals();
        intervals.RefuseResampling("Without the raw data, intervals");
        InputException.ThrowIf(request.T is not null && request.D is not null, "d", "Give t or d, not both.");
        InputException.ThrowIf(HasStatistic(request) && request.Variance == VarianceKind.Unequal, "variance",
            "t or d alone does not say how the variances differ. Give x and y, or leave variance out.");

        var options = request.ToEffectOptions(hasGroups: false);
        var source = SourceOf(request, options);
        var effects = source.Resolve(request.Effects, warnings);
        InputException.ThrowIf(effects.Length == 0, "effects", "Name at least one effect, or leave the field out.");

        var compare = source.Plan(effects, request.ToCompareOptions(), warnings);
        return new(effects.Length * CostPerEffect, Resampled: false, _ =>
        {
            var results = compare();
            string sizes = $"{source.Sizes}, taken as {Assumed(source.Design, request)}";
            return new FromSummaryResponse
            {
                Summary = new EffectSentence(source.Design, options, intervals).Of(SubjectOf(request, effects), sizes, results),
                Effects = results.ToDictionary(result => result.Effect.Name, result => result.Estimate),
                Notes = new()
                {
                    TitleOf = row => results.First(one => Names.Of(one.Effect.Name) == row.Effect).Effect.TitleIn(source.Design, options),
                    Approach = "The estimates were computed from summary statistics, so the shape of the data could not be checked.",
                },
                Equivalence = results[0].Equivalence,
            };
        });
    }

    private static bool HasStatistic(FromSummaryRequest request) => request.T is not null || request.D is not null;

    private static SummaryEffects SourceOf(FromSummaryRequest request, EffectOptions options)
    {
        if (WrongField(request) is { } field) throw new InputException(field, Forms);
        if (request.X is not null) return SummaryEffects.OfSummaries(request.X, request.Y!, options, request.ToIntervals());
        if (request.N is { } n)
        {
            if (request.T is { } ofOne) return SummaryEffects.OfT(ofOne, n, options);
            return SummaryEffects.OfD(request.D!.Value, n, options);
        }

        long nx = request.Nx!.Value;
        long ny = request.Ny!.Value;
        if (request.T is { } t) return SummaryEffects.OfT(t, nx, ny, options);
        return SummaryEffects.OfD(request.D!.Value, nx, ny, options);
    }

    // The field that is missing or one too many; null if the request has one of the forms.
    private static string? WrongField(FromSummaryRequest request)
    {
        bool hasGroupSize = request.Nx is not null || request.Ny is not null;
        if (request.X is not null || request.Y is not null)
        {
            if (request.X is null) return "x";
            if (request.Y is null) return "y";
            if (HasStatistic(request)) return request.T is null ? "d" : "t";
            if (request.N is not null) return "n";
            if (!hasGroupSize) return null;
            return request.Nx is null ? "ny" : "nx";
        }

        if (!HasStatistic(request)) return hasGroupSize || request.N is not null ? "t" : "x";
        if (request.N is not null) return hasGroupSize ? "n" : null;
        if (!hasGroupSize) return "n";
        if (request.Nx is null) return "nx";
        return request.Ny is null ? "ny" : null;
    }

    private static string SubjectOf(FromSummaryRequest request, EffectSize[] effects)
    {
        if (request.T is { } t) return $"t = {t}";
        return request.D is { } d ? $"d = {d}" : EffectSentence.Direction("x", "y", effects);
    }

    private static string Assumed(Design design, FromSummaryRequest request) => design switch
    {
        Design.OneSample => "one sample or pairs",
        Design.EqualVariances when HasStatistic(request) || request.Variance is not null || request.Textbook => "independent groups with equal variances",
        _ => "independent groups",
    };
}
