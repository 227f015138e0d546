using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>The sections of the API description, in order.</summary>
internal enum Topic { EffectSizes, Distributions, Designs, Simulations }

/// <summary>A checked request, ready to run.</summary>
/// <param name="Cost">What it should take, its figure's series included.</param>
/// <param name="Resampled">Whether it draws resamples, so that the answer repeats their number and seed.</param>
internal sealed record Work<TResponse>(Cost Cost, bool Resampled, Func<Compute, TResponse> Run)
{
    /// <summary>A quick answer to give in place of this one, if this is too much work.</summary>
    public Fallback<TResponse>? Fallback { get; init; }

    /// <summary>Among how many tests α is shared, which decides how many resamples they need.</summary>
    public int Tests { get; init; } = 1;

    /// <summary>What includeRows adds to the cost, where an answer can have very many rows.</summary>
    public Cost CostOfRows { get; init; }

    /// <summary>The same work, and its fallback, with a last step on the answer.</summary>
    public Work<TNext> Then<TNext>(Func<TResponse, TNext> finish) =>
        new(Cost, Resampled, compute => finish(Run(compute)))
        {
            Fallback = Fallback is null ? null : new(Fallback.Work.Then(finish), Fallback.Omits),
        };
}

/// <param name="Omits">What its answer lacks, in the plural: "Barnard's and Boschloo's tests".</param>
internal sealed record Fallback<TResponse>(Work<TResponse> Work, string Omits);

/// <summary>
/// One operation of the API. Every subclass in this assembly gets its routes, limits, formats and description from the
/// pipeline. The example.json in its folder is its example.
/// </summary>
internal abstract class Analysis
{
    public static IReadOnlyList<Analysis> All { get; } =
    [
        .. typeof(Analysis).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Analysis)) && !type.IsAbstract)
            .Select(type => (Analysis)Activator.CreateInstance(type)!)
            .OrderBy(analysis => analysis.Topic).ThenBy(analysis => analysis.Route, StringComparer.Ordinal),
    ];

    /// <summary>The path after /v1/.</summary>
    public abstract string Route { get; }

    public abstract Topic Topic { get; }

    public abstract string Title { get; }

    public abstract string Description { get; }

    /// <summary>What to tell a caller whose request is too much work.</summary>
    public virtual string HowToCostLess => "Lower resamples, set interval to none, send fewer values or ask for fewer estimates.";

    public abstract Type RequestType { get; }

    public abstract Type ResponseType { get; }

    public bool HasPlot => ResponseType.IsSubclassOf(typeof(PlottedResponse));

    /// <summary>"EffectSizes": what generated clients call the operation.</summary>
    public string OperationName => GetType().Name[..^nameof(Analysis).Length];

    public string Example
    {
        get
        {
            using var reader = new StreamReader(GetType().Assembly.GetManifestResourceStream(GetType(), "example.json")!);
            return reader.ReadToEnd();
        }
    }

    /// <summary>Checks the request in time linear in its size, and says what answering it will cost.</summary>
    /// <param name="maxValues">How many values may be written out from counts.</param>
    /// <exception cref="InputException">The request cannot be answered.</exception>
    public abstract Work<AnalysisResponse> Plan(object request, int maxValues, Warnings warnings);
}

internal abstract class Analysis<TRequest, TResponse> : Analysis where TResponse : AnalysisResponse
{
    public sealed override Type RequestType => typeof(TRequest);

    public sealed override Type ResponseType => typeof(TResponse);

    public sealed override Work<AnalysisResponse> Plan(object request, int maxValues, Warnings warnings)
    {
        if (request is PlottedRequest plotted) request = plotted with { MaxValues = maxValues };
        var level = (request as LevelRequest)?.ToLevel();
        var work = Plan((TRequest)request, warnings);
        var resampled = work.Resampled ? request as ResampledRequest : null;
        if (resampled?.WithEnoughResamples(work.Tests, work.Cost) is { } raised)
        {
            resampled = raised;
            work = Plan((TRequest)(object)raised, warnings);
        }

        bool includesRows = request is AnalysisRequest { IncludeRows: true };
        if (includesRows) work = work with { Cost = work.Cost + work.CostOfRows };
        return work.Then(response =>
        {
            var answer = WithCaution(response, warnings) with
            {
                ConfidenceLevel = level?.Value,
                Resamples = resampled is null ? null : resampled.Resamples ?? IntervalOptions.UsualResamples,
                Seed = resampled?.Seed,
                Warnings = warnings.All,
                IncludesRows = includesRows,
            };
            return answer with { Methods = new MethodsParagraph(request, answer).Write(), Notes = null };
        });
    }

    protected abstract Work<TResponse> Plan(TRequest request, Warnings warnings);

    private static AnalysisResponse WithCaution(AnalysisResponse response, Warnings warnings)
    {
        if (response is not PlottedResponse { Plot: { } plot } plotted) return response;
        if (Caution.Of(warnings.All) is not { } caution) return response;

        string caption = plot.Caption is null ? caution : $"{plot.Caption} {caution}";
        return plotted with { Plot = plot with { Caption = caption } };
    }
}
