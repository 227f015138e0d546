using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input;

/// <summary>What a caller asked for, whatever form it came in.</summary>
/// <param name="Request">An instance of the analysis's request type.</param>
/// <param name="Notes">What reading it had to report. Jobs store these as JSON beside the request.</param>
internal sealed record Submission(object Request, ReadingNotes Notes)
{
    public Work<AnalysisResponse> Plan(Analysis analysis)
    {
        var warnings = new Warnings();
        foreach (var warning in Notes.Warnings) warnings.Add(warning);
        return analysis.Plan(Request, warnings);
    }
}

internal sealed record ReadingNotes
{
    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}

/// <summary>Turns a body and its query into a submission.</summary>
internal sealed class RequestReader(Settings settings)
{
    public static Cost CostOf(Body body) => Cost.Nanoseconds(4.0 * body.Bytes.Count, 2.0 * body.Bytes.Count);

    /// <param name="query">The query parameters that the output format did not claim.</param>
    public Submission Read(Analysis analysis, Body body, string? contentType, IQueryCollection query)
    {
        InputException.ThrowIfAny(query.Keys.Select(name => new InputError(name, "Beside a JSON body, options go in the body and not in the query.")));
        return new(JsonRequestReader.Read(body.Bytes, analysis.RequestType, settings), new ReadingNotes());
    }
}

internal static class InputSetup
{
    public static IServiceCollection AddInput(this IServiceCollection services) => services.AddSingleton<RequestReader>();
}
