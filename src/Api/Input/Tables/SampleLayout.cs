using EstimationApi.Contract;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Input.Tables;

/// <summary>Where a table keeps its samples: in columns, or under the levels of a group column.</summary>
internal interface ISampleTable
{
    /// <summary>The samples on offer, in the table's order.</summary>
    string[] Offered { get; }

    /// <summary>What was taken for what, apart from the samples themselves.</summary>
    TableSource Source { get; }

    /// <summary>The table's own spelling of a name that a query parameter gives.</summary>
    string Resolve(string name, string parameter);

    /// <param name="linked">Whether item i of each must be the same participant.</param>
    double[][] Read(string[] names, bool linked);
}

/// <summary>For a request with x and y, or with groups.</summary>
internal sealed class SampleLayout(IReadOnlyDictionary<string, RequestField> fields) : Layout
{
    private static readonly string[] AllSlots = ["x", "y", "x2", "y2"];

    private readonly string[] slots = [.. AllSlots.Where(fields.ContainsKey)];

    public override IEnumerable<TableParameter> Parameters
    {
        get
        {
            foreach (string slot in slots) yield return new(slot, $"The column to take as {slot} or, in a long table, the level.");
            if (TakesGroups) yield return new("groups", "The columns or levels to take, in order, separated by commas. Left out, all.");
            yield return new("value", "In a long table, the column of values.");
            yield return new("group", "In a long table, the column that gives each row's group.");
            if (IsCorrelation || fields.ContainsKey("paired")) yield return new("id", "The column that links one participant's values.");
        }
    }

    public override bool MayBeOneColumn => fields.GetValueOrDefault("y")?.IsRequired != true;

    private bool TakesGroups => slots is [];

    private bool IsCorrelation => slots.Contains("x2");

    public override TableSource Fill(TableRequest request)
    {
        var query = request.Query;
        bool linked = IsCorrelation || request.Get("paired") is true;
        if (!linked) query.Refuse("An id links paired values. Give paired=true as well, or leave id out.", "id");

        (string Parameter, string Name)[] asked = TakesGroups
            ? [.. query.List("groups", name => name.Contains(',') && IsInTable(request.Table, name)).Select(name => ("groups", name))]
            : [.. slots.Where(slot => query[slot] is not null).Select(slot => (slot, query[slot]!))];
        InputException.ThrowIf(asked.Length > request.Table.Settings.MaxGroups, "groups",
            $"Too long: name at most {request.Table.Settings.MaxGroups}.");

        var samples = new ShapeFinder(request, linked, IsCorrelation).Find(asked);
        asked = [.. asked.Select(sample => (sample.Parameter, samples.Resolve(sample.Name, sample.Parameter)))];
        return TakesGroups
            ? FillGroups(request, samples, asked is [] ? samples.Offered : [.. asked.Select(sample => sample.Name)], linked)
            : FillSlots(request, samples, Assign(request, samples.Offered, asked.ToDictionary(), linked), linked);
    }

    private static bool IsInTable(Table table, string name) =>
        table.Find(name) is not null || table.Columns.Any(column => !column.IsNumeric && column.Factor.Find(name) != Factor.Missing);

    private static TableSource FillGroups(TableRequest request, ISampleTable samples, string[] names, bool linked)
    {
        int most = request.Table.Settings.MaxGroups;
        InputException.ThrowIf(names.Length > most, "groups",
            $"The table has {names.Length} groups; the limit is {most}. Choose among them with groups.");
        QueryOptions.ReadComparisons(request, names);

        // In a mixed design, only groups that comparisons join are the same participants.
        int[] setOf = linked && request.Get(QueryOptions.Comparisons) is ComparisonInput[] comparisons
            ? ContrastDesign.SetsOfParticipants(names.Length, comparisons.Select(pair => (names.IndexOf(pair.X), names.IndexOf(pair.Y))))
            : new int[names.Length];
        var groups = new GroupInput[names.Length];
        foreach (var set in Enumerable.Range(0, names.Length).GroupBy(group => setOf[group]))
        {
            foreach (var (group, values) in set.Zip(samples.Read([.. set.Select(group => names[group])], linked)))
                groups[group] = new() { Name = names[group], Values = values };
        }
        request.Set("groups", groups);
        return samples.Source with { Groups = names };
    }

    private TableSource FillSlots(TableRequest request, ISampleTable samples, Dictionary<string, string> names, bool linked)
    {
        // Two independent correlations have different participants, so each pair is linked by itself.
        foreach (string[] together in slots.Where(names.ContainsKey).Chunk(request.Get("independent") is true ? 2 : slots.Length))
        {
            foreach (var (slot, values) in together.Zip(samples.Read([.. together.Select(slot => names[slot])], linked)))
            {
                request.Set(slot, values);
                request.Label(slot + "Name", names[slot]);
            }
        }
        string? Name(string slot) => names.GetValueOrDefault(slot);
        return samples.Source with { X = Name("x"), Y = Name("y"), X2 = Name("x2"), Y2 = Name("y2") };
    }

    // Fills the slots that the query left open, if there is only one way to.
    private Dictionary<string, string> Assign(TableRequest request, string[] offered, Dictionary<string, string> names, bool linked)
    {
        bool takesY = slots.Contains("y") && request.Get("mu") is null, needsY = slots.Contains("y") && (linked || fields["y"].IsRequired);

        // Samples that are called x and y mean just that, in whichever order they stand.
        if (names.Count == 0 && offered.Any(name => Labels.Same("x", name)) && (offered.Length <= 2 || IsCorrelation))
            names = slots.SelectMany(slot =>
                offered.Where(name => Labels.Same(slot, name)).Take(1).Select(name => (slot, name))).ToDictionary();

        string[] left = [.. offered.Except(names.Values)];
        bool wantsY = needsY || (takesY && left.Length > 0 && request.Query["x"] is null && (names.Count > 0 || left.Length > 1));
        string[] open = [.. (wantsY ? slots.Take(2) : slots.Take(1)).Where(slot => !names.ContainsKey(slot))];
        if (open.Length > 0 && (left.Length != open.Length || (!takesY && !needsY && offered.Length > 1 && request.Query["y"] is null)))
        {
            string example = string.Join("&", open.Zip(left, (slot, name) => $"{slot}={Excerpts.Clip(name)}"));
            throw left.Length < open.Length
                ? new InputException(open[^1], $"This needs two samples, but the table offers only {Excerpts.Some(offered)}.")
                : new InputException(open[0],
                    $"The table offers {Excerpts.Some(offered)}. Choose with {Names.All(open)}, such as {example}.");
        }
        foreach (var (slot, name) in open.Zip(left)) names[slot] = name;
        InputException.ThrowIf(names["x"] == names.GetValueOrDefault("y"), "y",
            $"x and y are both {Excerpts.Quote(names["x"])}. Name two different samples.");
        return names;
    }
}
