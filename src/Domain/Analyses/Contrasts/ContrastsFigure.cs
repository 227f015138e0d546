using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Figures;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>Cumming's plot of the groups' values, with the combined effect if there is one.</summary>
public static class ContrastsFigure
{
    public static Figure Of(ContrastsResult result, Labels labels) =>
        result.Design.Groups[0].Sample.HasValues ? new Plot(result, labels).Finish() : SummariesFigure.Of(result, labels);

    private sealed class Plot : CummingPlot
    {
        // In pixels.
        private const int DataHeight = 200;
        private const int RowsWidth = 320;
        private const int GroupRow = 34;
        private const int LowGroupRow = 22;

        private const int MostRoomyRows = 12;

        // More letters than a column shows well.
        private const int LongName = 24;

        // Half the length of the line at a group's centre: in pixels, and at most in columns.
        private const double PairedDash = 14;
        private const double SwarmDash = 26;
        private const double LongestDash = 0.36;

        private readonly ContrastsResult result;

        public Plot(ContrastsResult result, Labels labels) : base(result, labels) => this.result = result;

        // An interaction has no effect at 0.
        protected override double[] Rules =>
            result.Combine == Combine.Difference ? [.. base.Rules.Union([0])] : base.Rules;

        protected override bool IsLog => result.Combined is null && base.IsLog;

        protected override Plotted? Combination(Plotted[] comparisons)
        {
            if (result.Combined is not { } sum) return null;

            if (result.DiffersInPoints) Sketch.Footnote("The diamond is in percentage points.");
            var curve = Curve.Sampling(sum.Distribution());
            var plotted = result.Combine == Combine.Difference
                ? Plotted.Interaction(comparisons[0], "minus", comparisons[1], sum.Estimate, curve)
                : new("weighted mean", sum.Estimate, curve);
            return plotted with { IsPooled = true, Equivalence = sum.Equivalence };
        }

        protected override Axis AddDataInColumns(int column, int columns)
        {
            var design = result.Design;
            var groups = InOrder(design.Groups);
            var values = Sketch.DataAxis(groups.Select(group => group.Sample), Extent.Up(DataHeight));
            var room = new SwarmRoom(values, DataHeight, column);
            var data = design.HasRepeats ? Lines(room) : Sketch.Swarms(groups, room);
            var across = Axes.Groups(Sketch.Labels.Group, groups) with { Max = columns - 0.5 };
            Sketch.AddGroups(design.Factorial, (column * columns, DataHeight), across, values, [.. data, Centres(column)]);
            return across;
        }

        /// <summary>Long names read best beside a row each, the first on top.</summary>
        protected override int AddDataOverRows()
        {
            var groups = result.Design.Groups;
            bool namesFit = groups.All(group => group.Name.Length <= LongName)
                && ColumnWidths.ForWords(groups.Select(group => group.Name)) <= DataColumn;
            if (namesFit || result.Design.Paired || result.Design.Factorial is not null) return base.AddDataOverRows();

            int row = groups.Count <= MostRoomyRows ? GroupRow : LowGroupRow;
            var values = Sketch.DataAxis(groups.Select(group => group.Sample), Extent.Across(RowsWidth));
            Layer[] upright = [.. Sketch.Swarms(groups, new(values, RowsWidth, row)), Centres(row)];

            var layers = upright.Select(layer => layer.InRows(groups.Count));
            var names = Axes.Groups(Sketch.Labels.Group, groups.Reverse());
            Sketch.Add((0, 0), (RowsWidth, row * groups.Count), values, names, layers);
            return RowsWidth;
        }

        private Layer Centres(int column)
        {
            var groups = InOrder(result.Design.Groups);
            var centre = result.Effect.MarkedCentre;
            Sketch.Note($"Black lines: {centre.Name}s.");

            double[] centres = [.. groups.Select(group => centre.Of(group.Sample))];
            double dash = Math.Min(LongestDash, (result.Design.HasRepeats ? PairedDash : SwarmDash) / column);
            return Draw.Dashes(Role.Summary, Draw.Positions(groups.Length), centres, dash);
        }
    }
}
