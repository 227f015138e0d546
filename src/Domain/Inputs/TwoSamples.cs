using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Inputs;

/// <summary>A sample x, and usually a sample y to compare it with. When paired, row i of both is one participant.</summary>
public sealed record TwoSamples(Sample X, Sample? Y, bool Paired)
{
    public IReadOnlyList<Sample> All => Y is null ? [X] : [X, Y];

    internal int SmallerCount => Math.Min(X.Count, Y?.Count ?? X.Count);

    internal Cost SortingCost => Cost.Sum(All.Select(sample => sample.SortingCost(withOrder: Paired)));

    public static TwoSamples From(double[] x, double[]? y, bool paired, Warnings warnings)
    {
        if (!paired)
        {
            var first = Samples.Independent(new(x, "x"), warnings);
            var second = y is null ? null : Samples.Independent(new(y, "y"), warnings);
            return new(first, second, Paired: false);
        }

        if (y is null) throw new InputException("paired", "Pairs need a sample y as long as x.");
        var pair = Samples.Linked([new(x, "x"), new(y, "y")], warnings);
        return new(pair[0], pair[1], Paired: true);
    }

    internal void Sort(Compute compute) => Sample.Sort(compute, All, withOrder: Paired);

    /// <summary>"n = 12 and 14", "10 pairs" or "n = 12".</summary>
    public string Sizes =>
        Paired ? Prose.Count(X.Count, "pair") : Prose.Sizes(All.Select(sample => sample.Count));
}
