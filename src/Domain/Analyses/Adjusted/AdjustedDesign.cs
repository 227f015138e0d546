using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>Independent groups' outcomes and covariates, in the rows that have an outcome.</summary>
/// <remarks>
/// Dropping the rows that lack a covariate would change whom the result is about. So a gap gets the covariate's mean,
/// and an indicator of the gap joins the covariates (White and Thompson 2005). That is unbiased in randomised groups.
/// </remarks>
public sealed class AdjustedDesign
{
    public const int MostCovariates = 50;

    private const int FewestRows = 2;

    /// <param name="textbook">Whether to drop the rows that lack a covariate, as R's lm does.</param>
    private AdjustedDesign(
        string[] groups, RawValues[] outcomes, ComparisonChoice choice, IReadOnlyList<CovariateInput> covariates,
        bool isPair, Warnings warnings, bool textbook)
    {
        string example = isPair ? "\"x\": [...], \"y\": [...]" : "\"values\": [[...], [...]]";
        InputException.ThrowIf(covariates.Count == 0, "covariates",
            $"Give at least one covariate, as {{\"name\": \"baseline\", {example}}}. " +
            $"Without any, use {(isPair ? "/v1/effect-sizes" : "/v1/contrasts")}.");
        InputException.ThrowIf(covariates.Count > MostCovariates, "covariates",
            $"Give at most {MostCovariates} covariates, but there are {covariates.Count}.");
        string[] names = Names.OfItems([.. covariates.Select(one => one.Name)], "covariates", "covariate");

        outcomes = RoundingTwins.Merge(outcomes, warnings);
        RawValues[][] columns = [.. covariates.Select((one, i) =>
            RoundingTwins.Merge(one.ByGroup($"covariates[{i}]", groups, isPair), warnings))];
        double[][][] kept = [.. groups.Select((group, index) =>
            RowsOf(group, outcomes[index], [.. columns.Select(column => column[index])], names, textbook, warnings))];

        // The outcomes have been checked already, so the warnings about them would only be repeated.
        GroupInput[] analysed = [.. groups.Zip(kept, (name, own) => new GroupInput { Name = name, Values = own[0] })];
        Compared = new(analysed, choice, paired: false, new Warnings());
        IsPair = isPair;
        Outcome = new("outcome", [.. Compared.Groups.Select(group => group.Sample)]);
        Covariates = [.. names.Select((name, i) => WithGapsFilled(name, [.. kept.Select(own => own[i + 1])]))];
    }

    /// <summary>The groups' outcomes, and which groups are compared.</summary>
    public ContrastDesign Compared { get; }

    /// <summary>Whether the request has x and y, and not groups.</summary>
    public bool IsPair { get; }

    /// <summary>"n = 17, 26 and 29".</summary>
    public string Sizes => Prose.Sizes(Outcome.Groups.Select(group => group.N));

    /// <summary>How many rows have a covariate that was filled.</summary>
    public int FilledRows => Covariates.SelectMany(covariate => covariate.Filled).Distinct().Count();

    internal Variable Outcome { get; }

    internal IReadOnlyList<Variable> Covariates { get; }

    internal int SmallestCount => Outcome.Groups.Min(group => group.Count);

    public static AdjustedDesign OfPair(
        RawValues x, RawValues y, IReadOnlyList<CovariateInput> covariates, Warnings warnings, bool textbook) =>
        new(["x", "y"], [x, y], new(Reference: "y"), covariates, isPair: true, warnings, textbook);

    public static AdjustedDesign OfGroups(
        IReadOnlyList<GroupInput> groups, ComparisonChoice choice, IReadOnlyList<CovariateInput> covariates,
        Repetition repetition, Warnings warnings, bool textbook) =>
        new(Groups.NamesOf(groups), Groups.ValuesOf(groups, repetition), choice, covariates, isPair: false, warnings, textbook);

    /// <summary>The covariates whose gaps get an indicator. The indicators take at most half of the spare rows.</summary>
    /// <remarks>An indicator would fit a group's only gap exactly, so it needs two gaps and two values in each group.</remarks>
    internal Variable[] Marked(AdjustmentMethod method)
    {
        bool Splits(Sample known, Sample all) => known.Count >= FewestRows && all.Count - known.Count >= FewestRows;
        bool CanBeMarked(Variable covariate) =>
            covariate.Known().Groups.Zip(covariate.Groups, Splits).All(splits => splits);

        int rows = method == AdjustmentMethod.Lin ? SmallestCount - 1 : Outcome.All.Count - Outcome.Groups.Length;
        return [.. Covariates.Where(CanBeMarked).Take((rows - Covariates.Count) / 2)];
    }

    private static Variable WithGapsFilled(string name, double[][] groups)
    {
        if (!groups.Any(values => values.Contains(double.NaN))) return new(name, [.. groups.Select(values => new Sample(values))]);

        double[] all = [.. groups.SelectMany(values => values)];
        double mean = new Sample(Samples.WithoutGaps(all)).Moments.Mean;
        Sample Filled(double[] values) => new(Array.ConvertAll(values, value => double.IsNaN(value) ? mean : value));
        return new(name, Array.ConvertAll(groups, Filled))
        {
            Filled = [.. Enumerable.Range(0, all.Length).Where(row => double.IsNaN(all[row]))],
        };
    }

    /// <returns>One group's outcome, and then each of its covariates.</returns>
    private static double[][] RowsOf(
        string group, RawValues outcome, RawValues[] covariates, string[] names, bool textbook, Warnings warnings)
    {
        var columns = Repetition.WrittenOut([outcome, .. covariates]);
        Samples.RefuseUnequalLengths(columns);
        bool[] isDropped = Samples.RowsWithGaps(textbook ? columns : columns[..1]);
        int dropped = isDropped.Count(true);
        double[][] kept = Array.ConvertAll(
            columns, column => dropped == 0 ? column.Values : [.. column.Values.Where((_, row) => !isDropped[row])]);

        bool IsEmpty(double[] values) => values.Length > 0 && values.All(double.IsNaN);
        var empty = Enumerable.Range(0, names.Length).Where(i => IsEmpty(covariates[i].Values) || IsEmpty(kept[i + 1]));
        InputException.ThrowIfAny(empty.Select(i => new InputError(
            covariates[i].Place, $"Every value of \"{names[i]}\" is missing in group {group}. Leave it out.")));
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
