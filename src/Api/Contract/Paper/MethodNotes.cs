using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>Something that was estimated, and the method that made its interval.</summary>
internal readonly record struct MethodUse(string Estimate, IntervalMethod Method);

/// <summary>What an answer's methods paragraph needs to know beyond its rows and its request.</summary>
internal sealed record MethodNotes
{
    /// <summary>Sentences on the design or the model, which follow the list of what was estimated.</summary>
    public string? Approach { get; init; }

    /// <summary>What a row estimates, where its effect's name says too little; otherwise null.</summary>
    public Func<Row, string?>? TitleOf { get; init; }

    /// <summary>In place of the rows, where they do not hold their interval's method.</summary>
    public IEnumerable<MethodUse>? Uses { get; init; }

    /// <summary>Whether an option other than interval named the intervals' method.</summary>
    public bool IsSpecified { get; init; }

    /// <summary>Sentences on how the number of estimates was allowed for, where the rows are not plain comparisons.</summary>
    public string? Multiplicity { get; init; }
}
