using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>Turns a request's clusters into usable ones: checks their names, and drops what is missing.</summary>
internal static class ClusterCleaning
{
    public static string PlaceOf(int group) => $"groups[{group}].clusters";

    /// <returns>Each group's clusters.</returns>
    public static ClusterValues[][] Of(
        IReadOnlyList<NestedGroupInput> groups, bool needsNames, int fewestValues, Repetition repetition,
        Warnings warnings)
    {
        var errors = groups.SelectMany((group, index) => ErrorsOfNames(group.Clusters, index, needsNames));
        InputException.ThrowIfAny(errors.Take(InputException.MostListed));

        RawValues[] raw = [.. groups.SelectMany((group, i) => RawValuesOf(group, i, repetition))];
        var values = RoundingTwins.Merge(raw, warnings);
        var clusters = new ClusterValues[groups.Count][];
        int first = 0;
        foreach (var (index, group) in groups.Index())
        {
            var own = values.AsSpan(first, group.Clusters.Length);
            clusters[index] = Usable(group.Clusters, own, fewestValues, warnings);
            first += own.Length;
        }
        return clusters;
    }

    private static string? NameOf(ClusterInput cluster) =>
        string.IsNullOrWhiteSpace(cluster.Name) ? null : cluster.Name;

    private static IEnumerable<RawValues> RawValuesOf(NestedGroupInput group, int index, Repetition repetition)
    {
        string place = PlaceOf(index);
        double[] ValuesOf(ClusterInput cluster, int i)
        {
            if (cluster.Counts is null) return cluster.Values;
            var counted = repetition.Counting(cluster.Values, cluster.Counts, $"{place}[{i}].values");
            return Repetition.WrittenOut(counted)[0].Values;
        }

        return group.Clusters.Select((cluster, i) => new RawValues(ValuesOf(cluster, i), place));
    }

    private static IEnumerable<InputError> ErrorsOfNames(ClusterInput[] clusters, int group, bool needsNames)
    {
        var seen = new HashSet<string>();
        for (int i = 0; i < clusters.Length; i++)
        {
            string? name = NameOf(clusters[i]);
            bool isWrong = name is null ? needsNames : !seen.Add(name);
            if (!isWrong) continue;

            yield return new($"{PlaceOf(group)}[{i}].name", name is null
                ? "Pairs are matched by name, never by position. Give every cluster a name."
                : $"\"{name}\" already names an earlier cluster of this group. " +
                  "Put all its values in one cluster, or give each its own name.");
        }
    }

    private static ClusterValues[] Usable(
        ClusterInput[] given, ReadOnlySpan<RawValues> values, int fewestValues, Warnings warnings)
    {
        var usable = new List<ClusterValues>(given.Length);
        var dropped = new List<string>();
        int gaps = 0;
        for (int i = 0; i < given.Length; i++)
        {
            double[] kept = Samples.WithoutGaps(values[i].Values);
            gaps += values[i].Values.Length - kept.Length;
            if (kept.Length >= fewestValues) usable.Add(new(NameOf(given[i]), kept));
            else dropped.Add(NameOf(given[i]) ?? $"number {i + 1}");
        }

        if (gaps > 0)
        {
            warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(gaps, "missing value")} from {values[0].Place}.");
        }
        if (dropped.Count > 0)
        {
            string lack = fewestValues == 1 ? "without values" : "with too few values for the statistic";
            warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(dropped.Count, "cluster")} {lack} from {values[0].Place}: {Names.Some(dropped)}.");
        }
        return [.. usable];
    }
}
