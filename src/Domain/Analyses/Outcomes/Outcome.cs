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
