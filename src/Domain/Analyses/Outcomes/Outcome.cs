using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>One thing that was measured in both samples.</summary>
public sealed record OutcomeInput
{
    /// <summary>Its name, unique in the request. Left out, it is "outcome 1", "outcome 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>Its values in the first sample; null is a missing one. Every difference is x − y.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>Its values in the sample that x is compared with.</summary>
    [AllowsMissing]
    public required double[] Y { get; init; }

    /// <summary>How often each value of x occurs, or each pair; left out, once. Linked outcomes need the same counts.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>How often each value of y occurs; left out, once. Pairs need only xCounts.</summary>
    [Data]
    public double[]? YCounts { get; init; }

    /// <summary>With each value as often as it is counted.</summary>
    internal OutcomeInput WrittenOut(string place, bool paired, Repetition repetition)
    {
        if (XCounts is null && YCounts is null) return this;
        var x = repetition.Counting(X, XCounts, $"{place}.x");
        var y = repetition.Counting(Y, YCounts, $"{place}.y");
        var both = paired ? Repetition.WrittenOut(x, y) : [.. Repetition.WrittenOut(x), .. Repetition.WrittenOut(y)];
        return new() { Name = Name, X = both[0].Values, Y = both[1].Values };
    }
}

/// <summary>An outcome and how many of its values can be used. Its samples are made only when needed.</summary>
internal sealed class Outcome
{
    private const int FewestValues = 2;

    private readonly OutcomeInput input;
    private readonly bool paired;

    public Outcome(string name, OutcomeInput input, bool paired)
    {
        this.input = input;
        this.paired = paired;
        Name = name;
        Nx = paired ? CompletePairs(input.X, input.Y) : Present(input.X);
        Ny = paired ? Nx : Present(input.Y);
    }

    public string Name { get; }

    public int Nx { get; }

    public int Ny { get; }

    /// <summary>How many values, or pairs, are missing.</summary>
    public int Dropped => input.X.Length - Nx + (paired ? 0 : input.Y.Length - Ny);

    public bool HasEnough => Math.Min(Nx, Ny) >= FewestValues;

    /// <summary>Its samples, made anew. It must have enough values.</summary>
    public TwoSamples Read(Warnings warnings) => TwoSamples.From(input.X, input.Y, paired, warnings);

    private static int Present(double[] values) => values.Length - values.AsSpan().Count(double.NaN);

    private static int CompletePairs(double[] x, double[] y)
    {
        int complete = 0;
        for (int i = 0; i < x.Length; i++)
            if (!double.IsNaN(x[i]) && !double.IsNaN(y[i])) complete++;
        return complete;
    }
}
