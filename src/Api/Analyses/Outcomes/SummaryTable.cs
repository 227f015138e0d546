using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>A query's result: a row for each arm, metric and segment, with its size and its sums, summary or events.</summary>
internal sealed class SummaryTable
{
    // Each field of a group, and the other names that its column may have. Case, spaces and marks do not count.
    private static readonly Dictionary<string, string> FieldByName = new (string Field, string[] Others)[]
    {
        ("n", ["count", "users", "units"]),
        ("mean", ["avg", "average"]),
        ("standardDeviation", ["sd", "std", "stddev"]),
        ("variance", ["var"]),
        ("events", ["conversions"]),
        ("sum", []),
        ("sumOfSquares", ["sumsquares", "sumsq"]),
        ("sumOfCubes", ["sumcubes"]),
        ("denominator.sum", []),
        ("denominator.sumOfSquares", []),
        ("denominator.sumOfProducts", []),
        ("covariate.sum", []),
        ("covariate.sumOfSquares", []),
        ("covariate.sumOfProducts", []),
    }.SelectMany(one => one.Others.Append(Bare(one.Field)).Select(name => (name, one.Field))).ToDictionary();

    private readonly TableReading reading;
    private readonly Dictionary<string, TableColumn> columns;
    private Dictionary<string, double[]> numbers = [];

    private SummaryTable(TableReading reading, Dictionary<string, TableColumn> columns) =>
        (this.reading, this.columns) = (reading, columns);

    /// <summary>Null unless the columns' names show such a table. If they do, those columns get their roles.</summary>
    public static SummaryTable? Find(TableReading reading)
    {
        var named = reading.Table.Columns.Where(
            column => column is { IsUsed: false, IsIgnored: false } && FieldByName.ContainsKey(Bare(column.Name)));
        var byField = named.ToLookup(column => FieldByName[Bare(column.Name)]);
        bool hasSpread =
            byField.Contains("sumOfSquares") || byField.Contains("standardDeviation") || byField.Contains("variance");
        bool hasCentre = byField.Contains("sum") || byField.Contains("mean");
        bool namesColumns = reading.Query["outcome"] is null
            && reading.Query.List("outcomes").Any(name => reading.Table.Find(name) is not null);
        if (!byField.Contains("n") || !((hasCentre && hasSpread) || byField.Contains("events")) || namesColumns) return null;

        if (byField.FirstOrDefault(rivals => rivals.Count() > 1) is { } twice)
            throw Doubts.Refusal("ignore", $"{TableColumn.List(twice)} could each be the groups' {twice.Key}. Leave one out, with {Suggestion.Ignoring(twice.Last())}.");
        return new(reading, byField.ToDictionary(own => own.Key, own => own.Single().Use()));
    }

    /// <param name="outcome">Null if all rows have one outcome.</param>
    public OutcomesRequest Read(OutcomesRequest request, Factor group, Factor? by, Factor? outcome)
    {
        reading.Query.Refuse("In a table of sums, give the columns covariate_sum, covariate_sum_of_squares and covariate_sum_of_products.", "covariates");
        var scorecard = Scorecard.Of(reading, request, group, by);
        foreach (var labels in new[] { group, by, outcome }) labels?.RequireLabels(row => !columns["n"][row].IsEmpty);
        reading.Context.CountValues((long)columns.Count * reading.Table.Rows);
        numbers = columns.Keys.Zip(reading.Numbers.ReadPlain([.. columns.Values])).ToDictionary();
        int[] cells = scorecard.CellsOf(group, by);
        int[] levels = outcome is null ? [0] : LongOutcomes.LevelsAsked(reading, outcome);
        var rankOf = levels.Index().ToDictionary(level => level.Item, level => level.Index);

        int arms = scorecard.Arms.Length;
        var groupOf = GroupReader();
        var found = new Dictionary<long, GroupInput[]>();
        for (int row = 0; row < cells.Length; row++)
        {
            if (cells[row] < 0 || !rankOf.TryGetValue(outcome?.Codes[row] ?? 0, out int rank)) continue;
            var (segment, arm) = Math.DivRem(cells[row], arms);
            long key = (long)rank * scorecard.Segments.Length + segment;
            if (!found.TryGetValue(key, out var groups))
            {
                if ((found.Count + 1L) * (arms - 1) > OutcomesDesign.MostOutcomes) scorecard.CheckRows(found.Count + 1L);
                found[key] = groups = new GroupInput[arms];
            }
            if (groups[arm] is not null) throw Repeated(row, scorecard.Arms[arm]);
            groups[arm] = groupOf(row, scorecard.Arms[arm]);
        }

        OutcomeInput OutcomeOf(long key)
        {
            var (rank, segment) = Math.DivRem(key, scorecard.Segments.Length);
            var groups = found[key];
            for (int arm = 0; arm < arms; arm++) groups[arm] ??= new() { Name = scorecard.Arms[arm], N = 0 };
            return new() { Name = outcome?.Levels[levels[rank]] ?? "outcome", Segment = scorecard.Segments[segment], Groups = groups };
        }

        var keys = columns.ToDictionary(one => one.Key, one => one.Value.Key);
        return scorecard.Finish([.. found.Keys.Order().Select(OutcomeOf)],
            new() { Layout = "summaries", Outcome = outcome?.Name, Columns = keys });
    }

