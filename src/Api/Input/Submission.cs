using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;

namespace EstimationApi.Input;

/// <summary>What a caller asked for, whatever form it came in.</summary>
/// <param name="Request">An instance of the analysis's request type.</param>
/// <param name="Notes">What reading it had to report. Jobs store these as JSON beside the request.</param>
internal sealed record Submission(object Request, ReadingNotes Notes)
{
    public Work<AnalysisResponse> Plan(Analysis analysis, Settings settings)
    {
        var warnings = new Warnings();
        foreach (var warning in Notes.Warnings) warnings.Add(warning);
        if (Notes.Source is not { } source) return analysis.Plan(Request, settings.MaxValues, warnings);
        try
        {
            return analysis.Plan(Request, settings.MaxValues, warnings).Then(response => response with { Source = source });
        }
        catch (InputException refusal)
        {
            InputError[] errors = [.. refusal.Errors.Select(error => InTableTerms(error, source))];
            throw DoubtException.Of(new InputException(errors), source.Doubts ?? []);
        }
    }

    // The sender of a table never wrote groups[1].values.
    private static InputError InTableTerms(InputError error, TableSource source) =>
        source.NameAt(error.Place) is { } name
            ? error with { Message = $"{error.Message} In the table, this is {Excerpts.Quote(name)}." }
            : error;
}

internal sealed record ReadingNotes
{
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public TableSource? Source { get; init; }
}

/// <summary>The warnings that only reading raises.</summary>
internal static class ReadingWarnings
{
    /// <summary>The input allowed another reading, though a less likely one.</summary>
    public const string Assumed = "assumed";

    /// <summary>A row that might have been data was left out.</summary>
    public const string SkippedRows = "skippedRows";
}
