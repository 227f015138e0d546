using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

public enum ValueScale { Linear, Log }

public enum Spread { None, Sd }

/// <summary>The caller's words for a figure and a summary, and wishes for the figure's axes.</summary>
public sealed record Labels(
    string? Title = null,
    string? Value = null,
    string? Group = null,
    string X = "x",
    string Y = "y",
    (double Min, double Max)? ValueRange = null)
{
    public string? Effect { get; init; }

    public (double Min, double Max)? EffectRange { get; init; }

    public ValueScale ValueScale { get; init; }

    public Spread Spread { get; init; }

    public string Direction => $"{X} minus {Y}";

    /// <summary>For a figure without raw data, where the effect's axis is also the value axis.</summary>
    internal Labels WithEffectAsValue(bool isLog)
    {
        InputException.ThrowIf(ValueScale == ValueScale.Log && !isLog, "valueScale",
            "This effect can be 0 or less, so it has no log axis. Leave valueScale out.");
        InputException.ThrowIf(isLog && ValueRange?.Min <= 0, "valueRange", "A ratio has a log axis. Give two numbers above 0.");
        return this with { EffectRange = EffectRange ?? ValueRange };
    }
}
