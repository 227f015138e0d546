using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>Something about a table that only its sender can settle.</summary>
internal sealed record Doubt
{
    public const int MostCells = 50;

    /// <summary>The same words as the warning or the error.</summary>
    public required string Message { get; init; }

    /// <summary>The cells in question, as ranges such as B2:B9.</summary>
    public required string[] Cells { get; init; }

    /// <summary>
    /// Alternative queries that would settle it, URL-encoded. Each replaces the parameters that it
    /// names, and an empty value removes one.
    /// </summary>
    public required string[] Queries { get; init; }
}

/// <summary>The refusal of a table, with its doubts in structured form.</summary>
internal sealed class DoubtException(IReadOnlyList<InputError> errors, IReadOnlyList<Doubt> doubts)
    : InputException(errors)
{
    public IReadOnlyList<Doubt> Doubts { get; } = doubts;

    /// <summary>Adds what was doubted before the refusal, since that is often its cause.</summary>
    public static InputException Of(InputException refusal, IReadOnlyList<Doubt> earlier)
    {
        if (earlier.Count == 0) return refusal;
        var own = (refusal as DoubtException)?.Doubts ?? [];
        var notes = earlier.Select(doubt => new InputError("body", doubt.Message));
        return new DoubtException([.. refusal.Errors, .. notes], [.. own, .. earlier]);
    }
}
