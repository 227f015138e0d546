using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>Something known of every participant that the treatment cannot have changed, such as a baseline.</summary>
public sealed record CovariateInput
{
    /// <summary>The covariate's name, unique in the request. Left out, it is "covariate 1" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>Its value for each outcome of x, in the same order; a null is filled with the mean.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>Its value for each outcome of y.</summary>
    [AllowsMissing]
    public required double[] Y { get; init; }
}

/// <summary>One column of the rows that are analysed, in both groups.</summary>
internal sealed record Variable(string Name, Sample X, Sample Y)
{
    /// <summary>The rows of x, and then those of y.</summary>
    public Sample Both { get; } = new([.. X.Values, .. Y.Values]);

    /// <summary>The places in <see cref="Both"/> whose value was missing and has been filled, in order.</summary>
    public int[] Filled { get; init; } = [];

    /// <summary>Without the values that were filled.</summary>
    public Variable Known()
    {
        Sample KnownIn(Sample group, int start) =>
            new([.. group.Values.ToArray().Where((_, row) => Array.BinarySearch(Filled, start + row) < 0)]);

        return Filled.Length == 0 ? this : new(Name, KnownIn(X, start: 0), KnownIn(Y, X.Count));
    }
}

/// <summary>Two independent groups' outcomes and covariates, in the rows that have an outcome.</summary>
/// <remarks>
/// Dropping the rows that lack a covariate would change whom the result is about. So a gap gets the covariate's mean,
/// and an indicator of the gap joins the covariates (White and Thompson 2005). That is unbiased in randomised groups.
/// </remarks>
public sealed class AdjustedDesign
{
    public const int MostCovariates = 50;

    private const int FewestRows = 2;

    /// <param name="textbook">Whether to drop the rows that lack a covariate, as R's lm does.</param>
    public AdjustedDesign(
        RawValues x, RawValues y, IReadOnlyList<CovariateInput> covariates, Warnings warnings, bool textbook = false)
    {
        InputException.ThrowIf(covariates.Count == 0, "covariates",
            "Give at least one covariate, as {\"name\": \"baseline\", \"x\": [...], \"y\": [...]}. " +
            "Without any, use /v1/effect-sizes.");
        InputException.ThrowIf(covariates.Count > MostCovariates, "covariates",
            $"Give at most {MostCovariates} covariates, but there are {covariates.Count}.");
        string[] names = Names.OfItems([.. covariates.Select(one => one.Name)], "covariates", "covariate");

        RawValues[] outcome = RoundingTwins.Merge([x, y], warnings);
        RawValues[][] columns = [.. covariates.Select((one, i) => RoundingTwins.Merge(
            [new(one.X, $"covariates[{i}].x"), new(one.Y, $"covariates[{i}].y")], warnings))];
        double[][] ofX = RowsOf(outcome[0], [.. columns.Select(both => both[0])], names, textbook, warnings);
        double[][] ofY = RowsOf(outcome[1], [.. columns.Select(both => both[1])], names, textbook, warnings);

        Outcome = new("outcome", new(ofX[0]), new(ofY[0]));
        Covariates = [.. names.Select((name, i) => WithGapsFilled(name, ofX[i + 1], ofY[i + 1]))];
    }

    public TwoSamples Samples => new(Outcome.X, Outcome.Y, Paired: false);

    /// <summary>How many rows have a covariate that was filled.</summary>
    public int FilledRows => Covariates.SelectMany(covariate => covariate.Filled).Distinct().Count();

    internal Variable Outcome { get; }

    internal IReadOnlyList<Variable> Covariates { get; }

    /// <summary>The covariates whose gaps get an indicator. The indicators take at most half of the spare rows.</summary>
    /// <remarks>An indicator would fit a group's only gap exactly, so it needs two gaps and two values in each group.</remarks>
    internal Variable[] Marked(AdjustmentMethod method)
    {
        bool Splits(int gaps, Sample group) => gaps >= FewestRows && group.Count - gaps >= FewestRows;
        bool CanBeMarked(Variable covariate)
        {
            int inX = covariate.Filled.Count(row => row < Outcome.X.Count);
            return Splits(inX, Outcome.X) && Splits(covariate.Filled.Length - inX, Outcome.Y);
        }

        long rows = method == AdjustmentMethod.Lin ? Samples.SmallerCount - 1 : Outcome.Both.Count - 2;
        return [.. Covariates.Where(CanBeMarked).Take((int)(rows - Covariates.Count) / 2)];
    }

    private static Variable WithGapsFilled(string name, double[] x, double[] y)
    {
        if (!x.Contains(double.NaN) && !y.Contains(double.NaN)) return new(name, new(x), new(y));

        double[] both = [.. x, .. y];
        double mean = new Sample(Inputs.Samples.WithoutGaps(both)).Moments.Mean;
        Sample Filled(double[] values) => new(Array.ConvertAll(values, value => double.IsNaN(value) ? mean : value));
        return new(name, Filled(x), Filled(y))
        {
            Filled = [.. Enumerable.Range(0, both.Length).Where(row => double.IsNaN(both[row]))],
        };
    }

    /// <returns>One group's outcome, and then each of its covariates.</returns>
    private static double[][] RowsOf(
        RawValues outcome, RawValues[] covariates, string[] names, bool textbook, Warnings warnings)
    {
        var columns = Repetition.WrittenOut([outcome, .. covariates]);
        Inputs.Samples.RefuseUnequalLengths(columns);
        bool[] isDropped = Inputs.Samples.RowsWithGaps(textbook ? columns : columns[..1]);
        int dropped = isDropped.Count(true);
        double[][] kept = Array.ConvertAll(
            columns, column => dropped == 0 ? column.Values : [.. column.Values.Where((_, row) => !isDropped[row])]);

        bool IsEmpty(double[] values) => values.Length > 0 && values.All(double.IsNaN);
        var empty = Enumerable.Range(0, names.Length).Where(i => IsEmpty(covariates[i].Values) || IsEmpty(kept[i + 1]));
        InputException.ThrowIfAny(empty.Select(i => new InputError(
            covariates[i].Place, $"Every value of \"{names[i]}\" is missing in group {outcome.Place}. Leave it out.")));
        InputException.ThrowIf(kept[0].Length < FewestRows, outcome.Place,
            $"Needs at least {FewestRows} complete rows, but has {kept[0].Length}" +
            $"{(dropped > 0 ? $" besides {dropped} with a missing value" : "")}.");
        if (dropped == 0) return kept;

        string message = $"Dropped {Prose.Count(dropped, "row")} with a missing value from {outcome.Place}, " +
            "from the unadjusted estimates too.";
        int forCovariates = dropped - columns[0].Values.Count(double.NaN);
        if (forCovariates > 0)
        {
            string[] withGaps = [.. names.Where((_, i) => covariates[i].Values.Contains(double.NaN))];
            message += $" Gaps in {Names.Some(withGaps)} cost {forCovariates:N0} of them. To keep those, leave textbook out.";
        }
        warnings.Add(WarningCode.MissingValues, message);
        return kept;
    }
}
