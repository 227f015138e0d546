using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>Something known of every participant that the treatment cannot have changed, such as a baseline.</summary>
public sealed record CovariateInput
{
    /// <summary>The covariate's name, unique in the request. Left out, it is "covariate 1" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>Its value for each outcome of x, in the same order; null is a missing one.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>Its value for each outcome of y.</summary>
    [AllowsMissing]
    public required double[] Y { get; init; }
}

/// <summary>One column of the complete rows, in both groups.</summary>
internal sealed record Variable(string Name, Sample X, Sample Y)
{
    /// <summary>The rows of x, and then those of y.</summary>
    public Sample Both { get; } = new([.. X.Values, .. Y.Values]);
}

/// <summary>Two independent groups' outcomes and covariates, without the rows that have a gap.</summary>
public sealed class AdjustedDesign
{
    public const int MostCovariates = 50;

    private const int FewestRows = 2;

    public AdjustedDesign(RawValues x, RawValues y, IReadOnlyList<CovariateInput> covariates, Warnings warnings)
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
        Sample[] ofX = CompleteRows(outcome[0], [.. columns.Select(both => both[0])], names, warnings);
        Sample[] ofY = CompleteRows(outcome[1], [.. columns.Select(both => both[1])], names, warnings);

        Outcome = new("outcome", ofX[0], ofY[0]);
        Covariates = [.. names.Select((name, i) => new Variable(name, ofX[i + 1], ofY[i + 1]))];
    }

    public TwoSamples Samples => new(Outcome.X, Outcome.Y, Paired: false);

    internal Variable Outcome { get; }

    internal IReadOnlyList<Variable> Covariates { get; }

    /// <returns>One group's outcome, and then each of its covariates.</returns>
    private static Sample[] CompleteRows(RawValues outcome, RawValues[] covariates, string[] names, Warnings warnings)
    {
        var empty = covariates.Index().Where(one => one.Item.Values.Length > 0 && one.Item.Values.All(double.IsNaN));
        InputException.ThrowIfAny(empty.Select(one => new InputError(
            one.Item.Place, $"Every value of \"{names[one.Index]}\" is missing in group {outcome.Place}. Leave it out.")));

        var columns = Repetition.WrittenOut([outcome, .. covariates]);
        outcome = columns[0];
        var samples = Inputs.Samples.Linked(columns, new Warnings(), FewestRows, unit: "row");

        int withOutcome = outcome.Values.Length - outcome.Values.Count(double.NaN);
        int dropped = outcome.Values.Length - samples[0].Count;
        if (dropped == 0) return samples;

        string message = $"Dropped {Prose.Count(dropped, "row")} with a missing value from {outcome.Place}, " +
            "from the unadjusted estimates too.";
        if (samples[0].Count < withOutcome)
        {
            string[] withGaps = [.. names.Where((_, i) => covariates[i].Values.Contains(double.NaN))];
            message += $" Gaps in {Names.Some(withGaps)} cost {withOutcome - samples[0].Count:N0} of them. To keep " +
                "those, fill the gaps with a constant, and add a covariate that is 1 there and 0 elsewhere.";
        }
        warnings.Add(WarningCode.MissingValues, message);
        return samples;
    }
}
