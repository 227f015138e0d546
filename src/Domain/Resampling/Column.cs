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

    /// <summary>As <see cref="Values"/>, but a counted sample's are not repeated.</summary>
    public ReadOnlySpan<double> Rows => Sample.IsCounted ? Sample.Rows : Values;

    /// <summary>Which of <see cref="Rows"/> each entry of the sample's tally is; null if they are in its order.</summary>
    public int[]? RowOrder => Linked || Sample.IsCounted ? Sample.RowOrder : null;

    public static (Column X, Column? Y) Of(TwoSamples samples)
    {
        var x = new Column(samples.X, Stream: 0, Linked: samples.Paired);
        if (samples.Y is null) return (x, null);
        return (x, new Column(samples.Y, Stream: samples.Paired ? 0 : 1, Linked: samples.Paired));
    }

    public static TwoSamples SamplesOf(Column x, Column? y) => new(x.Sample, y?.Sample, Paired: x.Stream == y?.Stream);

    public bool IsPairedWith(Column other) => Stream == other.Stream;

    public Column Minus(Column other) => this with { Sample = Sample.Minus(other.Sample) };

    /// <summary>Rearranges one result for each sorted value into the order of <see cref="Values"/>.</summary>
    public T[] InDrawOrder<T>(T[] bySortedValue) => Rearranged(bySortedValue, Linked ? Sample.Order : null);

    /// <summary>Rearranges one result for each entry of the tally into the order of <see cref="Rows"/>.</summary>
    public T[] InRowOrder<T>(T[] byEntry) => Rearranged(byEntry, RowOrder);

    /// <summary>The sum over all participants of one term for each of <see cref="Rows"/>.</summary>
    public double Sum(IEnumerable<double> terms) => terms.Select((term, row) => Sample.CountAt(row) * term).Sum();

    /// <summary>With a row for each participant, for what cannot be resampled by counts.</summary>
    public Column Repeated() => Sample.IsCounted ? this with { Sample = Sample.Repeated } : this;

    private static T[] Rearranged<T>(T[] items, int[]? order)
    {
        if (order is null) return items;
        var byRow = new T[items.Length];
        for (int i = 0; i < order.Length; i++) byRow[order[i]] = items[i];
        return byRow;
    }
}
