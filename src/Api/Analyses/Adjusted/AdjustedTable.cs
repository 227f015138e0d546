using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Adjusted;

/// <summary>A row a participant, with its group, its outcome and its covariates.</summary>
internal sealed class AdjustedTable : TableInput<AdjustedRequest>
{
    private const string Covariates = "covariates";

    private static readonly string[] Slots = ["x", "y"];

    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        TableParameter.Value with { Description = "The column of outcomes." },
        TableParameter.Group,
        TableParameter.Count,
        new(Covariates, TableRole.Columns,
            "The columns to adjust for, separated by commas. They are never guessed. " +
            "A column of words gives a covariate of 0 and 1 for each level but the first."),
        .. Slots.Select(slot => new TableParameter(slot, TableRole.Sample, $"The level of group to take as {slot}.")),
    ];

    protected override AdjustedRequest Fill(AdjustedRequest request, TableReading reading)
    {
        var roles = new RoleFinder(reading.Table);
        var value = roles.Asked("value");
        var group = roles.AskedCrossing("group");
        var counts = reading.Counts;
        Column[] covariates = roles.AskedList(Covariates);
        if (covariates.Length == 0) throw roles.Unknown(Covariates, "the baseline, or what else to adjust for");
        group ??= roles.Groups();
        value ??= roles.Values();

        string[] names = Choose(reading, value, group);
        int[][] rows = group.RowsOf([.. names.Select(group.Find)]);
        double[] values = reading.ReadValuesOfGroups(value, group, rows);
        counts?.Read([value], row => !double.IsNaN(values[row]));
        CountColumn.WarnIfAmong(reading.Table.Unused, Roles.Frequency());
        CovariateInput[] inputs = [.. covariates.SelectMany(column => Read(column, reading, rows, values))];
        RepeatedUnits.Warn(reading.Table, [[.. rows[0], .. rows[1]]], _ => $"send one row for each");

        reading.XName = names[0];
        reading.YName = names[1];
        reading.Source = new()
        {
            Layout = "long",
            X = names[0],
            Y = names[1],
            Value = value.Name,
            Group = group.Name,
            Covariates = [.. covariates.Select(column => column.Name)],
            Ranges = TableSample.Describe(
                value, values, rows, [request.XName ?? names[0], request.YName ?? names[1]], reading.Context.Compute, counts),
        };
        return request with
        {
            X = Gather(values, rows[0]),
            Y = Gather(values, rows[1]),
            XCounts = counts?.Of(rows[0]),
            YCounts = counts?.Of(rows[1]),
            Covariates = inputs,
        };
    }

    private static double[] Gather(double[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);

    /// <returns>The level of x, and that of y.</returns>
    private static string[] Choose(TableReading reading, Column value, Factor group)
    {
        var given = Slots.Where(slot => reading.Query[slot] is not null);
        var query = new SampleQuery(reading, Slots, [.. given.Select(slot => new AskedSample(slot, reading.Query[slot]!))]);
        var levels = new LongTable(query, value, group, id: null);
        var chosen = new SlotChoice(query, levels, Slots).Make(needsY: true, mayGuessY: true);
        return [chosen["x"], chosen["y"]];
    }

    private static IEnumerable<CovariateInput> Read(Column column, TableReading reading, int[][] rows, double[] outcomes)
    {
        CovariateInput Covariate(string name, Converter<int, double> valueOf)
        {
            reading.Context.CountValues(rows[0].Length + rows[1].Length);
            return new() { Name = name, X = Array.ConvertAll(rows[0], valueOf), Y = Array.ConvertAll(rows[1], valueOf) };
        }

        if (column.IsNumeric || column.Profile.HasManyNumbers || !column.HasValues)
        {
            double[] numbers = reading.Numbers.ReadValues([column], row => !double.IsNaN(outcomes[row]))[0];
            return [Covariate(column.Key, row => numbers[row])];
        }

        var labels = column.Factor;
        labels.WarnOfLookalikes();
        double Indicator(int level, int row)
        {
            if (labels.Codes[row] == Factor.Missing) return double.NaN;
            return labels.Codes[row] == level ? 1 : 0;
        }

        return IndicatedLevels(column, rows)
            .Select(level => Covariate($"{column.Key}: {labels.Levels[level]}", row => Indicator(level, row)));
    }

    /// <summary>All but the first of the levels that occur. A lone level stays, so that the answer says it is constant.</summary>
    private static int[] IndicatedLevels(Column column, int[][] rows)
    {
        var codes = rows.SelectMany(own => own).Select(row => column.Factor.Codes[row]);
        int[] levels = [.. codes.Where(code => code != Factor.Missing).Distinct().Order().DefaultIfEmpty()];
        InputException.ThrowIf(levels.Length > AdjustedDesign.MostCovariates, Covariates,
            $"{Quote(column.Name)} has {levels.Length:N0} different labels, which are too many to adjust for.");
        return levels.Length == 1 ? levels : levels[1..];
    }
}
