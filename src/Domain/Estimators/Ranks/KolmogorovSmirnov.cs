using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The largest gap between two empirical distribution functions: max |Fx − Fy|.</summary>
internal sealed class KolmogorovSmirnov
{
    // For each value.
    private const double SetUpNanoseconds = 15;
    private const double SetUpBytes = 16;
    private const double ScratchBytes = 6;
    private const double SearchNanoseconds = 0.8;
    private const double JackknifeNanoseconds = 40;

    private readonly Column x;
    private readonly Column y;
    private readonly Step[] steps;

    public KolmogorovSmirnov(Column x, Column y)
    {
        this.x = x;
        this.y = y;
        steps = PooledSteps.Of(x.Sample.Sorted, y.Sample.Sorted);
        ScaledGap = steps.Max(step => Math.Abs((long)step.X * y.Count - (long)step.Y * x.Count));
    }

    /// <summary>The gap times nx·ny, which is a whole number.</summary>
    public long ScaledGap { get; }

    /// <summary>The numbers of pooled values at which a run of ties ends.</summary>
    public IEnumerable<int> RunEnds => steps.Select(step => step.X + step.Y);

    public static Cost CostOf(int nx, int ny, bool paired, Resampler resampler) =>
        (nx + (double)ny) * Cost.Nanoseconds(SetUpNanoseconds, SetUpBytes)
        + resampler.CostOf(outputs: 1, Nanoseconds(nx, ny, paired), ScratchBytes * (nx + ny))
        + resampler.JackknifeCostOf(nx + ny, JackknifeNanoseconds);

    /// <summary>The distance alone, in a time that counts do not change.</summary>
    public static double Between(Tally x, Tally y)
    {
        double nx = x.N;
        double ny = y.N;
        var steps = PooledSteps.Of(x.Entries, y.Entries);
        return steps.Max(step => Math.Abs(x.Before(step.X) * ny - y.Before(step.Y) * nx)) / (nx * ny);
    }

    public Quantity Distance(Resampler resampler)
    {
        double pairs = (double)x.Count * y.Count;
        Kernel CreateKernel()
        {
            var xDraws = resampler.SortedDrawsOf(x);
            var yDraws = resampler.SortedDrawsOf(y);
            return (replicate, results) =>
            {
                var xRunning = xDraws.RunningCounts(replicate);
                var yRunning = yDraws.RunningCounts(replicate);
                results[0] = LargestGap(xRunning, yRunning) / pairs;
            };
        }

        double nanoseconds = Nanoseconds(x.Count, y.Count, x.Linked);
        double[] replicates = resampler.Replicate(outputs: 1, nanoseconds, CreateKernel)[0];
        return new(ScaledGap / pairs, replicates, Quantity.Unitless, LeaveOneOut());
    }

    private static double Nanoseconds(int nx, int ny, bool paired) =>
        SortedDraws.Nanoseconds(nx, paired)
        + SortedDraws.Nanoseconds(ny, paired)
        + SearchNanoseconds * (nx + ny);

    private Dictionary<int, Func<double[]>> LeaveOneOut()
    {
        if (x.Stream == y.Stream)
        {
            int largest = (int)(ScaledGap / x.Count);
            return new() { [x.Stream] = () => GapJackknife.WithoutEachPair(steps, largest, x, y) };
        }
        return new()
        {
            [x.Stream] = () => GapJackknife.WithoutEachX(steps),
            [y.Stream] = () => GapJackknife.WithoutEachX(PooledSteps.Swapped(steps)),
        };
    }

    private long LargestGap(ReadOnlySpan<int> xRunning, ReadOnlySpan<int> yRunning)
    {
        long nx = x.Count;
        long ny = y.Count;
        long largest = 0;
        foreach (var step in steps)
        {
            long gap = xRunning[step.X] * ny - yRunning[step.Y] * nx;

            // The absolute value by arithmetic: as a branch it would be mispredicted.
            long onesIfNegative = gap >> 63;
            largest = Math.Max(largest, (gap ^ onesIfNegative) - onesIfNegative);
        }
        return largest;
    }
}
