using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>One group's data for one outcome in one segment: its values, or else their summary.</summary>
internal sealed class Arm(string name, double[] values, Sample? summarised = null)
{
    public string Name => name;

    /// <summary>NaN is a missing one.</summary>
    public double[] Values => values;

    public Sample? Summarised => summarised;

    /// <summary>How many units have a value.</summary>
    public long N { get; } = summarised?.N ?? values.Length - values.AsSpan().Count(double.NaN);
}

/// <summary>One row of the answer: two arms' outcome in one segment. Their samples are made only when needed.</summary>
internal sealed class Outcome
{
    private const int FewestValues = 2;

    private readonly bool paired;

    public Outcome(OutcomeSegment of, Arm x, Arm y, bool paired)
    {
        this.paired = paired;
        (Of, X, Y) = (of, x, y);
        Nx = paired ? CompletePairs(x.Values, y.Values) : x.N;
        Ny = paired ? Nx : y.N;
    }

    public OutcomeSegment Of { get; }

    public Arm X { get; }

    public Arm Y { get; }

    public long Nx { get; }

    public long Ny { get; }

    /// <summary>"revenue", or with all that tells it from other rows: "revenue in DE (b against control)".</summary>
    public string Title => Of.Pairs.Length > 1 ? $"{Of.Title} ({X.Name} against {Y.Name})" : Of.Title;

    public bool HasValues => X.Summarised is null;

    /// <summary>How many values, or pairs, are missing.</summary>
    public long Dropped => HasValues ? X.Values.Length - Nx + (paired ? 0 : Y.Values.Length - Ny) : 0;

    public bool HasEnough => Math.Min(Nx, Ny) >= FewestValues;

    /// <summary>Its samples, made anew. It must have enough values.</summary>
    public TwoSamples Read(Warnings warnings) =>
        HasValues ? TwoSamples.From(X.Values, Y.Values, paired, warnings) : new(X.Summarised!, Y.Summarised, Paired: false);

    private static int CompletePairs(double[] x, double[] y)
    {
        int complete = 0;
        for (int i = 0; i < Math.Min(x.Length, y.Length); i++)
            if (!double.IsNaN(x[i]) && !double.IsNaN(y[i])) complete++;
        return complete;
    }
}

/// <summary>One outcome in one segment, with all its arms. An arm that the segment lacks has no units.</summary>
/// <param name="Index">Its place among the request's outcomes.</param>
/// <param name="Pairs">The indices of the arms that are compared.</param>
internal sealed record OutcomeSegment(int Index, string Name, string? Segment, Arm[] Arms, (int X, int Y)[] Pairs, Margin? Margin)
{
    public string Title => Segment is null ? Name : $"{Name} in {Segment}";
}
