using EstimationApi.Contract;

namespace EstimationApi.Tables;

/// <summary>A sample under the name that the answer gives it.</summary>
internal sealed record NamedValues(string Name, double[] Values, double[]? Counts);

/// <summary>The samples of a request with x and y.</summary>
internal sealed record SlotSamples(double[] X, double[]? Y, NamedValues? X2, NamedValues? Y2)
{
    public double[]? XCounts { get; init; }

    public double[]? YCounts { get; init; }
}

/// <summary>For a request with x, and perhaps y, x2 and y2.</summary>
internal sealed class SlotsLayout
{
    private const int PairOfSlots = 2;

    private readonly string[] slots;
    private readonly bool needsY;

    private SlotsLayout(string[] slots, bool needsY)
    {
        this.slots = slots;
        this.needsY = needsY;
    }

    public static SlotsLayout One { get; } = new(["x"], needsY: false);

    public static SlotsLayout OneOrTwo { get; } = new(["x", "y"], needsY: false);

    public static SlotsLayout Two { get; } = new(["x", "y"], needsY: true);

    /// <summary>For correlations.</summary>
    public static SlotsLayout Variables { get; } = new(["x", "y", "x2", "y2"], needsY: true);

    public IEnumerable<TableParameter> Parameters =>
    [
        .. slots.Select(slot => new TableParameter(slot, TableRole.Sample,
            $"The column to take as {slot}, the level in a long table, or cells such as B2:D9.")),
        TableParameter.Value,
        TableParameter.Group,
        TableParameter.Id,
        TableParameter.Count,
        TableParameter.Aggregate,
    ];

    public SlotSamples Read(TableReading reading, bool paired) => Read(reading, paired, slots.Length);

    /// <summary>For a request whose x is compared with a number.</summary>
    public SlotSamples ReadAgainstNumber(TableReading reading, bool paired) =>
        Read(reading, paired, slots.Length, mayGuessY: false);

    /// <summary>Two independent correlations have different participants, so each pair is linked alone.</summary>
    public SlotSamples ReadIndependentPairs(TableReading reading) =>
        Read(reading, linked: true, together: PairOfSlots);

    private SlotSamples Read(TableReading reading, bool linked, int together, bool mayGuessY = true)
    {
        var query = new SampleQuery(reading, [.. slots.Take(PairOfSlots)], AskedSample.In(reading.Query, slots))
        {
            IsLinked = linked,
            AreVariables = this == Variables,
        };
        var table = query.Find();
        var keyOf = new SlotChoice(query, table, slots).Make(needsY || linked, mayGuessY);

        string[] filled = [.. slots.Where(keyOf.ContainsKey)];
        string[] ownNames = table.NamesOf([.. filled.Select(slot => keyOf[slot])]);
        var nameOf = filled.Zip(ownNames).ToDictionary();
        var samples = new Dictionary<string, NamedValues>();
        var sources = new List<SampleSource>();
        foreach (string[] set in filled.Chunk(together))
        {
            var read = table.Read([.. set.Select(slot => keyOf[slot])], linked);
            string[] names = [.. set.Select(slot => reading.Query[slot + "Name"] ?? nameOf[slot])];
            sources.AddRange(TableSample.Describe(read, names, linked, reading.Context.Compute));
            foreach (var (index, slot) in set.Index())
                samples[slot] = new(names[index], read[index].Values, read[index].Counts);
        }

        var y = samples.GetValueOrDefault("y");
        reading.XName = samples["x"].Name;
        reading.YName = y?.Name;
        reading.Source = table.Source with
        {
            X = keyOf["x"],
            Y = keyOf.GetValueOrDefault("y"),
            X2 = keyOf.GetValueOrDefault("x2"),
            Y2 = keyOf.GetValueOrDefault("y2"),
            Ranges = [.. sources],
        };
        return new(
            samples["x"].Values, y?.Values, samples.GetValueOrDefault("x2"), samples.GetValueOrDefault("y2"))
        {
            XCounts = samples["x"].Counts,
            YCounts = y?.Counts,
        };
    }
}