    private static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // A row may leave cells empty, so that one table holds plain metrics, ratio metrics and events.
    private Func<int, string, GroupInput> GroupReader()
    {
        var (sizes, events) = (Of("n"), Of("events"));
        var (means, spreads, variances) = (Of("mean"), Of("standardDeviation"), Of("variance"));
        var (sums, squares, cubes) = (Of("sum"), Of("sumOfSquares"), Of("sumOfCubes"));
        var (denominators, covariates) = (RelatedReader("denominator"), RelatedReader("covariate"));
        return (row, name) =>
        {
            long n = Count(sizes(row), "n", row) ?? throw Fault("n", row, "This cell is empty. Give the group's size.");
            if (spreads(row) < 0 || variances(row) < 0)
                throw Fault(spreads(row) < 0 ? "standardDeviation" : "variance", row, "A spread cannot be negative.");
            bool hasSums = sums(row) is not null && squares(row) is not null;
            bool hasEvents = !hasSums && events(row) is not null;
            bool isSummary = !hasSums && !hasEvents;
            var group = new GroupInput
            {
                Name = name,
                N = n,
                Mean = isSummary && n > 0 ? means(row) ?? sums(row) / n : null,
                StandardDeviation = isSummary
                    ? spreads(row) ?? (variances(row) is { } variance ? Math.Sqrt(variance) : null)
                    : null,
                Events = hasEvents ? Count(events(row), "events", row) : null,
                Sum = hasSums ? sums(row) : null,
                SumOfSquares = hasSums ? squares(row) : null,
                SumOfCubes = hasSums ? cubes(row) : null,
                Denominator = denominators(row),
                Covariate = covariates(row),
            };
            return GroupForms.FaultOf(group) is { } fault ? throw Fault(fault.Place, row, fault.Message) : group;
        };
    }

    private Func<int, RelatedSums?> RelatedReader(string of)
    {
        var (sums, squares, products) = (Of($"{of}.sum"), Of($"{of}.sumOfSquares"), Of($"{of}.sumOfProducts"));
        return row => (sums(row), squares(row), products(row)) switch
        {
            (null, null, null) => null,
            ({ } sum, { } square, { } product) => new() { Sum = sum, SumOfSquares = square, SumOfProducts = product },
            _ => throw Fault($"{of}.sum", row, $"A {of} needs all of {of}_sum, {of}_sum_of_squares and {of}_sum_of_products."),
        };
    }

    private Func<int, double?> Of(string field) =>
        numbers.TryGetValue(field, out double[]? own) ? row => double.IsNaN(own[row]) ? null : own[row] : _ => null;

    private long? Count(double? number, string field, int row) =>
        number is not { } count || (double.IsInteger(count) && count is >= 0 and <= SummaryInput.MostUnits)
            ? (long?)number
            : throw Fault(field, row,
                $"Expected a whole number from 0 to {SummaryInput.MostUnits:N0}, but found {Quote(columns[field][row].Text)}.");

    private InputException Fault(string field, int row, string message) => columns.TryGetValue(field, out var column)
        ? new(column.Place(row), message)
        : new(reading.Table.NameOf(row), $"{field}: {message}");

    private DoubtException Repeated(int row, string arm)
    {
        TableColumn[] labels = [.. reading.Table.Unused.Where(column => column.Varies)];
        var advice = labels.Length == 0
            ? null
            : DoubtText.Of($" Name the column that tells them apart, with outcome or with {Suggestion.Each("by", labels)}.");
        return Doubts.Refusal(reading.Table.NameOf(row),
            $"The table holds summaries, but {Quote(arm)} has a second row for the same outcome and segment.{advice} " +
            $"If each row is a unit, list its columns in outcomes.");
    }
}
