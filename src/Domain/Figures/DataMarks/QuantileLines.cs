using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>Lines that mark quantiles among the data.</summary>
/// <param name="probabilities">In ascending order.</param>
internal sealed class QuantileLines(double[] probabilities)
{
    private const double MedianWidth = 2.2;
    private const int MostNamed = 5;

    /// <summary>Which get a line: all of a few, or those nearest the deciles.</summary>
    public int[] Marked { get; } = probabilities.Length <= Draw.MostBars
        ? [.. Enumerable.Range(0, probabilities.Length)]
        : [.. Probabilities.Deciles.Select(decile => Nearest(probabilities, decile)).Distinct()];

    /// <summary>Level lines centred on x. The median's is thicker.</summary>
    public Layer[] At(Func<int, double?> quantile, double x, double reach)
    {
        double[] heights = Array.ConvertAll(Marked, i => quantile(i) ?? double.NaN);
        return WithMedianThicker(
            Draw.Dashes(Role.Quantile, Draw.Repeat(x, Marked.Length), heights, reach, size: 1));
    }

    /// <summary>
    /// Level lines from edge to edge of a curve that <see cref="Draw.Violin"/> draws alike.
    /// </summary>
    public Layer[] Within(
        Curve curve, Func<int, double?> quantile, double x, double reach, bool mirrored = false)
    {
        // Where the curve has next to no height, a stub still shows the quantile.
        const double Stub = 0.06;
        double[] values = Array.ConvertAll(Marked, i => quantile(i) ?? double.NaN);
        double[] Edge(double side) =>
            Array.ConvertAll(
                values, value => Draw.Offset(x + side * Math.Max(Stub, curve.HeightAt(value))));
        double[] left = Edge(mirrored ? -reach : 0);
        return WithMedianThicker(
            Draw.Segments(Role.Quantile, left, values, Edge(reach), values, size: 1));
    }

    /// <summary>Splits a layer that has a line for each of <see cref="Marked"/>.</summary>
    public Layer[] WithMedianThicker(Layer lines) =>
        [lines.Where(line => !IsMedian(line)), lines.Where(IsMedian) with { Size = MedianWidth }];

    /// <summary>"Lines: Harrell-Davis deciles, the median thicker."</summary>
    public string Note(string estimator)
    {
        double[] marked = Thinning.Pick(probabilities, Marked);
        if (marked is [0.5]) return $"Line: {estimator} median.";
        if (marked is [var only]) return $"Line: {estimator} {FigureNotation.Exactly(only)} quantile.";

        string median = marked.Contains(0.5) ? ", the median thicker" : "";
        return $"Lines: {estimator} {NameOf(marked)}{median}.";
    }

    private bool IsMedian(int line) => probabilities[Marked[line]] == 0.5;

    private static string NameOf(double[] marked)
    {
        if (marked.SequenceEqual(Probabilities.Deciles)) return "deciles";
        if (marked.Length <= MostNamed)
            return $"quantiles at {Names.All(marked.Select(FigureNotation.Exactly))}";
        return $"quantiles from {FigureNotation.Exactly(marked[0])} to {FigureNotation.Exactly(marked[^1])}";
    }

    private static int Nearest(double[] probabilities, double wanted) =>
        probabilities.Index().MinBy(probability => Math.Abs(probability.Item - wanted)).Index;
}
