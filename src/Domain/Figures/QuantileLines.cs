using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>Lines that mark quantiles among the data.</summary>
/// <param name="probabilities">In ascending order.</param>
internal sealed class QuantileLines(double[] probabilities)
{
    /// <summary>Which get a line: all of a few, or those nearest the deciles.</summary>
    public int[] Marked { get; } = probabilities.Length <= Draw.MostBars
        ? [.. Enumerable.Range(0, probabilities.Length)]
        : [.. Probabilities.Deciles.Select(decile => probabilities.Index().MinBy(p => Math.Abs(p.Item - decile)).Index).Distinct()];

    /// <summary>Level lines centred on x. The median's is thicker.</summary>
    public Layer[] At(Func<int, double?> quantile, double x, double reach)
    {
        var lines = Draw.Dashes(
            Role.Quantile, Draw.Repeat(x, Marked.Length), Array.ConvertAll(Marked, i => quantile(i) ?? double.NaN), reach, size: 1);
        bool IsMedian(int line) => probabilities[Marked[line]] == 0.5;
        return [lines.Where(line => !IsMedian(line)), lines.Where(IsMedian) with { Size = 2.2 }];
    }

    /// <summary>"Lines: Harrell-Davis deciles, the median thicker."</summary>
    public string Note(string estimator)
    {
        double[] marked = Thinning.Pick(probabilities, Marked);
        if (marked is [var only]) return $"Line: {estimator} {(only == 0.5 ? "median" : $"{Wording.Exactly(only)} quantile")}.";

        string which = marked.SequenceEqual(Probabilities.Deciles) ? "deciles"
            : marked.Length <= 5 ? $"quantiles at {Names.All(marked.Select(Wording.Exactly))}"
            : $"quantiles from {Wording.Exactly(marked[0])} to {Wording.Exactly(marked[^1])}";
        return $"Lines: {estimator} {which}{(marked.Contains(0.5) ? ", the median thicker" : "")}.";
    }
}
