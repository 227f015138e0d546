using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The mean and standard deviation without each row in turn, or h of those that it stands for.</summary>
internal static class MomentJackknife
{
    public static double[] Means(Column column, double origin)
    {
        var sample = column.Sample;
        var all = sample.Moments;
        double mean = all.MeanFrom(origin);
        double[] means = [.. column.Rows];
        for (int row = 0; row < means.Length; row++)
        {
            double h = sample.LeftOutAt(row);
            means[row] = mean + all.MeanFrom(means[row]) / (all.Count - h) * h;
        }
        return means;
    }

    public static double[] Spreads(Column column) =>
        Spreads(column.Sample.IsCounted ? column.Sample : new Sample([.. column.Values]));

    /// <remarks>h values with the standard score z hold the share hnz²/((n − h)(n − 1)) of the squares.</remarks>
    public static double[] Spreads(Sample sample)
    {
        var all = sample.Moments;
        double n = sample.N;
        var spreads = new double[sample.RowCount];
        if (all.StandardDeviation == 0 && n > 2) return spreads;

        for (int row = 0; row < spreads.Length; row++)
        {
            double h = sample.LeftOutAt(row);
            double score = all.MeanFrom(sample.Rows[row]) / all.StandardDeviation;
            double shareLeft = 1 - score * score * n * h / ((n - h) * (n - 1));
            spreads[row] = shareLeft > Rounding.LeastRemainder
                ? all.StandardDeviation * Math.Sqrt(shareLeft * (n - 1) / (n - h - 1))
                : SpreadAfresh(sample, row, h);
        }
        return spreads;
    }

    private static double SpreadAfresh(Sample sample, int row, double h)
    {
        double[] counts = [.. Enumerable.Range(0, sample.RowCount).Select(sample.CountAt)];
        counts[row] -= h;
        return Moments.Of(sample.Rows, counts, sample.N - (long)h).StandardDeviation;
    }
}
