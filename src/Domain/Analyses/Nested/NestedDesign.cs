using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>Groups of clusters, which of them are compared, and which clusters are the same unit.</summary>
public sealed class NestedDesign
{
    private const int FewestClusters = 2;

    private static readonly Cost OfEachCluster = Cost.Nanoseconds(300, bytes: 160);
    private static readonly Cost OfEachValue = Cost.Nanoseconds(4);

    private readonly ComparisonChoice choice;

    /// <param name="paired">Null is false, from a caller who may not have thought of it.</param>
    /// <param name="fewestValues">A cluster with fewer has no summary, and is dropped.</param>
    public NestedDesign(
        IReadOnlyList<NestedGroupInput> groups, ComparisonChoice choice,
        bool? paired, int fewestValues, Warnings warnings, Repetition repetition)
    {
        Factorial = choice.FactorialOf(groups, paired == true);
        string[] names = Factorial?.GroupNames ?? Names.OfItems([.. groups.Select(group => group.Name)], "groups", "group");
        this.choice = choice;
        Paired = Factorial?.HasRepeats ?? paired == true;
        Contrasts = Factorial?.Contrasts() ?? Contrast.Choose(names, choice);

        var clusters = ClusterCleaning.Of(groups, needsNames: Paired, fewestValues, repetition, warnings);
        for (int group = 0; group < names.Length; group++)
            RefuseIfTooFew(clusters[group], group, names[group], fewestValues);
        if (Paired && Factorial is null) Match(clusters, names, warnings);
        Groups = [.. names.Zip(clusters, (name, own) => new ClusteredGroup(name, own))];
        if (paired is null && !Paired) WarnOfSharedNames(warnings);
    }

    /// <summary>Null unless the groups are the cells of two crossed factors.</summary>
    public Factorial? Factorial { get; }

    /// <summary>Whether any groups have the same clusters.</summary>
    public bool Paired { get; }

    public IReadOnlyList<Contrast> Contrasts { get; }

    internal IReadOnlyList<ClusteredGroup> Groups { get; }

    /// <summary>Of one more pass over the clusters and their values.</summary>
    internal Cost Cost =>
        Cost.Sum(Groups.Select(group => group.Clusters.Length * OfEachCluster + group.ValueCount * OfEachValue));

    /// <summary>"4 and 5 clusters, 36 and 41 values".</summary>
    public string SizesOf(int comparison)
    {
        var groups = GroupsOf(comparison);
        string Listed(Func<ClusteredGroup, int> size) => Names.All(groups.Select(group => $"{size(group):N0}"));

        string clusters = Paired
            ? $"{groups[0].Clusters.Length:N0} clusters in {(groups.Length == 2 ? "both" : "all")}"
            : $"{Listed(group => group.Clusters.Length)} clusters";
        return $"{clusters}, {Listed(group => group.ValueCount)} values";
    }

    /// <summary>x and then y; with weights, those of positive weight first.</summary>
    internal ClusteredGroup[] GroupsOf(int comparison) =>
        Array.ConvertAll(Contrasts[comparison].Terms, term => Groups[term.Group]);

    /// <param name="reason">Why not, as the start of a message.</param>
    internal void RefuseWeights(string reason)
    {
        InputException.ThrowIf(Factorial is not null, "factorial", $"{reason} Leave factorial out, or set weighting to cluster.");
        for (int i = 0; i < Contrasts.Count; i++)
            InputException.ThrowIf(Contrasts[i].Weights is not null, $"comparisons[{i}].weights", $"{reason} Give x and y.");
    }

    /// <summary>The same comparisons, with one number in place of each cluster.</summary>
    internal ContrastDesign Summarised(Func<ClusteredGroup, double[]> summariesOf, Warnings warnings)
    {
        double[][] summaries = [.. Groups.Select(summariesOf)];
        double lowest = summaries.Min(own => own.Min());
        double highest = summaries.Max(own => own.Max());
        if (lowest < highest && RoundingTwins.AreNearlyEqual(lowest, highest))
        {
            warnings.Add(WarningCode.Rounding,
                "The clusters agree in their first twelve digits, so rounding may make or hide an effect. " +
                "If the values share a large offset, subtract it.");
        }

        if (Factorial is { HasRepeats: true }) summaries = Aligned(summaries, Factorial.SetOf);
        GroupInput[] groups = [.. Groups.Select((group, i) => new GroupInput
        {
            Name = group.Name,
            Levels = Factorial is null ? null : [Factorial.Cells[i].First, Factorial.Cells[i].Second],
            Values = summaries[i],
        })];

        // Otherwise summaries that differ only by rounding are merged in silence: the rounding is our own.
        var raised = new Warnings();
        var summarised = new ContrastDesign(groups, choice, Paired, raised);
        if (raised.Has(WarningCode.MissingValues))
        {
            warnings.Add(WarningCode.MissingValues,
                "Some clusters lack a level of a repeated factor. Each comparison uses those that have all it needs, counted in n.");
        }
        return summarised;
    }

