using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// Writes the statistics of one resample. A kernel owns its scratch space and serves one thread at a time.
/// </summary>
internal delegate void Kernel(int replicate, Span<double> results);

/// <summary>
/// How many resamples to draw, how, and where. Without a resampled interval it draws none, and
/// estimators give estimates alone.
/// </summary>
internal sealed record Resampler(IntervalOptions Options)
{
    // Spare room after a kernel's results, which keeps two threads' results off one cache line.
    private const int Padding = 16;
    private const double JackknifeBytesPerValue = 24;

    /// <summary>Draws nothing.</summary>
    public static Resampler None { get; } = new(new IntervalOptions(IntervalKind.None, ConfidenceLevel.Default));

    public Compute Compute { get => field ?? Compute.Current; init; }

    public int Count { get; init; } = Options.IsResampled ? Options.Resamples : 0;

    public bool NeedsErrors { get; init; } = Options.Kind == IntervalKind.Studentized;

    public bool NeedsJackknife { get; init; } = Options.Kind == IntervalKind.Bca;

    public ResamplingKind Kind => Options.Resampling;

    /// <summary>For a statistic that has no exact interval.</summary>
    /// <param name="usual">What auto, bootstrap and robust mean with classic resampling.</param>
    public static Resampler For(
        IntervalOptions options, IntervalKind usual = IntervalKind.Percentile, string place = "interval")
    {
        var kind = options.Kind;
        InputException.ThrowIf(options.Kind == IntervalKind.Robust && options.Resampling != ResamplingKind.Classic, place,
            "A robust interval needs classic resampling. Leave resampling out.");
        if (kind is IntervalKind.Auto or IntervalKind.Bootstrap or IntervalKind.Robust)
            kind = options.Resampling == ResamplingKind.Classic ? usual : IntervalKind.Percentile;
        if (RefusalOf(kind, options.Resampling) is { } reason) throw new InputException(place, reason);
        return new(options with { Kind = kind });
    }

    public Resampler On(Compute compute) => this with { Compute = compute };

    public Draws DrawsOf(Column column) => new(Options.Seed, column.Stream, column.Count);

    public SortedDraws SortedDrawsOf(Column column) => new(column, DrawsOf(column));

    /// <summary>What <see cref="Replicate"/> will take, given the scratch bytes of one kernel.</summary>
    public Cost CostOf(int outputs, double nanosecondsEach, double scratchBytes = 0)
    {
        if (Count == 0) return default;
        double replicateBytes = (double)sizeof(double) * Count * outputs;
        return Cost.Nanoseconds(Count * nanosecondsEach, replicateBytes + scratchBytes * Cost.ThreadsAtOnce);
    }

    /// <summary>What a closed-form jackknife over n participants will take, if one is needed.</summary>
    public Cost JackknifeCostOf(int n, double nanosecondsEach = 10) =>
        NeedsJackknife ? Cost.Nanoseconds(n * nanosecondsEach, JackknifeBytesPerValue * n) : default;

    /// <summary>Runs a kernel for every resample, and returns the replicates of each of its outputs.</summary>
    public double[][] Replicate(int outputs, double nanosecondsEach, Func<Kernel> createKernel) =>
        Repeat(Count, outputs, nanosecondsEach, createKernel);

    /// <summary>
    /// As <see cref="Replicate"/>, for any number of runs: a jackknife without a closed form has one
    /// for each participant.
    /// </summary>
    public double[][] Repeat(int runs, int outputs, double nanosecondsEach, Func<Kernel> createKernel)
    {
        var series = new double[outputs][];
        for (int output = 0; output < outputs; output++)
            series[output] = GC.AllocateUninitializedArray<double>(runs);

        (Kernel Kernel, double[] Results) CreateScratch() => (createKernel(), new double[outputs + Padding]);
        Compute.For(runs, nanosecondsEach * 1e-9, CreateScratch, (scratch, run) =>
        {
            scratch.Kernel(run, scratch.Results.AsSpan(0, series.Length));
            for (int output = 0; output < series.Length; output++) series[output][run] = scratch.Results[output];
        });
        return series;
    }

    private static string? RefusalOf(IntervalKind kind, ResamplingKind resampling)
    {
        if (kind == IntervalKind.Exact)
            return "There is no exact interval here. Use auto, or a bootstrap interval such as percentile or bca.";

        bool suitsPosterior = kind is IntervalKind.Percentile or IntervalKind.Hdi or IntervalKind.None;
        if (resampling == ResamplingKind.Bayesian && !suitsPosterior)
            return "Bayesian resampling gives percentile and hdi intervals only.";

        bool correctsBias = kind is IntervalKind.BiasCorrected or IntervalKind.Bca;
        if (resampling == ResamplingKind.Wild && correctsBias)
        {
            return "Wild resampling has no bias to correct. " +
                "Use percentile, basic, standardError or hdi, or studentized for a mean.";
        }
        return null;
    }
}
