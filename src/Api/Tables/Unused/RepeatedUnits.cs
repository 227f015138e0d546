using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Finds rows that were taken as independent, though they come from one animal, person or dish.</summary>
internal sealed class RepeatedUnits(TableReading reading, TakenRows taken)
{
    // Fewer labels than this, each in one group, may as well be the grades of an outcome.
    private const int FewestUnnamedUnits = 5;

    private const double ShareOfAlikeValues = 0.05;
    private const double Unlikely = 0.01;

    private int[][] Independent => field ??= taken.OnePerUnit().Groups;

    public static bool IsNamedAsUnit(TableColumn column) =>
        (column.Is(Roles.Id()) || column.Is(Roles.NumberedId()) || column.Is(Roles.Individual()))
        && !column.Is(Roles.Descriptor());

    public ColumnFinding? Find(TableColumn column)
    {
        bool isNamed = IsNamedAsUnit(column);
        bool holdsLabels = column.Is(Roles.Id()) || !column.IsNumeric || column.Profile.IsWhole;
        bool mayBeUnits = isNamed || column.IsId || (column.Profile.HasLevels && !column.Is(Roles.Descriptor()));
        if (!holdsLabels || !mayBeUnits || !column.Varies) return null;

        // "student" and "case" may hold yes and no.
        if (!column.Is(Roles.Id()) && column.LabelsUpTo(2)?.Levels.TrueForAll(Events.IsPlain) == true) return null;

        if (taken.Units is { } units && !units.HasOneLabelEach(column.Factor, taken.Groups))
            return SharedLabels(column, units);
        if (taken.Units is null && column.IsId && Pairing.Links(column, taken.Groups)) return Pairs(column);
        return Repeats(column, isNamed);
    }

    // A cage holds mice, and a mouse gives slices.
    private static int RankOf(TableColumn column) => column.Is(Roles.Housing()) ? 2 : column.Is(Roles.Subject()) ? 1 : 0;

    private ColumnFinding? Pairs(TableColumn ids)
    {
        if (taken.AreLinked || reading.Query.Has("paired")) return null;
        DoubtText advice = $"This analysis needs other participants in each group.";
        if (taken.RouteForPairs is { } route) advice = $"If they are pairs, send the table to {route(ids)}.";
        else if (reading.Context.Takes("paired")) advice = $"If they are pairs, give {Suggestion.Of("paired", "true")}.";
        return new(
            IsEvidence: reading.Context.Compares,
            $"The groups share the ids in {Quote(ids.Name)}, {ids.Area}, so they do not seem independent. {advice}");
    }

    // Mice are often numbered from 1 again in each cage.
    private ColumnFinding? SharedLabels(TableColumn larger, Factor units)
    {
        if (RankOf(larger) <= units.Columns.Max(RankOf) || larger.Profile.IsDistinct) return null;
        if (larger.Factor.HasOneLabelEach(units, taken.Groups)) return null;
        var advice = reading.Context.Takes("cluster")
            ? DoubtText.Of($"give {Suggestion.Of("cluster", [larger.Key, .. units.Columns.Select(one => one.Key)])}")
            : DoubtText.Of($"give each a label of its own");
        return new(
            IsEvidence: true,
            $"The same {Quote(units.Name)} occurs with more than one {Quote(larger.Name)}, {larger.Area}, so " +
            $"different ones seem to share a label. To keep them apart, {advice}.");
    }

    private ColumnFinding? Repeats(TableColumn column, bool isNamed)
    {
        if (!isNamed && (Independent.Length < 2 || !column.Profile.HasLevels)) return null;
        var spread = new LabelSpread(column.Factor, Independent);
        if (spread.Labels == spread.Rows) return null;

        // A word such as "sample" or "case" may mean other things, so it needs the support of the data.
        bool isSure = column.Is(Roles.Subject()) || column.Is(Roles.NumberedId());
        if (!isSure && spread.Labels == Independent.Length) return null;
        bool isEvidence = isSure || (isNamed && (spread.IsNested || AreAlike(column)));
        if (!isNamed)
        {
            if (!spread.IsNested || !spread.AreMostShared) return null;
            bool areMany = spread.Labels >= FewestUnnamedUnits;
            bool looksPlanned = spread.AreEqual || AreNumbered(column);
            isEvidence = areMany && (looksPlanned || AreAlike(column));
            if (!isEvidence && !looksPlanned && (column.IsNumeric || !areMany)) return null;
        }

        string each = taken.Units is { } units ? $"values of {Quote(units.Name)}" : "rows";
        return new(
            isEvidence,
            $"The labels in {Quote(column.Name)}, {column.Area}, repeat within a group: {spread.Rows} {each} come " +
            $"from {Prose.Count(spread.Labels, "unit")}. Taking them as independent makes intervals too narrow, " +
            $"so {Advice(column)}.");
    }

    private DoubtText Advice(TableColumn units)
    {
        if (reading.Context.Takes("cluster")) return $"give {Suggestion.Of("cluster", units.Key)}";
        return Aggregation.Advice(units, taken.RouteForClusters?.Invoke(units));
    }

    private static bool AreNumbered(TableColumn column) =>
        !column.IsNumeric && column.Factor.Levels.TrueForAll(label => LabelText.Stem(label) != label);

    private bool AreAlike(TableColumn column) => taken.Values is [var values, ..]
        && Variation.Within(Independent, values)
            .FallsTo(Variation.Within(Independent, values, column.Factor.Codes), ShareOfAlikeValues, Unlikely);
}
