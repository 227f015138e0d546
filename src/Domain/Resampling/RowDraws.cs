using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// A column's resamples as a count for each of <see cref="Column.Rows"/>, however many participants
/// those stand for. Each call overwrites what the last one returned, which is padded with zeros.
/// </summary>
internal sealed class RowDraws
{
    private const double NanosecondsToStart = 20;
    private const double NanosecondsPerRow = 35;

    private readonly Column column;
    private readonly long seed;
    private readonly ResamplingKind kind;
    private readonly double[] drawn;

    // Only for a column that is not counted. It must get the resamples that it gets elsewhere.
    private readonly Draws? ofValues;

    // Each row's share of the participants in it and in every second row after it.
    private readonly double[] chances = [];
    private readonly double shareOfEvenRows;

    private double[]? running;

    public RowDraws(Column column, Resampler resampler)
    {
        this.column = column;
        seed = resampler.Options.Seed;
        kind = resampler.Kind;
        drawn = new double[Draws.Padded(column.Sample.RowCount)];
        if (column.Sample.Counts is { } counts) (chances, shareOfEvenRows) = ChancesOf(counts.Each);
        else ofValues = resampler.DrawsOf(column);
    }

    private double[] Given => column.Sample.Counts!.Each;

    public static double Nanoseconds(Sample sample) => NanosecondsToStart +
        (sample.IsCounted ? NanosecondsPerRow * sample.RowCount : Draws.CountingNanoseconds(sample.Count) + sample.Count);

    /// <summary>A classic resample's counts, or Bayesian weights with the same total.</summary>
    public double[] Counts(int replicate)
    {
        var random = new RandomStream(seed, column.Stream, replicate);
        if (ofValues is not null) Widen(ofValues.Counts(replicate));
        else if (replicate == Draws.Original) Given.CopyTo(drawn, 0);
        else if (kind == ResamplingKind.Bayesian) DrawDirichlet(ref random);
        else DrawMultinomial(ref random);
        return drawn;
    }

    /// <summary>The sum of each row's wild signs.</summary>
    public double[] Signs(int replicate)
    {
        var random = new RandomStream(seed, column.Stream, replicate);
        double[] given = Given;
        for (int row = 0; row < given.Length; row++)
            drawn[row] = 2 * BinomialVariate.Draw(given[row], 0.5, ref random) - given[row];
        return drawn;
    }

    /// <summary>The column's sorted rows under these counts.</summary>
    public Tally TallyOf(double[] counts)
    {
        double[] entries = column.Sample.Tally.Entries;
        int[]? order = column.RowOrder;
        running ??= new double[entries.Length + 1];
        double total = 0;
        for (int entry = 0; entry < entries.Length; entry++)
        {
            total += counts[order?[entry] ?? entry];
            running[entry + 1] = total;
        }
        // Bayesian weights reach their total only to within rounding.
        running[^1] = column.Sample.N;
        return new(entries, running);
    }

    private static (double[] Chances, double ShareOfEvenRows) ChancesOf(double[] counts)
    {
        var chances = new double[counts.Length];
        double[] onward = [0, 0];
        for (int row = counts.Length - 1; row >= 0; row--)
        {
            onward[row % 2] += counts[row];
            chances[row] = counts[row] / onward[row % 2];
        }
        return (chances, onward[0] / onward.Sum());
    }

    private void Widen(byte[] counts)
    {
        for (int row = 0; row < drawn.Length; row++) drawn[row] = counts[row];
    }

    // Each row takes a binomial part of the draws that are left. Even and odd rows have their own, so that
    // a draw need not wait for the one before it.
    private void DrawMultinomial(ref RandomStream random)
    {
        double left = BinomialVariate.Draw(column.Sample.N, shareOfEvenRows, ref random);
        double leftForNext = column.Sample.N - left;
        for (int row = 0; row < chances.Length; row++)
        {
            double count = BinomialVariate.Draw(left, chances[row], ref random);
            drawn[row] = count;
            (left, leftForNext) = (leftForNext, left - count);
        }
    }

    // The exponential weights of a row's participants add up to one gamma variate.
    private void DrawDirichlet(ref RandomStream random)
    {
        double[] given = Given;
        double total = 0;
        for (int row = 0; row < given.Length; row++)
        {
            drawn[row] = random.Gamma(given[row]);
            total += drawn[row];
        }
        double scale = column.Sample.N / total;
        for (int row = 0; row < given.Length; row++) drawn[row] *= scale;
    }
}
