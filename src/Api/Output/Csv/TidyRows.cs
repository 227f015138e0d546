using System.Text.Json;
using Row = System.Collections.Generic.OrderedDictionary<string, string>;

namespace EstimationApi.Output.Csv;

/// <summary>Finds the rows of an answer from its shape, so that no analysis has to describe them.</summary>
internal sealed class TidyRows
{
    // What makes an object a result, rather than a description of the data.
    private static readonly string[] ResultFields = ["estimate", "lower", "pValue", "coverage", "marginOfError"];

    // These come first, in this order, whichever kind of row has them first.
    private static readonly string[] NameColumns =
        ["result", "effect", "test", "name", "subgroup", "group", "condition", "time", "probability", "x", "y"];
    private static readonly string[] EstimateColumns =
        ["estimate", "lower", "upper", "interval", "standardError", "pValue"];

    // Objects that describe the whole answer. Their fields are the last columns of every row.
    private static readonly string[] Details = ["signs", "comparison"];

    // An adjusted answer says these once, but they hold only for its adjusted mean difference.
    private static readonly string[] OfMeanDifference = ["degreesOfFreedom", "varianceReduction"];

    private readonly List<Entry> entries = [];
    private readonly Row whole = [];
    private readonly JsonElement times;

    public TidyRows(JsonElement answer)
    {
        answer.TryGetProperty("time", out times);
        foreach (var field in Fields.Of(answer)) AddField(field);

        // The answer may itself be the estimate. If not, what it says once holds for every row.
        if (IsResult(whole)) LeadWithWhole();
        else KeepResultsIfAny();

        ShowCombinedLevel();
        MoveToMeanDifference();
        Columns = OrderColumns();
    }

    public string[] Columns { get; }

    public IEnumerable<IEnumerable<string>> Rows() => entries.SelectMany(RowsOf);

    private IEnumerable<IEnumerable<string>> RowsOf(Entry entry)
    {
        string Cell(string column) => entry.Cells.GetValueOrDefault(column) ?? whole.GetValueOrDefault(column, "");

        if (entry.Course.Length == 0) return [Columns.Select(Cell)];

        var series = entry.Course.ToDictionary(field => field.Name, field => field.Value.EnumerateArray().ToArray());
        series["time"] = [.. times.EnumerateArray()];

        string CellAt(string column, int point) =>
            series.TryGetValue(column, out var values) ? values[point].Text() : Cell(column);

        var points = Enumerable.Range(0, times.GetArrayLength());
        return points.Select(point => Columns.Select(column => CellAt(column, point)));
    }

    private void AddField(JsonProperty field)
    {
        if (Details.Contains(field.Name)) Fields.Flatten(whole, field.Name, field.Value);
        else if (!field.Value.IsScalar()) AddRecords(field.Name, field.Value, names: []);
        else if (!field.Value.IsNull() || EstimateColumns.Contains(field.Name)) whole[field.Name] = field.Value.Text();
    }

    private void AddRecords(string result, JsonElement value, Row names)
    {
        Row Named() => new(names) { ["result"] = result };

        if (value.IsList())
        {
            foreach (var item in value.EnumerateArray().Where(Fields.IsObject)) AddRecord(Named(), item);
        }
        else if (value.IsMapOfObjects())
        {
            foreach (var field in value.EnumerateObject().Where(field => field.Value.IsObject()))
            {
                var row = Named();
                row[result == "unadjusted" ? "effect" : result.TrimEnd('s')] = field.Name;
                AddRecord(row, field.Value);
            }
        }
        else AddRecord(Named(), value);
    }

    private void AddRecord(Row row, JsonElement record)
    {
        static bool HasOwnRows(JsonProperty field) =>
            field.Value.IsListOfObjects() || (field.Value.IsObject() && field.Value.TryGetProperty("estimate", out _));

        JsonProperty[] own = [.. Fields.Of(record).Where(field => !HasOwnRows(field))];
        JsonProperty[] series = [.. own.Where(field => field.Value.IsList())];
        bool isCourse = Array.Exists(series, field => field.Name == "estimate");
        foreach (var field in own)
        {
            if (isCourse && field.Value.IsList()) KeepPlaceFor(field.Name, row);
            else Fields.Flatten(row, field.Name, field.Value);
        }
        entries.Add(new Entry(row, isCourse ? series : []));

        // What lies within it, such as a course's clusters or a heterogeneity's τ², keeps its names.
        var names = new Row(row.Where(cell => NameColumns.Contains(cell.Key)));
        foreach (var inner in Fields.Of(record).Where(HasOwnRows))
            AddRecords($"{row["result"]}.{inner.Name}", inner.Value, names);
    }

    private static void KeepPlaceFor(string series, Row row)
    {
        row["time"] = "";
        row[series] = "";
    }

    // Other results may follow it, as the sizes of a plan's curve do.
    private void LeadWithWhole()
    {
        entries.RemoveAll(entry => !IsResult(entry.Cells));
        if (entries.Count > 0) whole["result"] = "answer";
        entries.Insert(0, new Entry(whole, Course: []));
    }

    private void KeepResultsIfAny()
    {
        if (entries.Exists(entry => IsResult(entry.Cells))) entries.RemoveAll(entry => !IsResult(entry.Cells));
    }

    // Simultaneous comparisons are widened, and their combination is not.
    private void ShowCombinedLevel()
    {
        if (!whole.ContainsKey("comparisonLevel")) return;
        foreach (var entry in entries.Where(entry => entry.Cells.GetValueOrDefault("result") == "combined"))
            entry.Cells["comparisonLevel"] = whole["confidenceLevel"];
    }

    private void MoveToMeanDifference()
    {
        static bool IsMeanDifference(Entry entry) =>
            entry.Cells.GetValueOrDefault("result") == "effects" && entry.Cells["effect"] == "meanDifference";

        if (!entries.Exists(entry => entry.Cells.GetValueOrDefault("result") == "unadjusted")) return;
        foreach (string column in OfMeanDifference.Where(whole.ContainsKey))
        {
            foreach (var entry in entries.Where(IsMeanDifference)) entry.Cells[column] = whole[column];
            whole[column] = "";
        }
    }

    private string[] OrderColumns()
    {
        string[] ofEntries = [.. entries.SelectMany(entry => entry.Cells.Keys)];
        var ofWhole = whole.Keys.OrderBy(column => Details.Any(detail => column.StartsWith(detail, StringComparison.Ordinal)));
        string[] all = [.. ofEntries.Union(ofWhole)];
        string[] leading = all.Contains("estimate") ? [.. NameColumns, .. EstimateColumns] : NameColumns;
        return [.. leading.Intersect(all).Union(all)];
    }

    private static bool IsResult(Row row) => ResultFields.Any(row.ContainsKey);

    /// <summary>A row, or a course: that stays one entry until written, as it may be a great many rows.</summary>
    private sealed record Entry(Row Cells, JsonProperty[] Course);
}
