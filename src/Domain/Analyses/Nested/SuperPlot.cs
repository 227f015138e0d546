using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>
/// Small dots for the values and large ones for their clusters (Lord, Velle, Mullins and Fritz-Laylin
/// 2020), over Cumming's panel of effects.
/// </summary>
public static class SuperPlot
{
    public static Figure Of(NestedResult result, Labels labels, Compute compute) =>
        new Plot(result, labels, compute).Finish();

    private sealed class Plot(NestedResult result, Labels labels, Compute compute)
        : CummingPlot(result.Comparisons, labels)
    {
        // In pixels.
        private const int DataHeight = 260;
        private const int CrowdedColumn = 150;

        // In columns: half the length of the line at a group's mean.
        private const double Dash = 0.4;

        private const double ValueOpacity = 0.6;

        private readonly int mostClusters = result.Groups.Max(group => group.ClusterCount);

        protected override string Subject => $"SuperPlot of {Prose.Count(Summaries.Length, "group")} ({Counts})";

        protected override int DataColumn
        {
            get
            {
                if (result.Design.Factorial is not null) return base.DataColumn;
                int wanted = WantsStrips ? mostClusters * ClusterStrips.UsualStrip : CrowdedColumn;
                return Math.Max(base.DataColumn, Math.Min(wanted, ColumnWidths.WidestPrinted / Summaries.Length));
            }
        }

        private Group[] Summaries => InOrder(result.Comparisons.Design.Groups);

        private bool WantsStrips =>
            result.Design.Factorial is null && !result.Statistic.IsSpread && mostClusters <= ClusterStrips.MostClusters;

        private string Counts =>
            $"{Prose.Count(result.Groups.Sum(group => group.ValueCount), "value")} in " +
            Prose.Count(ClusterCount, "cluster");

        // Paired groups share theirs.
        private int ClusterCount =>
            result.Comparisons.Design.Columns.GroupBy(column => column.Stream).Sum(set => set.Max(column => column.Count));

        protected override Axis AddDataInColumns(int column, int columns)
        {
            // A spread does not lie among the values, so it is drawn without them.
            bool showsValues = !result.Statistic.IsSpread;
            Group[] values = showsValues ? AllValues() : [];
            string? label = showsValues ? null : Sketch.Labels.WithValue($"Each cluster's {result.Statistic.Title}");
            var axis = Sketch.DataAxis(values.Concat(Summaries).Select(group => group.Sample), Extent.Up(DataHeight), label: label);
            var room = new SwarmRoom(axis, DataHeight, column);

            bool hasStrips = WantsStrips && column >= mostClusters * ClusterStrips.NarrowestStrip;
            NoteMarks(showsValues, hasStrips);
            double[] means = [.. InOrder(result.Groups).Select(group => group.Mean)];
            var meanLines = Draw.Dashes(Role.Summary, Draw.Positions(means.Length), means, Dash);
            var layers = hasStrips ? InStrips(room, meanLines) : InSwarms(values, room, meanLines);

            var across = Axes.Categories(Sketch.Labels.Group, [.. InOrder(result.Groups).Select(TickOf)]);
            Sketch.AddGroups(result.Design.Factorial, (column * columns, DataHeight), across, axis, layers);
            return across;
        }

        // The clusters are the n that counts.
        private static string TickOf(NestedGroupSummary group) => Wording.Sized(group.Name, group.ClusterCount);

        private Group[] AllValues()
        {
            static Group Pooled(ClusteredGroup group) =>
                new(group.Name, new Sample([.. group.Clusters.SelectMany(cluster => cluster.Values)]));

            Group[] groups = [.. InOrder(result.Design.Groups).Select(Pooled)];
            Sample.Sort(compute, [.. groups.Select(group => group.Sample)]);
            return groups;
        }

        private void NoteMarks(bool showsValues, bool hasStrips)
        {
            string summary = $"each cluster's {result.Statistic.Title}";
            string marks = (showsValues, hasStrips) switch
            {
                (true, true) => $"Small dots: values, in a strip for each cluster. Large dots: {summary}.",
                (true, false) => $"Pale dots: values. In front: {summary}.",
                _ => $"Drawn: {summary}.",
            };
            string means = result.Weighting == Weighting.Value ? "all the values" : "the clusters";
            Sketch.Note($"{Counts}; n counts clusters. {marks} Black lines: means of {means}.");
        }

        private Layer[] InStrips(SwarmRoom room, Layer meanLines)
        {
            var strips = new ClusterStrips(result, Sketch, room);
            var spreads = Summaries.SelectMany((group, index) => Sketch.SpreadBar(group, index + (0.5 + Dash) / 2, room));
            return [.. strips.Values(), meanLines, .. strips.Links(), .. strips.Summaries(), .. spreads];
        }

        private Layer[] InSwarms(Group[] values, SwarmRoom room, Layer meanLines)
        {
            var design = result.Comparisons.Design;
            var behind = values.Length == 0 ? [] : Sketch.BareSwarms(values, room, Palette.Silver);
            var pale = behind.Select(layer => layer with { Opacity = Math.Min(layer.Opacity, ValueOpacity) });
            var inFront = design.HasRepeats ? Lines(room) : Sketch.Swarms(Summaries, room, Palette.Blue);
            return [.. pale, .. inFront.Select(AsClusters), meanLines];
        }

        private static Layer AsClusters(Layer layer) => layer.Role == Role.Sample ? layer with { Role = Role.Cluster } : layer;
    }
}