    /// <summary>With a place for every cluster of a group's set, matched by name. A cluster that it lacks has NaN.</summary>
    private double[][] Aligned(double[][] summaries, int[] setOf)
    {
        var namesOf = Groups.Index().GroupBy(group => setOf[group.Index]).ToDictionary(
            set => set.Key, set => set.SelectMany(group => group.Item.Clusters).Select(cluster => cluster.Name!).Distinct().ToArray());
        return [.. Groups.Select((group, i) =>
        {
            var own = group.Clusters.Select(cluster => cluster.Name!).Zip(summaries[i]).ToDictionary();
            return Array.ConvertAll(namesOf[setOf[i]], name => own.GetValueOrDefault(name, double.NaN));
        })];
    }

    private static void RefuseIfTooFew(ClusterValues[] clusters, int group, string name, int fewestValues)
    {
        if (clusters.Length >= FewestClusters) return;
        string usable = fewestValues == 1 ? "with values" : $"with {fewestValues} values or more";
        throw new InputException(ClusterCleaning.PlaceOf(group),
            $"\"{name}\" has {Prose.Count(clusters.Length, "cluster")} {usable}, and needs at least {FewestClusters}. " +
            "However many values one cluster has, they cannot show how much clusters differ.");
    }

    /// <summary>Keeps the clusters that every group of a set has, in the order of its first group.</summary>
    private void Match(ClusterValues[][] clusters, string[] names, Warnings warnings)
    {
        int[] setOf = ContrastDesign.SetsOfParticipants(clusters.Length, ContrastDesign.Links(Contrasts));
        foreach (var set in Enumerable.Range(0, clusters.Length).GroupBy(group => setOf[group]))
        {
            int[] members = [.. set];
            var byName = Array.ConvertAll(members, group => clusters[group].ToDictionary(cluster => cluster.Name!));
            string[] all = [.. members.SelectMany(group => clusters[group]).Select(cluster => cluster.Name!).Distinct()];
            string[] shared = Array.FindAll(all, name => byName.All(group => group.ContainsKey(name)));

            string groups = Names.Some([.. members.Select(group => names[group])]);
            InputException.ThrowIf(shared.Length < FewestClusters, ClusterCleaning.PlaceOf(members[^1]),
                $"Pairs are matched by name, and {groups} have {Prose.Count(shared.Length, "cluster")} in common. " +
                $"Give at least {FewestClusters} the same name in each group, or leave paired out.");
            if (shared.Length < all.Length)
            {
                warnings.Add(WarningCode.MissingValues,
                    $"Dropped {Prose.Count(all.Length - shared.Length, "cluster")} without a match in each of " +
                    $"{groups}: {Names.Some([.. all.Except(shared)])}.");
            }
            foreach (var (group, own) in members.Zip(byName))
                clusters[group] = Array.ConvertAll(shared, name => own[name]);
        }
    }

    // One look at each group, however many comparisons it is in.
    private void WarnOfSharedNames(Warnings warnings)
    {
        var compared = Contrasts.SelectMany(contrast => contrast.Terms).Select(term => term.Group).Distinct();
        var names = compared.SelectMany(group => Groups[group].Clusters).Select(cluster => cluster.Name);
        var seen = new HashSet<string>();
        string[] repeated = [.. names.OfType<string>().Where(name => !seen.Add(name)).Distinct()];
        if (repeated.Length == 0) return;

        // A main effect would count a repeated cluster several times over.
        InputException.ThrowIf(Factorial is not null, "within",
            $"Several cells have a cluster of the same name ({Names.Some(repeated)}). If they are the same clusters, " +
            "name the repeated factor with within. If they are not, set paired to false.");
        warnings.Add(WarningCode.AmbiguousName,
            $"Several groups have a cluster of the same name ({Names.Some(repeated)}). They were taken for " +
            "different clusters. Set paired to true if they are the same, or to false if not.");
    }
}
