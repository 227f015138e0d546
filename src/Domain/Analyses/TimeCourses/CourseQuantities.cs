using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>
/// Every course's quantity at a time point. One draw of participants serves all time points and
/// both conditions.
/// </summary>
/// <param name="draws">Says how many resamples the groups' tables hold.</param>
internal sealed class CourseQuantities(TimeCourseDesign design, Statistic statistic, Resampler draws)
{
    private const double NanosecondsToMakeColumn = 2000;
    private const double NanosecondsToTableCount = 2;

    public Cost SetUpCost(Resampler resampler) =>
        Cost.Sum(design.Sizes.Select(n => statistic.SetUpCost(n, resampler) + TableCost(n)));

    public Cost CostAtOnePoint(Resampler resampler)
    {
        Cost CostOf(int n) =>
            Cost.Nanoseconds(NanosecondsToMakeColumn)
            + Cost.Sorting(n)
            + statistic.CostOf(n, linked: true, resampler, IsTabled(n));

        return Cost.Sum(design.Sets.Select(set => CostOf(set.Traces.Length)));
    }

    public Cost AtEveryPoint(Cost each) =>
        new(design.Time.Length * each.Seconds, Cost.ThreadsAtOnce * each.Bytes);

    /// <summary>
    /// Each group's resamples, or null where they are drawn afresh at each time point.
    /// </summary>
    public CountTable?[] DrawTables(Compute compute)
    {
        CountTable? TableOf(int n, int stream) =>
            IsTabled(n) ? new(draws.On(compute), stream, n) : null;
        return [.. design.Sizes.Select(TableOf)];
    }

    public Quantity[] At(int t, Resampler resampler, CountTable?[] tables)
    {
        Quantity OfSet(TraceSet set)
        {
            var sample = new Sample(Array.ConvertAll(set.Traces, trace => trace[t]));
            var table = resampler.Count > 0 ? tables[set.Stream] : null;
            var column = new Column(sample, set.Stream, Linked: true) { Table = table };
            return statistic.Of(column, resampler);
        }

        Quantity[] ofSets = [.. design.Sets.Select(OfSet)];
        return Array.ConvertAll(design.Courses, course => course.MinusSet is { } other
            ? ofSets[course.Set].Minus(ofSets[other])
            : ofSets[course.Set]);
    }

    private bool IsTabled(int n) =>
        n <= CountTable.MostParticipants && draws.Kind == ResamplingKind.Classic && draws.Count > 0;

    // A count takes one byte.
    private Cost TableCost(int n) => IsTabled(n)
        ? draws.CostOf(outputs: n / sizeof(double) + 1, NanosecondsToTableCount * n)
        : default;
}
