using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>Reads the numbers of a study from each row, and refuses the impossible ones at their cells.</summary>
internal sealed class StudyRows
{
    private readonly TableReading reading;
    private readonly Dictionary<string, Cells> columns;
    private readonly Dictionary<string, double[]> numbers;
    private readonly Func<int, bool> isStudy;

    /// <param name="fields">By their places within a study.</param>
    /// <param name="isStudy">Which rows to read.</param>
    public StudyRows(TableReading reading, Dictionary<string, StudyField> fields, Func<int, bool> isStudy)
    {
        this.reading = reading;
        this.isStudy = isStudy;
        columns = fields.ToDictionary(one => one.Key, one => one.Value.Cells);
        reading.Context.CountValues(columns.Count * reading.Table.Rows);

        double[][] values = reading.Numbers.ReadValues([.. columns.Values], isStudy);
        numbers = columns.Keys.Zip(values).ToDictionary();
        Cells[] measured = [.. columns.Where(one => !StudyColumn.Of(one.Key).IsCount).Select(one => one.Value)];
        Unit = reading.Numbers.CommonUnit(measured);

        // Read again for the refusal alone: a count must be whole, and bare.
        foreach (var (field, column) in columns.Where(one => StudyColumn.Of(one.Key).IsCount))
            reading.Numbers.ReadCounts([column], isUsed: row => !double.IsNaN(numbers[field][row]));
    }

    /// <summary>That the cells of the means or estimates are marked with.</summary>
    public string? Unit { get; }

    public bool IsWhole(int row) => numbers.Values.All(values => !double.IsNaN(values[row]));

    /// <param name="rows">Each whole.</param>
    public StudyInput[] Read(int[] rows, StudyForm form)
    {
        var bad = new BadCells();
        AddGaps(bad);
        var studies = Array.ConvertAll(rows, StudyAt);
        foreach (var (row, study) in rows.Zip(studies))
        {
            foreach (var fault in form.FaultsOf(study)) bad.Add(columns[fault.Place], row, $"{fault.Message}");
            foreach (string field in columns.Keys.Where(field => IsTooLarge(field, row)))
                bad.Add(columns[field], row, $"A count may be at most 1e12.");
        }
        bad.ThrowIfAny();
        WarnOfDropped();
        return studies;
    }

    private bool IsTooLarge(string field, int row) =>
        numbers[field][row] > Proportion.LargestCount && StudyColumn.Of(field).IsCount;

    // A blank may stand for 0, or for the cell above, so only a mark such as NA drops a study.
    private void AddGaps(BadCells bad)
    {
        foreach (int row in Enumerable.Range(0, reading.Table.Rows).Where(isStudy))
        {
            Cells[] blank = [.. columns.Values.Where(column => column[row].IsEmpty)];
            int missing = numbers.Values.Count(values => double.IsNaN(values[row]));
            if (missing > blank.Length || missing == columns.Count) continue;
            foreach (var column in blank)
            {
                bad.Add(column, row,
                    $"This cell is empty, but its study has other numbers. Fill it in, or write NA to leave the study out.");
            }
        }
    }

    private void WarnOfDropped()
    {
        var table = reading.Table;
        string[] dropped =
            [.. Enumerable.Range(0, table.Rows).Where(row => isStudy(row) && !IsWhole(row)).Select(table.NameOf)];
        if (dropped.Length == 0) return;
        reading.Doubts.Dropped($"Dropped {Prose.Count(dropped.Length, "row")} with missing numbers: {Names.Some(dropped)}.");
    }

    private StudyInput StudyAt(int row)
    {
        double? Number(string field) => numbers.GetValueOrDefault(field)?[row];

        StudyArm? Arm(string name) => (Number($"{name}.mean") ?? Number($"{name}.events")) is null ? null : new()
        {
            Mean = Number($"{name}.mean"),
            StandardDeviation = Number($"{name}.standardDeviation"),
            StandardError = Number($"{name}.standardError"),
            Events = (long?)Number($"{name}.events"),
            NonEvents = (long?)Number($"{name}.nonEvents"),
            N = (long?)Number($"{name}.n"),
        };

        return new()
        {
            Estimate = Number("estimate"),
            Ratio = Number("ratio"),
            LogRatio = Number("logRatio"),
            StandardError = Number("standardError"),
            Variance = Number("variance"),
            Lower = Number("lower"),
            Upper = Number("upper"),
            X = Arm("x"),
            Y = Arm("y"),
            R = Number("r"),
            N = (long?)Number("n"),
        };
    }
}
