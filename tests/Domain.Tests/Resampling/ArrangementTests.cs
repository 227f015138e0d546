using System.Numerics;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Resampling;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Domain.Tests.Resampling;

public class ArrangementTests
{
    [Theory, InlineData(4, 2), InlineData(13, 6), InlineData(130, 2)]
    public void ListedDeals_AreAllOfThemOnce(int items, int marked)
    {
        var deals = new Deals(items, marked);
        var marks = new ulong[deals.Words];
        var seen = new HashSet<string>();
        for (int index = 0; index < deals.Count; index++)
        {
            deals.List(index, marks);
            Assert.Equal(marked, marks.Sum(BitOperations.PopCount));
            seen.Add(string.Join(' ', marks));
        }
        Assert.Equal(SpecialFunctions.Binomial(items, marked), seen.Count);
    }

    [Theory, InlineData(10, 5), InlineData(11, 3), InlineData(70, 2), InlineData(300, 1)]
    public void DrawnDeals_AreEquallyLikely(int items, int marked)
    {
        const int Expected = 50;
        var deals = new Deals(items, marked);
        var marks = new ulong[deals.Words];
        var counts = new Dictionary<string, int>();
        for (int run = 0; run < Expected * deals.Count; run++)
        {
            deals.Draw(new RandomStream(seed: 1, stream: 0, run), marks);
            string deal = string.Join(' ', marks);
            counts[deal] = counts.GetValueOrDefault(deal) + 1;
        }

        double misfit = counts.Values.Sum(count => Math.Pow(count - Expected, 2) / Expected);
        Assert.Equal(deals.Count, counts.Count);
        Assert.InRange(ChiSquared.CDF(deals.Count - 1, misfit), 0.001, 0.999);
    }
}
