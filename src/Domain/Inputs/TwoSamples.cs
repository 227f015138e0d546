using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Inputs;

/// <summary>A sample x, and usually a sample y to compare it with. When paired, row i of both is one participant.</summary>
public sealed record TwoSamples(Sample X, Sample? Y, bool Paired)
{
    public IReadOnlyList<Sample> All => Y is null ? [X] : [X, Y];

    /// <summary>The size of each independent set of participants.</summary>
    internal double[] IndependentSizes => Y is null || Paired ? [X.N] : [X.N, Y.N];

    internal long SmallerCount => Math.Min(X.N, Y?.N ?? X.N);

    internal Cost SortingCost => Cost.Sum(All.Select(sample => sample.SortingCost(withOrder: Paired)));

    public static TwoSamples From(double[] x, double[]? y, bool paired, Warnings warnings) =>
        From(new RawValues(x, "x"), y is null ? null : new RawValues(y, "y"), paired, warnings);

    public static TwoSamples From(RawValues x, RawValues? y, bool paired, Warnings warnings)
    {
        InputException.ThrowIf(paired && y is null, "paired", "Pairs need a sample y as long as x.");
        if (y is null) return new(Samples.Independent(x, warnings), Y: null, Paired: false);

        var both = Samples.Comparable([x, y.Value], paired, warnings);
        return new(both[0], both[1], paired);
    }

    /// <summary>The pairs' own differences, or one sample's values minus mu.</summary>
    internal Sample Differences(double mu)
    {
        if (Y is not null) return X.Minus(Y);
        return mu == 0 ? X : X.Minus(X.Map(_ => mu));
    }

    internal void Sort(Compute compute) => Sample.Sort(compute, All, withOrder: Paired);

    /// <summary>"n = 12 and 14", "10 pairs" or "n = 12".</summary>
    public string Sizes =>
        Paired ? Prose.Count(X.N, "pair") : Prose.Sizes(All.Select(sample => sample.N));
}
