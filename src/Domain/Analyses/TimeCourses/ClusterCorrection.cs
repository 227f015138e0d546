using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>
/// Runs a <see cref="ClusterTest"/> on every course, a batch of time points at a time.
/// </summary>
internal sealed class ClusterCorrection
{
    // A batch holds about this many scores of each course.
    private const int ScoresPerBatch = 200_000;
    private const int ShortestBatch = 2;
    private const int LongestBatch = 64;

    private const double NanosecondsToScore = 6;

    // A course's replicates and errors at one point; and its test's current and largest masses.
    private const int SeriesPerPoint = 2;
    private const int SeriesPerTest = 2;

    private readonly TimeCourseDesign design;
    private readonly Statistic statistic;

    public ClusterCorrection(TimeCourseDesign design, Statistic statistic, IntervalOptions intervals)
    {
        InputException.ThrowIf(intervals.Resampling != ResamplingKind.Classic, "correction",
            "The cluster correction needs classic resampling.");
        if (!statistic.ServesClusters)
        {
            var served = Enum.GetValues<StatisticKind>().Where(kind => Statistic.From(kind).ServesClusters);
            string names = Names.All(served.Select(kind => Names.Of(kind)));
            throw new InputException("correction", $"The cluster correction serves {names}.");
        }
        this.design = design;
        this.statistic = statistic;
        Resampler = new(intervals with { Kind = IntervalKind.Studentized });
    }

    public Resampler Resampler { get; }

    private int BatchLength =>
        Math.Clamp(ScoresPerBatch / Resampler.Count, ShortestBatch, LongestBatch);

    public Cost CostOf(CourseQuantities quantities)
    {
        int seriesHeld = (BatchLength + SeriesPerTest) * design.Courses.Length;
        return quantities.AtEveryPoint(CostAtOnePoint(quantities))
            + Resampler.CostOf(seriesHeld, nanosecondsEach: 0);
    }

    /// <summary>Each course's clusters.</summary>
    public Cluster[][] Run(
        CourseQuantities quantities, CountTable?[] tables, Compute compute, Warnings warnings)
    {
        var tests = Array.ConvertAll(design.Courses, CreateTest);
        double secondsToScore = CostAtOnePoint(quantities).Seconds;
        foreach (int[] batch in Enumerable.Range(0, design.Time.Length).Chunk(BatchLength))
        {
            var scores = new Scores[batch.Length][];
            compute.ForNested(batch.Length, secondsToScore, (inner, i) =>
            {
                var columns = quantities.ColumnsAt(batch[i], tables);
                var ofCourses = quantities.Of(columns, Resampler.On(inner));
                scores[i] = [.. design.Courses.Zip(ofCourses, (course, own) => ScoresOf(course, own, columns))];
            });

            double secondsToAdd =
                1e-9 * ClusterTest.NanosecondsPerScore * batch.Length * Resampler.Count;
            compute.For(tests.Length, secondsToAdd, course =>
            {
                for (int i = 0; i < batch.Length; i++)
                    tests[course].Add(design.Time[batch[i]], scores[i][course]);
            });
        }

        if (tests.Any(test => test.HasSeparation))
        {
            warnings.Add(WarningCode.Undefined,
                "At some time points a course is not 0 and has no standard error, so its t is infinite. " +
                "They belong to clusters, whose mass is then only a lower limit.");
        }
        return Array.ConvertAll(tests, test => test.Clusters());
    }

    private Scores ScoresOf(CoursePlan course, Quantity quantity, Column[] columns)
    {
        var scores = Scores.Of(quantity);
        if (!scores.IsSeparated) return scores;
        double chance = Separation.Chance(statistic, columns[course.Set], course.Subtracted(columns));
        return scores with { SeparationChance = chance };
    }

    private Cost CostAtOnePoint(CourseQuantities quantities) =>
        quantities.CostAtOnePoint(Resampler)
        + design.Courses.Length * Resampler.CostOf(SeriesPerPoint, NanosecondsToScore);

    // The threshold is Student's, with n − 1 or n₁ + n₂ − 2 degrees of freedom, for any statistic.
    private ClusterTest CreateTest(CoursePlan course)
    {
        int df = design.Sets[course.Set].Traces.Length - 1;
        if (course.MinusSet is { } other) df += design.Sets[other].Traces.Length - 1;
        return new(Resampler.Options.Level.T(df), Resampler.Count);
    }
}
