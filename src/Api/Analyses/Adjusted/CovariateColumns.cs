using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Adjusted;

/// <summary>Reads each covariate as a number, or as a factor with an indicator for each level but the first.</summary>
/// <param name="rows">The rows of each group.</param>
/// <param name="outcomes">By row.</param>
internal sealed class CovariateColumns(TableReading reading, int[][] rows, double[] outcomes)
{
    private const string Factors = "factors";
    private const string Numeric = "numeric";

    private const int MostCodes = 12;
    private const int FewestRowsEach = 4;

    // A line is contradicted when the levels' own means remove this share of the variance about it.
    private const double ShareOffTheLine = 0.15;
    private const double Unlikely = 0.002;

    public static ColumnRole Role { get; } =
        new("covariates", "the baseline, or what else to adjust for") { TakesSeveral = true };

    public static IEnumerable<TableParameter> Parameters { get; } =
    [
        new(Factors, TableRole.Shaping, "The covariates whose numbers are codes for categories, separated by commas."),
        new(Numeric, TableRole.Shaping, "The covariates to fit as straight lines even though they look like codes."),
    ];

    public CovariateInput[] Read(TableColumn[] covariates)
    {
        TableColumn[] factors = Among(covariates, Factors);
        TableColumn[] numeric = Among(covariates, Numeric);
        InputException.ThrowIf(factors.Intersect(numeric).Any(), Numeric, "A column cannot be both a factor and numeric.");

        IEnumerable<CovariateInput> ReadOne(TableColumn column)
        {
            if (numeric.Contains(column)) return [AsNumbers(column, isGuess: false)];
            bool holdsNumbers = column.IsNumeric || column.Profile.HasManyNumbers || !column.HasValues;
            bool holdsCodes = column.Is(Roles.Nominal()) && column.Profile is { IsWhole: true, Variety: > 2 };
            bool isFactor = factors.Contains(column) || holdsCodes || !holdsNumbers;
            return isFactor ? AsFactor(column) : [AsNumbers(column, isGuess: true)];
        }

        return [.. covariates.SelectMany(ReadOne)];
    }

    private TableColumn[] Among(TableColumn[] covariates, string parameter)
    {
        TableColumn[] asked = reading.Table.AskedList(parameter);
        if (asked.Except(covariates).FirstOrDefault() is not { } other) return asked;
        throw new InputException(parameter, $"{Quote(other.Name)} is not among the covariates. Add it there too.");
    }

    private CovariateInput AsNumbers(TableColumn column, bool isGuess)
    {
        double[] numbers = reading.Numbers.ReadValues([column], row => !double.IsNaN(outcomes[row]))[0];
        if (isGuess && column.Profile is { IsWhole: true, HasLevels: true, Variety: > 2 and <= MostCodes })
            JudgeCodes(column, numbers);
        return Covariate(column.Key, row => numbers[row]);
    }

    private void JudgeCodes(TableColumn column, double[] numbers)
    {
        int[][] known = [.. rows.Select(own => Array.FindAll(own, row => !double.IsNaN(numbers[row])))];
        bool isOffTheLine = Variation.AboutLines(known, outcomes, numbers)
            .FallsTo(Variation.Within(known, outcomes, column.Factor.Codes), ShareOffTheLine, Unlikely);
        bool mayBeCodes = column.Profile.CountsOff && column.Profile.Size >= FewestRowsEach * column.Profile.Variety;
        if (!isOffTheLine && (!mayBeCodes || column.Is(Roles.Grade()))) return;
        reading.Doubts.Raise(
            isEvidence: isOffTheLine,
            $"{Quote(column.Name)}, {column.Area}, holds only {Some(column.Factor.Levels)}" +
            $"{(isOffTheLine ? ", and the outcomes do not follow them in a straight line" : "")}. " +
            $"If they are codes for categories, give {Suggestion.Adding(reading.Query, Factors, column.Key)}; " +
            $"to fit a line, {Suggestion.Adding(reading.Query, Numeric, column.Key)}.");
    }

    // A lone level stays, so that the answer says it is constant.
    private IEnumerable<CovariateInput> AsFactor(TableColumn column)
    {
        var labels = column.LabelsUpTo(ColumnRole.MostLevels) ?? throw TooManyLabels(column);
        var codes = rows.SelectMany(own => own).Select(row => labels.Codes[row]);
        int[] levels = [.. codes.Where(code => code != Factor.Missing).Distinct().Order().DefaultIfEmpty()];
        if (levels.Length > AdjustedDesign.MostCovariates) throw TooManyLabels(column);
        InputException.ThrowIf(labels.Levels.Count == 0, Role.Parameter, $"{Quote(column.Name)} has no values.");
        labels.WarnOfLookalikes();

        double Indicator(int level, int row)
        {
            if (labels.Codes[row] == Factor.Missing) return double.NaN;
            return labels.Codes[row] == level ? 1 : 0;
        }

        return levels.Skip(levels.Length == 1 ? 0 : 1)
            .Select(level => Covariate($"{column.Key}: {labels.Levels[level]}", row => Indicator(level, row)));
    }

    private static InputException TooManyLabels(TableColumn column) => new(
        Role.Parameter,
        $"{Quote(column.Name)} has over {AdjustedDesign.MostCovariates} labels, which are too many to adjust for.");

    private CovariateInput Covariate(string name, Converter<int, double> valueOf)
    {
        reading.Context.CountValues(rows.Sum(own => (long)own.Length));
        return new() { Name = name, Values = [.. rows.Select(own => Array.ConvertAll(own, valueOf))] };
    }
}
