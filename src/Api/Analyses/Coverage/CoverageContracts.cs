using System.ComponentModel.DataAnnotations;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Coverage;
using EstimationApi.Domain.Estimators;

namespace EstimationApi.Analyses.Coverage;

/// <summary>An experiment to repeat.</summary>
internal sealed record CoverageRequest : StatisticRequest
{
    /// <summary>What the samples are drawn from.</summary>
    public required PopulationInput Population { get; init; }

    /// <summary>The size of each sample.</summary>
    [Range(2, 1_000_000)]
    public required int N { get; init; }

    /// <summary>How many samples to draw.</summary>
    [Range(1, 1_000_000)]
    public int Experiments { get; init; } = 1000;

    /// <summary>What each experiment estimates.</summary>
    public StatisticKind Statistic { get; init; } = StatisticKind.Mean;

    /// <summary>The kinds of interval to try, all on the same resamples. exact is Student's interval, for the mean only.</summary>
    public SimulatedInterval[] Intervals { get; init; } = [SimulatedInterval.Percentile];
}

/// <summary>How each kind of interval did.</summary>
internal sealed record CoverageResponse : PlottedResponse
{
    /// <summary>The statistic of the population.</summary>
    public double? TrueValue { get; init; }

    /// <summary>Each kind that was asked for. An interval that fell back to another kind counts under the kind asked for.</summary>
    public required IReadOnlyDictionary<SimulatedInterval, IntervalCoverage> Intervals { get; init; }

    protected override object SharedCells => new { TrueValue };

    protected override IEnumerable<Row> ListRows() =>
        Intervals.Select(one => new Row("intervals", Effect, new { Interval = one.Key }, one.Value));
}
