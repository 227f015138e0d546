using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>The margin of error, the power or both against n, with the target and the answer.</summary>
public sealed class PlanningFigure
{
    // In pixels.
    private const int Width = 380;
    private const int Height = 220;
    private const double CurveWidth = 1.8;
    private const double DotSize = 8;

    // In percent, with room above a curve that has reached 100.
    private const double Certain = 100;
    private const double TopOfPower = 104;

    private readonly PlanningResult result;
    private readonly Sketch sketch;
    private readonly double[] sizes;
    private readonly Axis across;

    private PlanningFigure(PlanningResult result, Labels labels)
    {
        this.result = result;
        sketch = new Sketch(labels.WithEffectAsValue(isLog: labels.ValueScale == ValueScale.Log));
        sizes = [.. result.Curve.Select(size => (double)size.N)];
        across = Axes.Holding(SizeTitle, sizes, Extent.Across(Width)).WholeTicks();
    }

    private string SizeTitle => result.Design switch
    {
        PlannedDesign.Independent => "n in each group",
        PlannedDesign.Paired => "Number of pairs",
        _ => "n",
    };

    public static Figure Of(PlanningResult result, Labels labels) => new PlanningFigure(result, labels).Finish();

    private Figure Finish()
    {
        var target = result.Target;
        sketch.Note($"Plan for {result.Subject}.");

        List<string> shown = [];
        if (target.Power is null) shown.Add(AddMargin());
        if (target.MarginOfError is null && result.Answer.Power is { } power) shown.Add(AddPower(power, row: shown.Count));
        if (target.N is null) sketch.Note("Level line: the target.");
        return sketch.Finish($"Plan for {result.Title}, against n. With {result.Sizes}: {Names.All(shown)}.");
    }

    /// <returns>The answer in words.</returns>
    private string AddMargin()
    {
        var target = result.Target;
        double answer = result.Answer.AssuredMarginOfError ?? result.Answer.MarginOfError;
        var usual = CurveOf(size => size.MarginOfError);
        List<Layer> layers = [Rule(target.MarginOfError), usual];
        if (target.Assurance is { } assurance)
        {
            layers[^1] = usual with { Legend = "If the sample is as assumed" };
            layers.Add(CurveOf(size => size.AssuredMarginOfError!.Value) with
            {
                Dashed = true,
                Legend = $"With {Prose.Percent(assurance)} assurance",
            });
        }

        var axis = MarginAxis(answer, [.. Axes.Extremes(layers)]);
        string margin = $"margin {FigureNotation.Point(IntervalEstimate.Point(answer), axis)}";
        Add(row: 0, axis, layers, answer, margin);
        sketch.Note($"Margin of error: half the width of the {result.Level} confidence interval.");
        return margin;
    }

    private Axis MarginAxis(double answer, double[] heights)
    {
        var labels = sketch.Labels;
        string label = labels.Effect ?? labels.WithValue("Margin of error");
        bool isLog = labels.ValueScale == ValueScale.Log;
        return labels.EffectRange is null && !isLog
            ? Axes.FromZero(label, heights.Max(), Extent.Up(Height))
            : sketch.EffectAxis(label, [answer], heights, Extent.Up(Height), isLog);
    }

    /// <returns>The answer in words.</returns>
    private string AddPower(double power, int row)
    {
        var axis = Axes.Linear("Power (%)", (0, TopOfPower), Extent.Up(Height));
        Layer[] layers = [Rule(Certain * result.Target.Power), CurveOf(size => Certain * size.Power!.Value)];

        string words = $"power {PlanningResult.PowerInWords(power)}";
        Add(row, axis, layers, Certain * power, words);
        sketch.Note($"Power: of the two-sided test at α = {FigureNotation.Exactly(result.Level.Alpha)}.");
        return words;
    }

    private static Layer Rule(double? target) => Draw.References(target is { } level ? [level] : [], dashed: false);

    private Layer CurveOf(Func<PlannedSize, double> height) =>
        Draw.Line(Role.Fit, sizes, [.. result.Curve.Select(height)], CurveWidth, Palette.Blue);

    // The label stands over the panel, where no curve can cross it, and a line leads down to the point.
    private void Add(int row, Axis axis, IEnumerable<Layer> curves, double answer, string words)
    {
        double n = result.Answer.N;
        Layer[] layers =
        [
            Draw.Segments(Role.Reference, [n], [axis.Min], [n], [axis.Max], Draw.Hairline, Palette.Silver),
            .. curves,
            Draw.Points(Role.Estimate, [n], [answer], DotSize),
            Draw.Text([n], [axis.Max], [Invariant($"n = {n:N0}, {words}")], Side.Above),
        ];
        sketch.Add((row, 0), (Width, Height), across, axis, layers);
    }
}
