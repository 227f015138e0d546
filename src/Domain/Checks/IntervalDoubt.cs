using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Checks;

/// <summary>How much the default's wider interval does about a doubt.</summary>
internal enum Relief
{
    /// <summary>It holds its level. Only a caller who named a method is warned.</summary>
    Full,

    /// <summary>It does better, but may still fall short. Every caller is warned.</summary>
    Partial,

    /// <summary>There is none, or it does no better. Every caller is warned.</summary>
    None,
}

/// <summary>Something in the data that may keep an interval from holding its level.</summary>
/// <param name="Seen">What was seen and what it does to the interval, as whole sentences.</param>
internal sealed record IntervalDoubt(WarningCode Code, string Seen, Relief Relief = Relief.Full)
{
    /// <summary>What else can be done, as a sentence.</summary>
    public string? Alternative { get; init; }

    /// <summary>The options to offer, where they are not those of the robust interval.</summary>
    public Remedy? Remedy { get; init; }
}
