using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Turns a table whose samples are asked for by their rows' labels.</summary>
internal static class RowSamples
{
    private const int MostRows = 1000;
    private const int MostLabelColumns = 3;

    public static void TransposeIfAsked(SampleQuery query)
    {
        var reading = query.Reading;
        bool isSettled = reading.Shaper.Transposes is not null
            || SampleQuery.NeedingColumns.Append("headerRow").Any(name => reading.Query.Values(name).Length > 0);
        if (query.IsGuess || isSettled || reading.Sheet.Rows > MostRows) return;

        var turned = reading.Shaper.GridOf(isTransposed: true);
        for (int header = 0; header < Math.Min(turned.Rows, MostLabelColumns); header++)
        {
            if (!query.Asked.All(sample => HeadsOneSample(turned, header, sample.Name))) continue;
            reading.Table = reading.Shaper.Shape(turned, header);
            return;
        }
    }

    // In the file, it labels just one row, has numbers beside it, and has none in its own column.
    private static bool HeadsOneSample(Grid turned, int header, string name)
    {
        int[] labels = turned.Filled(header);
        string LabelOf(int column) => LabelText.Clean(turned.Text(header, column));

        if (LabelText.Matching(labels, LabelOf, name) is not [int own]) return false;
        if (labels.Any(column => Numerals.IsNumber(LabelOf(column)))) return false;

        var beside = Enumerable.Range(header + 1, turned.Rows - header - 1);
        return beside.Where(row => Numerals.IsNumber(turned.Text(row, own))).Skip(1).Any();
    }
}
