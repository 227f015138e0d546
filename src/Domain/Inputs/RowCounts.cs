namespace EstimationApi.Domain.Inputs;

/// <summary>How many participants each row of a counted sample stands for. Linked samples share one.</summary>
/// <param name="each">Whole numbers from 1.</param>
internal sealed class RowCounts(double[] each, Repetition repetition)
{
    // One participant in 10¹² moves a statistic in its twelfth digit, where rounding would drown it.
    private const double ShareLeftOut = 1e-5;

    /// <summary>Shared: never write to it.</summary>
    public double[] Each => each;

    public long Total { get; } = (long)each.Sum();

    /// <exception cref="TooManyToRepeatException"/>
    public int RepeatedLength
    {
        get
        {
            repetition.RequireRoom();
            return (int)Total;
        }
    }

    /// <summary>How many of a row's participants the jackknife leaves out together: one, unless they are very many.</summary>
    public double LeftOut(int row) => Math.Max(1, Math.Floor(ShareLeftOut * each[row]));

    /// <exception cref="TooManyToRepeatException"/>
    public double[] Repeat(double[] rows) => Repetition.WriteOut(rows, each, RepeatedLength);
}
