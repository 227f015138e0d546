namespace EstimationApi.Domain.Inputs;

internal static class PairedSamples
{
    /// <summary>Pearson's r of two samples of the same participants; NaN if either is constant.</summary>
    public static double CorrelationWith(this Sample x, Sample y)
    {
        if (x.Counts != y.Counts) return x.Repeated.CorrelationWith(y.Repeated);
        var ofX = x.Moments;
        var ofY = y.Moments;
        double products = 0;
        for (int row = 0; row < x.RowCount; row++)
        {
            double scoreOfX = ofX.MeanFrom(x.Rows[row]) / ofX.StandardDeviation;
            products += x.CountAt(row) * scoreOfX * (ofY.MeanFrom(y.Rows[row]) / ofY.StandardDeviation);
        }
        return Math.Clamp(products / (x.N - 1), -1, 1);
    }
}
