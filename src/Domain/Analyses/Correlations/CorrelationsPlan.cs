using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.Correlations;

/// <param name="Replicates">The defined ones.</param>
/// <param name="Outliers">For a skipped correlation, which rows it left out.</param>
/// <param name="Intercept">For a slope, where its line crosses x = 0.</param>
public sealed record MeasuredPair(
    Sample X, Sample Y, IntervalEstimate Estimate, double[] Replicates, bool[]? Outliers, double? Intercept);

/// <param name="Title">The measure's name inside a sentence.</param>
/// <param name="Pairs">The first, and the second if there is one.</param>
/// <param name="Widened">Whether an interval has Wilcox's wider bounds.</param>
public sealed record CorrelationsResult(
    CorrelationDesign Design, string Title, ConfidenceLevel Level, IReadOnlyList<MeasuredPair> Pairs,
    IntervalEstimate? Difference, double[] DifferenceReplicates, bool Widened);

/// <summary>A correlation or slope, or the difference between two.</summary>
public sealed class CorrelationsPlan
{
    // Both columns are sorted with their order; two pairs have three intervals.
    private const double SortsPerPair = 3;
    private const double IntervalsPerPair = 1.5;

    private readonly CorrelationDesign design;
    private readonly Measure measure;
    private readonly double trim;
    private readonly Resampler resampler;
    private readonly Adviser adviser;

