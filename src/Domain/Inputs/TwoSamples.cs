using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Inputs;

/// <summary>A sample x, and usually a sample y to compare it with. When paired, row i of both is one participant.</summary>
public sealed record TwoSamples(Sample X, Sample? Y, bool Paired)
{
    public IReadOnlyList<Sample> All => Y is null ? [X] : [X, Y];

    internal int SmallerCount => Math.Min(X.Count, Y?.Count ?? X.Count);

    internal Cost SortingCost => Cost.Sum(All.Select(sample => (Paired ? 2 : 1) * Cost.Sorting(sample.Count)));

    public static TwoSamples From(double[] x, double[]? y, bool paired, Warnings warnings)
    {
        if (!paired)
        {
            var first = Samples.Independent(new(x, "x"), warnings);
            return new(first, y is null ? null : Samples.Independent(new(y, "y"), warnings), false);
        }

        if (y is null) throw new InputException("paired", "Pairs need a sample y as long as x.");
        var pair = Samples.Linked([new(x, "x"), new(y, "y")], warnings);
        return new(pair[0], pair[1], true);
    }

    internal void Sort(Compute compute) => Sample.Sort(compute, All, withOrder: Paired);

    /// <summary>"n = 12 and 14", "10 pairs" or "n = 12".</summary>
    public string Sizes => Paired ? Prose.Count(X.Count, "pair") : "n = " + Names.All(All.Select(sample => $"{sample.Count:N0}"));
}
