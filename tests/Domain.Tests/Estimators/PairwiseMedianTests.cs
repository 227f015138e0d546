using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;
using MathNet.Numerics.Statistics;

namespace EstimationApi.Domain.Tests.Estimators;

/// <summary>Hodges and Lehmann's estimate against the table that it does without.</summary>
public class PairwiseMedianTests
{
    [Theory, InlineData(2, 1), InlineData(9, 1), InlineData(60, 0.5), InlineData(75, 1e-6)]
    public void EveryRankOfWalshsAverages_IsPicked(int n, double step)
    {
        double[] sorted = [.. Values(n, step, seed: n).Order()];
        double[] averages = [.. Averages(sorted).Order()];

        var selection = PairwiseSelection.OfMeans(sorted);

        Assert.Equal(averages, averages.Select((_, rank) => selection.Window(rank, 1)[0]));
    }

    /// <summary>Its cost is estimated from smooth data, which take about ten passes. Rounded ones once took over 100.</summary>
    [Theory, InlineData(1e-9), InlineData(0.01), InlineData(0.1), InlineData(1)]
    public void RoundedData_TakeNoMorePassesThanSmoothOnes(double step)
    {
        double[] x = [.. Values(5000, step, seed: 1).Order()];
        double[] y = [.. Values(5000, step, seed: 2).Order()];

        foreach (var selection in new[] { new PairwiseSelection(x, y), PairwiseSelection.OfMeans(x) })
        {
            selection.Median();
            Assert.InRange(selection.Passes, 1, 20);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void LeavingEachPairOut_GivesTheMedianOfTheRest(bool dropsZeros)
    {
        double[] values = Values(30, step: 0.5, seed: 1);
        double Without(int row) =>
            Averages([.. values.Where((value, i) => i != row && !(dropsZeros && value == 0))]).Median();

        var column = new Column(new Sample(values), Linked: true);
        var quantity = new PairwiseMedian(column, y: null) { DropsZeros = dropsZeros }.Of(Resampler.None);

        Assert.Contains(0, values);
        Assert.Equal(values.Select((_, row) => Without(row)), quantity.LeaveOneOut[0]());
    }

    private static IEnumerable<double> Averages(double[] values) =>
        values.SelectMany((first, i) => values.Skip(i).Select(second => (first + second) / 2));

    private static double[] Values(int n, double step, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, n).Select(_ => step * Math.Round((5 * random.NextDouble() - 2) / step))];
    }
}
