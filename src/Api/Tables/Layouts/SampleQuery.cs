using EstimationApi.Domain.Reporting;

namespace EstimationApi.Tables;

/// <summary>What a query says of its samples, and how another query would name them.</summary>
/// <param name="Slots">x and y, or x alone; empty if the samples are groups.</param>
internal sealed record SampleQuery(TableReading Reading, string[] Slots, AskedSample[] Asked)
{
    /// <summary>These choose among a table's rows and columns, which ranges of cells do not have.</summary>
    public static readonly string[] NeedingColumns = ["value", "group", "id", "count", "where", "aggregate"];

    /// <summary>Whether item i of each sample is the same participant.</summary>
    public bool IsLinked { get; init; }

    /// <summary>Whether a participant who lacks a linked value stays, with a gap there.</summary>
    public bool KeepsIncomplete { get; init; }

    /// <summary>Whether the samples are different measures, as in a correlation, and not groups.</summary>
    public bool AreVariables { get; init; }

    public bool IsGuess => Asked.Length == 0;

    public int MostSamples => Reading.Context.Settings.MaxGroups;

    /// <summary>"groups" or "x and y".</summary>
    public string Parameters => Slots.Length == 0 ? "groups" : Names.All(Slots);

    /// <param name="shaped">Finds the samples among the table's columns, if the usual way does not fit.</param>
    public ISampleTable Find(Func<SampleQuery, ISampleTable>? shaped = null)
    {
        if (RangeSamples.AreAsked(this)) return new RangeSamples(this);

        if (!IsLinked && Reading.Query["aggregate"] is null)
        {
            Reading.Query.Refuse(
                "An id links paired values, or those to aggregate. " +
                "Give paired=true or aggregate as well, or leave id out.",
                "id");
        }
        if (shaped is not null) return shaped(this);
        RowSamples.TransposeIfAsked(this);
        return new ShapeFinder(this).Find();
    }

    /// <summary>The query that takes these samples, or as many as the analysis can.</summary>
    public Suggestion Taking(IEnumerable<string> keys) => Slots.Length == 0
        ? Suggestion.Of("groups", keys.Take(MostSamples).ToArray())
        : Suggestion.All(Slots.Zip(keys, Suggestion.Of));

    public Suggestion Taking(IEnumerable<TableColumn> columns) => Taking(columns.Select(column => column.Key));

    public Suggestion Taking(IEnumerable<NamedRange> samples)
    {
        NamedRange[] all = [.. samples.Take(MostSamples)];
        string[] names = [.. all.Select(sample => sample.Name)];
        List<Suggestion> parts = [Taking(all.Select(sample => sample.Cells.ToCorners()))];
        if (names.Distinct().Count() == names.Length)
        {
            if (Slots.Length == 0) parts.Add(Suggestion.Of("groupNames", names));
            else parts.AddRange(Slots.Zip(names, (slot, name) => Suggestion.Of(slot + "Name", name)));
        }

        var inTheWay = NeedingColumns.Where(parameter => Reading.Query.Values(parameter).Length > 0);
        parts.AddRange(inTheWay.Select(parameter => Suggestion.Of(parameter, "")));
        return Suggestion.All(parts);
    }
}

internal sealed record NamedRange(string Name, CellRange Cells);
