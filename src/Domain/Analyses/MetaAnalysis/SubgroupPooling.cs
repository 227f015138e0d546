using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Pools each subgroup, and compares them.</summary>
/// <remarks>
/// One τ² for all makes the interval of a more varied subgroup too narrow. So by default a subgroup with enough
/// studies is pooled alone, and if all have enough they are compared as Welch (1951) compares means.
/// </remarks>
internal sealed class SubgroupPooling(Study[][] subgroups, StudyEffect effect, PoolingOptions options)
{
    private const int FewestForOwnTau = 3;

    private static readonly IntervalMethod Welch = new("welch", "Welch's t");

    public static bool StandsAlone(Study[] members, PoolingOptions options) =>
        !options.IsClassic && options.Method != MetaMethod.Fixed && members.Length >= FewestForOwnTau;

    /// <param name="secondsEach">What one subgroup is expected to take.</param>
    public SubgroupResult Run(Compute compute, double secondsEach)
    {
        var shared = Pooling.Of(subgroups, effect, options, compute);
        var estimates = new SubgroupEstimate[subgroups.Length];
        var alone = new StudentMean?[subgroups.Length];
        compute.ForNested(subgroups.Length, secondsEach, (inner, index) =>
        {
            var members = subgroups[index];
            var own = StandsAlone(members, options) ? PivotPooling.Of([members], effect, options, inner) : null;
            estimates[index] = new(own?.Mean() ?? shared.Mean(index)) { Name = members[0].Subgroup!, K = members.Length };
            alone[index] = own?.AsStudent();
        });

        var test = shared.TestSubgroups();
        if (alone.Contains(null)) return new(estimates, test, subgroups.Length == 2 ? shared.Difference() : null);

        StudentMean[] means = [.. alone.OfType<StudentMean>()];
        var (statistic, p) = Test(means);
        var welch = test with { Statistic = statistic, PValue = p };
        if (means is [var first, var second]) return new(estimates, welch, Difference(first, second) with { PValue = p });

        // Welch's test has too many false alarms among many small subgroups, where the shared τ² does well.
        return new(estimates, p > test.PValue ? welch : test, Difference: null);
    }

    /// <summary>Welch's F test. Its p-value is held above that of the χ² test by the plain standard errors.</summary>
    private static (double Statistic, double PValue) Test(StudentMean[] means)
    {
        double count = means.Length;
        var (between, shares) = Between(means, mean => mean.Error);
        double doubt = means.Zip(shares, (mean, share) => (1 - share) * (1 - share) / mean.Df).Sum() / (count * count - 1);
        double f = between / (count - 1) / (1 + 2 * (count - 2) * doubt);

        double df = 1 / (3 * doubt);
        double whole = df + (count - 1) * f;
        double p = new IncompleteBeta(df / 2, (count - 1) / 2).Tails(df / whole, complement: (count - 1) * f / whole).Below;
        return (f, Math.Max(p, ChiSquared.Above(Between(means, mean => mean.PlainError).Squares, count - 1)));
    }

    private static (double Squares, double[] Shares) Between(StudentMean[] means, Func<StudentMean, double> errorOf)
    {
        var best = means.MinBy(errorOf);
        double[] weights = Array.ConvertAll(means, mean => Math.Pow(errorOf(best) / errorOf(mean), 2));
        double total = weights.Sum();
        double centre = means.Zip(weights, (mean, weight) => weight / total * (mean.Value - best.Value)).Sum();
        double squares = means.Sum(mean => Math.Pow((mean.Value - best.Value - centre) / errorOf(mean), 2));
        return (squares, Array.ConvertAll(weights, weight => weight / total));
    }

    private IntervalEstimate Difference(StudentMean first, StudentMean second)
    {
        double df = Student.DfOfSum(first.Error, first.Df, second.Error, second.Df);
        double plainError = Elementary.Hypot(first.PlainError, second.PlainError);
        double error = Elementary.Hypot(first.Error, second.Error);
        double reach = Math.Max(options.Level.T(df) * error, options.Level.Z * plainError);
        var scale = effect.ScaleFor(options).OfDifferences;
        return scale.Interval(first.Value - second.Value, reach, Welch) with
        {
            StandardError = IntervalEstimate.Defined(plainError),
        };
    }
}

/// <summary>A pooled mean, summed up as if it followed Student's t.</summary>
/// <param name="Error">The standard error that gives a t interval as wide as the mean's own 95% interval.</param>
/// <param name="PlainError">The standard error at the estimate of τ².</param>
internal readonly record struct StudentMean(double Value, double Error, double Df, double PlainError);
