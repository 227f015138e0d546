using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>A column a sample. Linked values share a row.</summary>
internal sealed class WideTable : ISampleTable
{
    private readonly SampleQuery query;
    private readonly TableReading reading;
    private readonly Table table;
    private readonly TableColumn[] measures;
    private readonly ILookup<string, TableColumn> byKey;
    private TableColumn? id;

    public WideTable(SampleQuery query, TableColumn[] measures, TableColumn? id)
    {
        this.query = query;
        this.measures = measures;
        this.id = id;
        reading = query.Reading;
        table = reading.Table;
        byKey = table.Columns.ToLookup(column => column.Key);

        TableColumn[] taken = query.IsGuess ? measures : [.. query.Asked.Select(ColumnOf)];
        Subcolumns.Judge(query, taken);
        if (query.IsGuess && reading.Query["value"] is null) JudgeGuess();
        RowLabels.Judge(query, taken);
    }

    public string[] Offered => field ??= [.. measures.Select(column => column.Key)];

    public TableSource Source => new() { Layout = "wide", Id = id?.Name };

    public string KeyOf(AskedSample asked) => ColumnOf(asked).Key;

    public string? LabelOf(string key) => ColumnOf(key) is { IsNamed: true } column ? column.Name : null;

    public string[] NamesOf(string[] keys) =>
        LabelText.Distinguished([.. keys.Select(key => ColumnOf(key).Name)], keys);

    public TableSample[] Read(string[] keys, bool linked)
    {
        TableColumn[] columns = [.. keys.Select(key => ColumnOf(key).Use())];
        int longest = columns.Max(column => column.Length);
        int[] lengths = [.. columns.Select(column => linked ? longest : column.Length)];
        reading.Context.CountValues(lengths.Sum(length => (long)length));

        var aggregation = Aggregation.Asked(reading.Context);
        if (aggregation is not null) id ??= new RoleFinder(table).Require(ColumnRole.Id);
        else if (linked) id ??= table.Unused.FirstOrDefault(column => column.Is(Roles.Id()));
        if (id is not null) CheckIds(id.Use(), longest, mayRepeat: aggregation is not null);
        if (!linked && lengths.Length > 1 && lengths[0] == lengths[1]) SuggestPairing();

        double[][] numbers = reading.Numbers.ReadValues(columns);
        if (!query.AreVariables) reading.ValueLabel = reading.Numbers.CommonUnit(columns);
        SummaryRows.JudgeColumns(query, columns, numbers);
        if (query.IsGuess && !query.AreVariables) SummaryColumns.JudgeValues(query, columns, numbers);

        double[][] values = aggregation is null
            ? [.. numbers.Zip(lengths, (own, length) => own.Length == length ? own : own[..length])]
            : [.. numbers.Select((own, index) => Aggregated(aggregation, own, lengths[index]))];
        reading.Counts?.Read(columns);
        reading.Took(new([[.. Enumerable.Range(0, longest)]])
        {
            Values = aggregation is null ? numbers : [],
            Counts = reading.Counts?.ByRow,
            AreLinked = linked,
            AreVariables = query.AreVariables,
            Units = aggregation is null ? null : id!.Factor,
        });
        TableSample SampleOf(double[] own, TableColumn column) =>
            new(own, column.AllPieces) { Counts = reading.Counts?.Of(Enumerable.Range(0, own.Length)) };
        return [.. values.Zip(columns, SampleOf)];
    }

    private TableColumn ColumnOf(AskedSample asked) => table.Named(asked.Name, asked.Parameter);

    private TableColumn ColumnOf(string key) => byKey[key].First();

    private void JudgeGuess()
    {
        Subcolumns.RefuseRepeatedNames(query, measures);
        foreach (var column in measures) table.RequireOwnName(column);
        if (!query.AreVariables) SummaryColumns.JudgeNames(query, measures);
        SidePanels.Warn(query, measures);
        StrayNumbers.Warn(query, measures);
        if (query.AreVariables) return;

        CodeColumns.Judge(query, measures);
        RowGroups.Judge(query, measures);
        if (measures is not [var values, var counts] || !counts.Is(Roles.Frequency()) || reading.Counts is not null) return;
        reading.Doubts.Contradict(
            $"{Quote(counts.Name)}, {counts.Area}, seems to say how often each value occurs. If it does, give " +
            $"{query.Taking([values]).And("count", counts.Key)}; if it is a sample, {query.Taking(measures)}.");
    }

    private void SuggestPairing()
    {
        if ((id ?? table.Unused.FirstOrDefault(column => column.IsId)) is { } ids) Pairing.Suggest(ids);
    }

    private double[] Aggregated(Aggregation aggregation, double[] numbers, int length)
    {
        var ids = id!.Factor;
        ids.RequireLabels(row => !double.IsNaN(numbers[row]));
        return [.. aggregation.Collapse(Enumerable.Range(0, length), ids, numbers).Select(row => numbers[row])];
    }

    private void CheckIds(TableColumn ids, int rows, bool mayRepeat)
    {
        if (!mayRepeat) RefuseRepeats(ids, rows);
        foreach (var other in table.Unused.Where(column => column.Is(Roles.Id())))
            RefuseOtherOrder(ids, other, rows);
    }

    // Two lists pasted side by side, each with its own ids.
    private static void RefuseOtherOrder(TableColumn ids, TableColumn other, int rows)
    {
        int shared = other.Factor.Levels.Intersect(ids.Factor.Levels).Count();
        int row = Enumerable.Range(0, rows).FirstOrDefault(row => other.Factor[row] != ids.Factor[row], -1);
        if (row < 0 || 2 * shared <= ids.Factor.Levels.Count) return;
        throw new InputException(other.Place(row),
            $"{ids.Position} and {other.Position} hold the same ids in different orders, so the rows " +
            "are not pairs. Sort them alike, or send one row a value with its id and group.");
    }

    // Codes count up from 0 as labels first appear.
    private void RefuseRepeats(TableColumn ids, int rows)
    {
        int[] codes = ids.Factor.Codes;
        int seen = 0;
        for (int row = 0; row < rows; row++)
        {
            if (codes[row] == Factor.Missing || codes[row] == seen++) continue;
            throw Doubts.Refusal(
                ids.Place(row),
                $"The id {Quote(ids.Factor[row]!)}, in {ids.Address(row)}, is also on " +
                $"{table.NameOf(codes.IndexOf(codes[row]))}. Linked values need one row a participant. " +
                $"To average each one's rows, {Aggregation.Advice(ids)}.");
        }
    }
}
