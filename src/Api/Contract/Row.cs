using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>One estimate, test or summary of an answer.</summary>
/// <param name="Result">The field of the answer that it comes from.</param>
/// <param name="Effect">What it estimates; null for a test or a summary.</param>
/// <param name="Parts">Records whose JSON fields are its cells, so a new field of a record is a new column.</param>
internal sealed record Row(string? Result, string? Effect, params object?[] Parts)
{
    // A row in JSON is about as long as this many numbers, and so many letters of its labels are as long as one more.
    private const double NumbersInRow = 14;
    private const double LettersInNumber = 20;

    /// <summary>The places in the answer whose warnings it carries, besides <see cref="Result"/>.</summary>
    public IEnumerable<string> Places { get; init; } = [];

    /// <summary>The row of a record, or none if the answer lacks the record.</summary>
    public static Row[] Of(string result, string? effect, object? record) =>
        record is null ? [] : [new(result, effect, record)];

    public static IEnumerable<Row> OfEach(string result, string? effect, IEnumerable<object>? records) =>
        (records ?? []).Select((record, i) => new Row(result, effect, record) { Places = PlaceOf(result, i) });

    public static IEnumerable<Row> ByEffect<TEffect>(string result, IReadOnlyDictionary<TEffect, IntervalEstimate> effects)
        where TEffect : Enum =>
        effects.Select(one => new Row(result, Names.Of(one.Key), one.Value) { Places = [$"{result}.{Names.Of(one.Key)}"] });

    /// <summary>The row of a record that was computed from other rows, and so carries their warnings too.</summary>
    public static Row[] From(IEnumerable<Row> sources, string result, string? effect, object? record)
    {
        var places = sources.SelectMany(source => source.Places.Append(source.Result!));
        return record is null ? [] : [new(result, effect, record) { Places = places }];
    }

    /// <summary>What it takes to write one row whose labels have so many letters.</summary>
    public static Cost CostOf(int letters) => Cost.Answering(NumbersInRow + letters / LettersInNumber);

    public Row With(object cells) => this with { Parts = [.. Parts, cells] };

    // It is spelt out only if the answer has warnings.
    private static IEnumerable<string> PlaceOf(string result, int index)
    {
        yield return $"{result}[{index}]";
    }
}