    public CorrelationsPlan(CorrelationDesign design, Measure measure, double trim, IntervalOptions intervals)
    {
        this.design = design;
        this.measure = measure;
        this.trim = trim;
        resampler = Resampler.For(intervals);
        adviser = new(intervals);

        string name = Names.Of(measure);
        bool hasBayesian = IsLeastSquares || measure == Measure.Spearman;
        InputException.ThrowIf(resampler.NeedsErrors, "interval",
            "Correlations and slopes have no studentized interval. Use percentile or bca.");
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Bayesian && !hasBayesian, "resampling",
            $"Bayesian resampling serves pearson, spearman and leastSquaresSlope, not {name}. Use classic.");
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Wild && !IsSlope, "resampling",
            $"Wild resampling serves means and slopes, not {name}. Use classic.");
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost
    {
        get
        {
            int[] sizes = Array.ConvertAll(design.Pairs, pair => pair.X.Count);
            var measuring = Cost.InTurn(sizes.Select(n => Association.CostOf(measure, n, resampler)));
            var sorting = Cost.Sum(sizes.Select(n => SortsPerPair * Cost.Sorting(n)));
            return measuring + sorting + sizes.Length * IntervalsPerPair * resampler.IntervalCost();
        }
    }

    private bool IsSlope => measure is Measure.LeastSquaresSlope or Measure.TheilSenSlope;

    private bool IsLeastSquares => measure is Measure.Pearson or Measure.LeastSquaresSlope;

    private bool IsPercentile => resampler is { Options.Kind: IntervalKind.Percentile, Kind: ResamplingKind.Classic };

    private int FewestUntied => design.Pairs.SelectMany(pair => new[] { pair.X.Sample, pair.Y.Sample })
        .Min(sample => sample.Count - sample.Values.Count(sample.Middle));

    private string Title => measure switch
    {
        Measure.Spearman => "Spearman correlation",
        Measure.Pearson => "Pearson correlation",
        Measure.Winsorized => $"{100 * trim:0.####}% Winsorized correlation",
        Measure.Skipped => "skipped correlation",
        Measure.LeastSquaresSlope => "least-squares slope",
        _ => "Theil-Sen slope",
    };

    public CorrelationsResult Run(Compute compute, Warnings warnings)
    {
        var samples = design.Pairs.SelectMany(pair => new[] { pair.X.Sample, pair.Y.Sample });
        Sample.Sort(compute, [.. samples.Distinct()], withOrder: true);
        var drawing = resampler.On(compute);
        adviser.Raise(Doubts(), warnings);
        drawing.WarnIfSmall(design.SmallerCount, warnings);

        var quantities = Array.ConvertAll(design.Pairs, pair => Association.Of(measure, trim, pair.X, pair.Y, drawing));
        MeasuredPair[] pairs =
            [.. design.Pairs.Zip(quantities, (pair, quantity) => Measured(pair.X, pair.Y, quantity, drawing, warnings))];
        bool widened = StretchFor(design.SmallerCount) is not null;
        var result = new CorrelationsResult(
            design, Title, drawing.Options.Level, pairs, Difference: null, DifferenceReplicates: [], widened);
        if (quantities is not [var first, var second]) return result;

        var difference = first.Minus(second);
        return result with
        {
            Difference = drawing.Read(WidenedDifference(difference, quantities), "the difference", nullValue: 0, warnings).Estimate,
            DifferenceReplicates = difference.DefinedReplicates(),
        };
    }

    private IEnumerable<IntervalDoubt?> Doubts()
    {
        if (!IsLeastSquares || IsPercentile) return [];
        return design.Pairs.Select(pair =>
            NormalityCheck.Of([pair.X.Sample, pair.Y.Sample], $"a {Title}", Relief.Full, design.Pairs.Length));
    }

    private MeasuredPair Measured(Column x, Column y, Quantity quantity, Resampler drawing, Warnings warnings)
    {
        var estimate = drawing.Read(Widened(quantity, x.Count), "a " + Title, nullValue: 0, warnings).Estimate;
        bool[]? outliers = measure == Measure.Skipped ? new SkippedCorrelation(x, y, drawing.Compute).Outliers() : null;
        double? intercept = IsSlope ? Intercept(x.Sample, y.Sample, quantity.Estimate) : null;
        return new(x.Sample, y.Sample, estimate, quantity.DefinedReplicates(), outliers, intercept);
    }

    private double? StretchFor(int n) => IsLeastSquares && IsPercentile ? WilcoxRules.LeastSquaresStretch(n) : null;

    // Where most of a variable is one value, such as 0, the few other rows decide the result. The tied ones count as one.
    private int RowsThatDecide(int n) =>
        FewestUntied is var untied and < SmallSample.UsualLimit / 2 ? Math.Min(n, Math.Max(untied + 1, 2)) : n;

    private Quantity Widened(Quantity quantity, int n)
    {
        var intervals = resampler.Options;
        var stretched = quantity.Stretched(StretchFor(n));
        if (IsSlope) return SmallSample.Widen(stretched, [RowsThatDecide(n)], intervals);

        bool isInDoubt = RowsThatDecide(n) < SmallSample.UsualLimit || FisherInterval.IsPerfect(quantity.Estimate);
        var widened = intervals.Widens(() => isInDoubt) ? stretched.Holding(FormulaOf(quantity.Estimate, n)) : stretched;
        return widened.Within(EffectRange.OfCorrelation, intervals);
    }

    private Quantity WidenedDifference(Quantity difference, Quantity[] parts)
    {
        var intervals = resampler.Options;
        int[] sizes = Array.ConvertAll(design.Pairs, pair => pair.X.Count);
        double[] independent = [.. sizes.Take(design.Independent ? 2 : 1).Select(n => (double)RowsThatDecide(n))];
        var stretched = difference.Stretched(StretchFor(design.Participants));
        var widened = SmallSample.Widen(stretched, independent, intervals);
        if (IsSlope) return widened;

        // Resamples cannot move a perfect correlation.
        if (intervals.Widens(() => parts.Any(part => FisherInterval.IsPerfect(part.Estimate))))
        {
            var each = parts.Zip(sizes, (part, n) => FormulaOf(part.Estimate, n)).ToArray();
            widened = widened.Holding(Mover.Difference(each[0], each[1], correlation: 0));
        }
        return widened.Within(new(Lowest: -2, Highest: 2), intervals);
    }

    // The variance of a rank correlation's atanh is about 1 + r²/2 times that of Pearson's (Bonett and Wright 2000).
    private IntervalFamily FormulaOf(double r, int n) => measure == Measure.Pearson && n > 3 && !FisherInterval.IsPerfect(r)
        ? FisherInterval.Of(r, n)
        : FisherInterval.OfRanks(r, n, varianceFactor: 1 + r * r / 2);

    private double? Intercept(Sample x, Sample y, double slope)
    {
        if (!double.IsFinite(slope)) return null;
        if (IsLeastSquares) return IntervalEstimate.Defined(y.Moments.Mean - slope * x.Moments.Mean);

        double[] residuals = [.. Enumerable.Range(0, x.Count).Select(i => y.Values[i] - slope * x.Values[i])];
        return IntervalEstimate.Defined(Selection.Median(residuals));
    }
}
