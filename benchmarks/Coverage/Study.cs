using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage;

/// <summary>What one study found on one kind of data.</summary>
/// <param name="Right">
/// For each size, how often the interval held the true value or the test raised no false alarm, warned or not.
/// Null if most experiments had no answer.
/// </param>
/// <param name="Width">The median of the default's width over the textbook's, on the same data.</param>
/// <param name="Warned">The share of answers with any warning.</param>
internal sealed record Findings(double?[] Right, double? Width, double Warned);

/// <summary>One row of a table: how often an interval or a test is right.</summary>
/// <param name="Prepare">Gives the judge of a trial, which says null if there was no answer.</param>
/// <param name="Slow">Whether to run a quarter of the experiments.</param>
internal sealed record Study(string Name, Func<Population, Func<Trial, bool?>> Prepare, bool Slow = false)
{
    /// <summary>A true value this near a bound is on it.</summary>
    public const double Slack = 1e-9;

    private const int ExperimentsForWidth = 200;

    /// <summary>Whether it is of a test, not of an interval.</summary>
    public bool Rejects { get; init; }

    /// <summary>How often all these intervals hold their true values.</summary>
    public static Study Covering(string name, Func<Trial, IEnumerable<IntervalEstimate>> ask, bool slow = false)
    {
        Func<Trial, bool?> Judge(Population population)
        {
            double?[] truths = TruthsOf(ask, population, slow);
            return trial => trial.AllHold([.. ask(trial)], truths);
        }

        return new(name, Judge, slow);
    }

    public static Study Covering(string name, Func<Trial, IntervalEstimate> ask, bool slow = false) =>
        Covering(name, trial => [ask(trial)], slow);

    /// <summary>How often p is above 0.05, or undefined.</summary>
    public static Study Rejecting(string name, Func<Trial, double?> pValue, bool slow = false) =>
        new(name, _ => trial => !(pValue(trial) <= 0.05), slow) { Rejects = true };

    /// <param name="typicalSize">The size at which widths and warnings are measured.</param>
    public Findings Run(Population population, int[] sizes, int typicalSize, int experiments)
    {
        var judge = Prepare(population);
        int count = Slow ? experiments / 4 : experiments;
        Outcome?[] Outcomes(int n, int runs, bool textbook) =>
        [
            .. ParallelEnumerable.Range(0, runs).AsOrdered()
                .Select(seed => Outcome.Of(new Trial(population, n, seed, textbook: textbook), judge)),
        ];

        var bySize = sizes.ToDictionary(n => n, n => Outcomes(n, count, textbook: false));
        var typical = bySize[typicalSize];
        var ofTextbook = Rejects ? [] : Outcomes(typicalSize, ExperimentsForWidth, textbook: true);
        double[] ratios = [.. typical.Zip(ofTextbook, WidthRatio).Where(ratio => ratio > 0).Order()];
        return new(
            [.. sizes.Select(n => Share(bySize[n], outcome => outcome.IsRight))],
            ratios.Length > 0 ? ratios[ratios.Length / 2] : null,
            Share(typical, outcome => outcome.IsWarned) ?? 0);
    }

    private static double WidthRatio(Outcome? usual, Outcome? textbook) =>
        usual?.Width == textbook?.Width && usual?.Width >= 0 ? 1 : usual?.Width / textbook?.Width ?? double.NaN;

    private static double? Share(Outcome?[] outcomes, Func<Outcome, bool> counts)
    {
        Outcome[] answered = [.. outcomes.OfType<Outcome>()];
        return 2 * answered.Length < outcomes.Length ? null : (double)answered.Count(counts) / answered.Length;
    }

    // The mean estimates of a few huge samples.
    private static double?[] TruthsOf(Func<Trial, IEnumerable<IntervalEstimate>> ask, Population population, bool slow)
    {
        int samples = slow ? 24 : 1;
        int size = slow ? 1500 : 200_000;
        var trials = Enumerable.Range(1, samples).Select(run => new Trial(population, size, -run, IntervalKind.None));
        IntervalEstimate[][] answers = [.. trials.Select(trial => ask(trial).ToArray())];
        return [.. answers[0].Select((_, i) => answers.Average(answer => answer[i].Estimate))];
    }

    /// <summary>A null bound is an unbounded side.</summary>
    public static bool Holds(IntervalEstimate interval, double? truth) =>
        !(interval.Lower > truth + Slack || interval.Upper < truth - Slack);

    private sealed record Outcome(bool IsRight, bool IsWarned, double Width)
    {
        public static Outcome? Of(Trial trial, Func<Trial, bool?> judge) =>
            Judged(trial, judge) is { } isRight ? new(isRight, IsWarned: trial.Warnings.All.Count > 0, trial.Width) : null;

        // Some data are refused, such as zeros for a geometric mean.
        private static bool? Judged(Trial trial, Func<Trial, bool?> judge)
        {
            try
            {
                return judge(trial);
            }
            catch (InputException)
            {
                return null;
            }
        }
    }
}
