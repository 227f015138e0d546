using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Checks;

/// <summary>What <c>interval: "robust"</c> does about a doubt.</summary>
internal enum Relief
{
    /// <summary>It holds its level, so it is advised, and under it the doubt is dropped.</summary>
    Full,

    /// <summary>It does better, so it is advised, but the doubt stays under it.</summary>
    Partial,

    /// <summary>It does no better, so it is not advised.</summary>
    None,
}

/// <summary>Something in the data that may keep an interval from holding its level.</summary>
/// <param name="Seen">What was seen and what it does to the interval, as whole sentences.</param>
internal sealed record Doubt(WarningCode Code, string Seen, Relief Relief = Relief.Full)
{
    /// <summary>What else can be done, as a sentence.</summary>
    public string? Alternative { get; init; }

    /// <summary>The options to offer, where they are not those of the robust interval.</summary>
    public Remedy? Remedy { get; init; }
}
