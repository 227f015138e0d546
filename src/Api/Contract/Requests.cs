using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

// A request's properties are its whole contract: their comments, initial values and ranges feed both the reader and the description.

/// <summary>What every request holds.</summary>
internal abstract record AnalysisRequest
{
    /// <summary>Whether to add rows: the records of the CSV as flat objects, ready for a data frame.</summary>
    public bool IncludeRows { get; init; }
}

/// <summary>A request for intervals.</summary>
internal abstract record LevelRequest : AnalysisRequest
{
    /// <summary>The intervals' confidence level, between 0 and 1. Left out, it is 0.95.</summary>
    public double? ConfidenceLevel { get; init; }

    /// <summary>One minus the confidence level, between 0 and 1. Give this or confidenceLevel, not both.</summary>
    public double? Alpha { get; init; }

    /// <summary>
    /// Whether to use the textbook's method even where the data put it in doubt, in order to reproduce a paper or
    /// another tool, such as MATLAB, Pingouin, rogme or metafor.
    /// </summary>
    public bool Textbook { get; init; }

    public ConfidenceLevel ToLevel() => Domain.Reporting.ConfidenceLevel.From(ConfidenceLevel, Alpha);
}

/// <summary>A request whose answer has a figure.</summary>
[PartOf(OptionSets.Figure)]
internal abstract record PlottedRequest : LevelRequest
{
    /// <summary>Whether to work out the figure's series, under plot.</summary>
    public bool IncludePlot { get; init; } = true;

    /// <summary>The figure's title.</summary>
    public string? Title { get; init; }

    /// <summary>What was measured: the label of the value axis.</summary>
    public string? ValueLabel { get; init; }

    /// <summary>What tells the groups apart: the label of the group axis.</summary>
    public string? GroupLabel { get; init; }

    /// <summary>The name of sample x, where there is one.</summary>
    public string? XName { get; init; }

    /// <summary>The name of sample y, where there is one.</summary>
    public string? YName { get; init; }

    /// <summary>Fixes the value axis, as [lowest, highest].</summary>
    public double[]? ValueRange { get; init; }

    /// <summary>The scale of the value axis. log needs values above 0, and changes no estimate.</summary>
    public ValueScale ValueScale { get; init; } = ValueScale.Linear;

    /// <summary>The label of the effect's axis, where there is one.</summary>
    public string? EffectLabel { get; init; }

    /// <summary>Fixes the effect's axis, as [lowest, highest].</summary>
    public double[]? EffectRange { get; init; }

    /// <summary>sd draws mean ± SD beside each group's values.</summary>
    public Spread Spread { get; init; } = Spread.None;

    /// <summary>The service's limit, which no caller sets and no job stores.</summary>
    internal int MaxValues { get; init; }

    public Repetition NewRepetition() => new(MaxValues);

    /// <summary>The names of x and y, where the data label them too. A name never moves a label to the other's values.</summary>
    public string[] NamesInPlaceOf(string x, string y)
    {
        string[] names = [XName ?? x, YName ?? y];
        InputException.ThrowIf(names[0] == y || names[1] == x || names[0] == names[1], XName is null ? "yName" : "xName",
            "This would give one group the name of the other. Give another name, or turn the comparison round with reference.");
        return names;
    }

    public Labels ToLabels()
    {
        var valueRange = RangeOf(ValueRange, "valueRange");
        if (ValueScale == ValueScale.Log && valueRange?.Min <= 0)
            throw new InputException("valueRange", "A log axis needs two numbers above 0.");

        return new(Title, ValueLabel, GroupLabel, XName ?? "x", YName ?? "y", valueRange)
        {
            ValueScale = ValueScale,
            Effect = EffectLabel,
            EffectRange = RangeOf(EffectRange, "effectRange"),
            Spread = Spread,
        };
    }

    private static (double Min, double Max)? RangeOf(double[]? ends, string place)
    {
        if (ends is null) return null;
        if (ends.Length == 2 && ends[0] < ends[1]) return (ends[0], ends[1]);
        throw new InputException(place, "Give two numbers, the lower first, such as [0, 100].");
    }
}

/// <summary>A request that may resample.</summary>
[PartOf(OptionSets.Resampling)]
internal abstract record ResampledRequest : PlottedRequest
{
    /// <summary>
    /// How resamples are drawn: classic (with replacement), bayesian (Dirichlet weights) or wild (means and slopes only).
    /// </summary>
    public ResamplingKind Resampling { get; init; } = ResamplingKind.Classic;

    /// <summary>How many resamples to draw. Left out, 5,000, or more where a strict level or many tests need them.</summary>
    [Range(2, IntervalOptions.MostResamples)]
    public int? Resamples { get; init; }

    /// <summary>The same seed gives the same answer.</summary>
    [Range(0d, 9_007_199_254_740_991d)]
    public long Seed { get; init; }

    public IntervalOptions ToOptions(IntervalKind interval, long? plannedN = null) =>
        new(interval, ToLevel(), Resampling, Resamples ?? IntervalOptions.UsualResamples, Seed, Textbook, plannedN);

    /// <summary>
    /// The same request with enough resamples for one of several tests to stand out: 2·tests/α. Null if the caller chose
    /// their number, if the usual number is enough, or if that many would be too much work to do unasked.
    /// </summary>
    /// <param name="usualCost">The work's cost with the usual number.</param>
    public ResampledRequest? WithEnoughResamples(int tests, Cost usualCost)
    {
        const int Step = 1000;
        const double MostSeconds = 10;
        const double MostBytes = 200e6;
        double needed = Step * Math.Ceiling(2 * tests / ToLevel().Alpha / Step);
        double factor = needed / IntervalOptions.UsualResamples;
        bool isAffordable = needed <= IntervalOptions.MostResamples
            && factor * usualCost.Seconds <= MostSeconds && factor * usualCost.Bytes <= MostBytes;
        return Resamples is null && !Textbook && factor > 1 && isAffordable ? this with { Resamples = (int)needed } : null;
    }
}
