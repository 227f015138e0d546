using System.Runtime.InteropServices;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Finds an unused factor whose levels hardly overlap or reverse the result, and must not be pooled.</summary>
internal sealed class PooledLevels(TableReading reading, TakenRows taken)
{
    private const int MostValueColumns = 10;
    private const int MostComparisons = 20;

    // In standard errors: how far the result must move, and how far past zero it must end up. A column that
    // merely follows the outcome, as a grade may, moves the result to about zero.
    private const double ClearShift = 2.5;
    private const double VisibleResult = 1;
    private const double ClearResult = 2;

    // In the usual distances between neighbouring values.
    private const double WidestGapOfBands = 4;

    private TakenRows Independent => field ??= taken.OnePerUnit();

    public ColumnFinding? Find(TableColumn column)
    {
        if (column.IsId || !column.Profile.HasLevels || taken.Values.Length == 0) return null;
        if (column.IsNumeric && column.Profile.Variety > MostComparisons) return null;
        if (column.LabelsUpTo(ColumnRole.MostLevels) is not { } levels) return null;

        // Other numbers are further measurements, unless their name or their balance shows a design.
        var spread = new LabelSpread(levels, taken.Groups);
        bool isPlanned = spread.IsCrossed && spread.AreEqual;
        bool isFactor = !column.IsNumeric || isPlanned || column.Is(Roles.Codes()) || column.Is(Roles.Time());
        if (!isFactor || spread.Labels == taken.Groups.Length) return null;

        string? fault = Fault(column, levels, isPlanned);
        if (fault is null) return null;
        return new(
            IsEvidence: true,
            $"The levels of {Quote(column.Name)}, {column.Area}, would be pooled, but {fault}. {Advice(column)}");
    }

    private string? Fault(TableColumn column, Factor levels, bool isPlanned)
    {
        if (column.Is(Roles.Measure()) && !column.IsNumeric) return "they seem to be different measures";

        // The rows of one unit are not independent, so a label of whole units is judged from one row each.
        bool labelsUnits = taken.Units?.HasOneLabelEach(levels, taken.Groups) == true;
        var rows = labelsUnits ? Independent : taken;
        bool splitsUnits = taken.Units is not null && !labelsUnits;
        bool mayFollowValues = column.Is(Roles.Grade()) && !isPlanned && taken.Counts is null;

        bool mayBeApart = !taken.AreLinked && taken.Counts is null && (isPlanned || !splitsUnits);
        bool IsApart(double[] values) =>
            mayBeApart && HasOverTwoValues(values) && Variation.Separates(rows.Groups, values, levels.Codes);

        double[][] apart = [.. taken.Values.Take(MostValueColumns).Where(IsApart)];
        if (!isPlanned && apart.Any(values => AreBands(rows.Groups, values, levels.Codes))) return null;
        if (apart.Length > 0 && !mayFollowValues) return "their values hardly overlap";

        double least = mayFollowValues ? ClearResult : taken.Counts is null ? VisibleResult : 0;
        bool isReversed = !splitsUnits && Comparisons(rows).Any(pairs => Reverses(pairs, levels.Codes, least));
        return isReversed ? "within them the result is the reverse (Simpson's paradox)" : null;
    }

    private static bool HasOverTwoValues(double[] values) => values.Where(double.IsFinite).Distinct().Skip(2).Any();

    private DoubtText Advice(TableColumn column)
    {
        var context = reading.Context;
        var each = column.Factor.Levels.Select(level => Suggestion.Keeping(column, level));
        DoubtText? apart = null;
        if (context.Takes("outcomes"))
            apart = $" To keep them apart, give {Suggestion.Adding(context.Query, "by", column.Key)}.";
        else if (context.Takes("covariates"))
            apart = $" To adjust for them, give {Suggestion.Adding(context.Query, "covariates", column.Key)}.";
        else if (context.Takes("groups") && reading.Grouping is { } groups)
            apart = $" To keep them apart, give {Suggestion.Crossing(context.Query, groups, column)}.";
        return $"To take one level, give {each}.{apart}";
    }

    /// <summary>Whether the levels' ranges meet end to end, as when "low" and "high" were cut from the values.</summary>
    private static bool AreBands(int[][] groups, double[] values, int[] levels)
    {
        var bands = groups.SelectMany(rows => rows)
            .Where(row => levels[row] != Factor.Missing && !double.IsNaN(values[row]))
            .GroupBy(row => levels[row], row => values[row])
            .Select(band => (Low: band.Min(), High: band.Max(), Steps: band.Distinct().Count() - 1))
            .OrderBy(band => band.Low)
            .ToArray();
        double[] gaps = [.. bands.Zip(bands.Skip(1), (below, above) => above.Low - below.High)];
        double step = bands.Sum(band => band.High - band.Low) / bands.Sum(band => band.Steps);
        int meeting = gaps.Count(gap => gap <= WidestGapOfBands * step);
        return gaps.All(gap => gap >= 0) && meeting >= Math.Min(2, gaps.Length);
    }

    /// <summary>Each result as the slope of y on x. For two groups, x is 0 in one and 1 in the other.</summary>
    private static IEnumerable<IEnumerable<(int Row, double X, double Y)>> Comparisons(TakenRows rows)
    {
        if (rows is { AreVariables: true, Values: [var x, var y, ..], Groups: [var all] })
            return [all.Select(row => (row, x[row], y[row]))];
        if (rows.AreLinked) return [];
        return
            from values in rows.Values.Take(MostValueColumns)
            from other in rows.Groups.Skip(1).Take(MostComparisons)
            let first = rows.Groups[0].Select(row => (row, 0.0, values[row]))
            select first.Concat(other.Select(row => (row, 1.0, values[row])));
    }

    private bool Reverses(IEnumerable<(int Row, double X, double Y)> pairs, int[] levels, double least)
    {
        var all = new PairSums();
        var byLevel = new Dictionary<int, PairSums>();
        foreach (var (row, x, y) in pairs)
        {
            Add(ref all, row, x, y);
            Add(ref CollectionsMarshal.GetValueRefOrAddDefault(byLevel, levels[row], out _), row, x, y);
        }

        double pooled = SlopeOverError([all]);
        double within = SlopeOverError(byLevel.Values);
        return pooled * within < 0 && Math.Abs(pooled - within) >= ClearShift && Math.Abs(within) >= least;
    }

    private void Add(ref PairSums sums, int row, double x, double y)
    {
        double count = taken.Counts?[row] ?? 1;
        if (taken.AreRates)
        {
            sums.Add(x, 1, count * y);
            sums.Add(x, 0, count * (1 - y));
        }
        else sums.Add(x, y, count);
    }

    /// <summary>The t statistic of the slope that the levels share, each with an intercept of its own.</summary>
    private static double SlopeOverError(IReadOnlyCollection<PairSums> levels)
    {
        double xx = levels.Sum(level => level.XX);
        double xy = levels.Sum(level => level.XY);
        var total = Variation.Sum(levels, level => level.AboutMean);
        double variance = Math.Max(0, total.Squares - xy * xy / xx) / (total.DegreesOfFreedom - 1);
        return total.DegreesOfFreedom > 2 ? xy / Math.Sqrt(xx * variance) : double.NaN;
    }
}
