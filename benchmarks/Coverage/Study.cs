using EstimationApi.Domain.Inputs;

namespace EstimationApi.Coverage;

/// <summary>Shares of the experiments of one study, on one kind and size of data.</summary>
/// <param name="Right">The interval held the true value, or the test raised no false alarm.</param>
/// <param name="Silent">It went wrong with no warning.</param>
/// <param name="Remedied">Right, with the options that the warnings name; null if they name none.</param>
internal sealed record Rates(double Right, double Silent, double Warned, double? Remedied);

/// <summary>One row of a table: how often an interval or a test is right.</summary>
/// <param name="Prepare">Gives the judge of a trial, which says null if there was no answer.</param>
/// <param name="Slow">Whether to run a quarter of the experiments.</param>
internal sealed record Study(string Name, Func<Population, Func<Trial, bool?>> Prepare, bool Slow = false)
{
    /// <summary>A true value this near a bound is on it.</summary>
    public const double Slack = 1e-9;

    /// <summary>Whether it is of a test, not of an interval.</summary>
    public bool Rejects { get; init; }

    /// <summary>How often all these intervals hold their true values.</summary>
    public static Study Covering(string name, Func<Trial, IEnumerable<IntervalEstimate>> ask, bool slow = false)
    {
        Func<Trial, bool?> Judge(Population population)
        {
            double?[] truths = TruthsOf(ask, population, slow);
            return trial => AllHold([.. ask(trial)], truths);
        }

        return new(name, Judge, slow);
    }

    public static Study Covering(string name, Func<Trial, IntervalEstimate> ask, bool slow = false) =>
        Covering(name, trial => [ask(trial)], slow);

    /// <summary>How often p is above 0.05, or undefined.</summary>
    public static Study Rejecting(string name, Func<Trial, double?> pValue, bool slow = false) =>
        new(name, _ => trial => !(pValue(trial) <= 0.05), slow) { Rejects = true };

    /// <summary>For each size; null if most experiments gave no interval.</summary>
    public Rates?[] Run(Population population, int[] sizes, int experiments)
    {
        var judge = Prepare(population);
        int count = Slow ? experiments / 4 : experiments;

        Outcome[] Outcomes(int n, IntervalKind interval) =>
        [
            .. ParallelEnumerable.Range(0, count)
                .Select(seed => Outcome.Of(new Trial(population, n, seed, interval), judge))
                .OfType<Outcome>(),
        ];

        Rates? RatesAt(int n)
        {
            var outcomes = Outcomes(n, IntervalKind.Auto);
            if (2 * outcomes.Length < count) return null;

            bool hasRemedy = !Rejects && outcomes.Any(outcome => outcome.AdvisesRobust);
            return new Rates(
                Right: Share(outcomes, outcome => outcome.IsRight),
                Silent: Share(outcomes, outcome => !outcome.IsRight && !outcome.IsWarned),
                Warned: Share(outcomes, outcome => outcome.IsWarned),
                Remedied: hasRemedy ? Share(Outcomes(n, IntervalKind.Robust), outcome => outcome.IsRight) : null);
        }

        return Array.ConvertAll(sizes, RatesAt);
    }

    private static double Share(Outcome[] outcomes, Func<Outcome, bool> counts) =>
        (double)outcomes.Count(counts) / outcomes.Length;

    // The mean estimates of a few huge samples.
    private static double?[] TruthsOf(Func<Trial, IEnumerable<IntervalEstimate>> ask, Population population, bool slow)
    {
        int samples = slow ? 24 : 1;
        int size = slow ? 1500 : 400_000;
        var trials = Enumerable.Range(1, samples).Select(run => new Trial(population, size, -run, IntervalKind.None));
        IntervalEstimate[][] answers = [.. trials.Select(trial => ask(trial).ToArray())];
        return [.. answers[0].Select((_, i) => answers.Average(answer => answer[i].Estimate))];
    }

    // A null bound is an unbounded side.
    private static bool? AllHold(IntervalEstimate[] intervals, double?[] truths)
    {
        if (intervals is [{ Lower: null, Upper: null }] || truths.Contains(null)) return null;
        return intervals.Zip(truths, Holds).All(holds => holds);
    }

    public static bool Holds(IntervalEstimate interval, double? truth) =>
        !(interval.Lower > truth + Slack || interval.Upper < truth - Slack);

    private sealed record Outcome(bool IsRight, bool IsWarned, bool AdvisesRobust)
    {
        private const string Advice = "Set interval to robust";

        public static Outcome? Of(Trial trial, Func<Trial, bool?> judge)
        {
            if (Judged(trial, judge) is not { } isRight) return null;
            var warnings = trial.Warnings.All;
            bool advisesRobust = warnings.Any(warning => warning.Message.Contains(Advice, StringComparison.Ordinal));
            return new(isRight, IsWarned: warnings.Count > 0, advisesRobust);
        }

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
