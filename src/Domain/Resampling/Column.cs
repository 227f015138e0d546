using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// A sample's part in a design. Columns of one stream are the same participants, and get the same resamples.
/// </summary>
/// <param name="Linked">Whether the stream has other columns. If not, draws go straight to the sorted values.</param>
internal sealed record Column(Sample Sample, int Stream = 0, bool Linked = false)
{
    /// <summary>The stream's resamples, where they are worth drawing once for many columns.</summary>
    public CountTable? Table { get; init; }

    /// <summary>Where its resampled sums may be waiting, worked out together with other columns'.</summary>
    public SummedColumns? Sums { get; init; }

    public int Count => Sample.Count;

    /// <summary>The values in the order that draws refer to.</summary>
    public ReadOnlySpan<double> Values => Linked ? Sample.Values : Sample.Sorted;

    public static (Column X, Column? Y) Of(TwoSamples samples)
    {
        var x = new Column(samples.X, Stream: 0, Linked: samples.Paired);
        if (samples.Y is null) return (x, null);
        return (x, new Column(samples.Y, Stream: samples.Paired ? 0 : 1, Linked: samples.Paired));
    }

    public bool IsPairedWith(Column other) => Stream == other.Stream;

    public Column Minus(Column other) => this with { Sample = Sample.Minus(other.Sample) };

    /// <summary>Rearranges one result for each sorted value into the order of <see cref="Values"/>.</summary>
    public T[] InDrawOrder<T>(T[] bySortedValue)
    {
        if (!Linked) return bySortedValue;
        var byRow = new T[Count];
        int[] order = Sample.Order;
        for (int i = 0; i < order.Length; i++) byRow[order[i]] = bySortedValue[i];
        return byRow;
    }
}
