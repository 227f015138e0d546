using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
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

    /// <summary>Each set's values at a time point.</summary>
    /// <param name="tables">From <see cref="DrawTables"/>; null if nothing is to be resampled.</param>
    public Column[] ColumnsAt(int t, CountTable?[]? tables)
    {
        Column ColumnOf(TraceSet set) =>
            new(new Sample(set.At(t)), set.Stream, Linked: true) { Table = tables?[set.Stream] };
        return [.. design.Sets.Select(ColumnOf)];
    }

    /// <summary>Each course's quantity, from each set's column.</summary>
    public Quantity[] Of(Column[] columns, Resampler resampler)
    {
        var ofSets = Array.ConvertAll(columns, column => statistic.Of(column, resampler));
        return Array.ConvertAll(design.Courses, course => course.Subtracted(ofSets) is { } other
            ? ofSets[course.Set].Minus(other)
            : ofSets[course.Set]);
    }

    private bool IsTabled(int n) =>
        n <= CountTable.MostParticipants && draws.Kind == ResamplingKind.Classic && draws.Count > 0;

    // A count takes one byte.
    private Cost TableCost(int n) => IsTabled(n)
        ? draws.CostOf(outputs: n / sizeof(double) + 1, NanosecondsToTableCount * n)
        : default;
}
