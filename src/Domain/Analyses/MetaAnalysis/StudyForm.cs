using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Something that a study must give, such as its precision.</summary>
/// <param name="Ways">The sets of fields that can each give it.</param>
public sealed record StudyPart(params string[][] Ways)
{
    public IEnumerable<string> Fields => Ways.SelectMany(way => way);
}

/// <summary>One of the ways to give a study: the numbers that it takes, and what they may be.</summary>
public sealed class StudyForm
{
    private readonly Func<StudyInput, IEnumerable<InputError>> faultsOf;

    private StudyForm(
        string words, StudyPart[] parts, MetaEffect[] effects, Func<StudyInput, IEnumerable<InputError>> faultsOf)
    {
        Words = words;
        Parts = parts;
        Fields = [.. parts.SelectMany(part => part.Fields)];
        Effects = effects;
        this.faultsOf = faultsOf;
    }

    public static StudyForm Estimates { get; } = new(
        "estimate and standardError",
        [new(["estimate"]), Precision],
        [MetaEffect.Estimate, MetaEffect.MeanDifference, MetaEffect.HedgesG, MetaEffect.RiskDifference],
        study => FaultsOfPrecision(study, study.Estimate));

    public static StudyForm Ratios { get; } = new(
        "ratio, lower and upper",
        [new(["logRatio"], ["ratio"]), Precision],
        [MetaEffect.Ratio, MetaEffect.RiskRatio, MetaEffect.OddsRatio, MetaEffect.HazardRatio, MetaEffect.RateRatio],
        FaultsOfRatio);

    public static StudyForm Means { get; } = new(
        "x and y as {mean, standardDeviation, n}",
        [.. MeanIn("x"), .. MeanIn("y")],
        [MetaEffect.MeanDifference, MetaEffect.HedgesG],
        FaultsOfMeans);

    public static StudyForm Counts { get; } = new(
        "x and y as {events, n}",
        [.. CountsIn("x"), .. CountsIn("y")],
        [MetaEffect.RiskRatio, MetaEffect.OddsRatio, MetaEffect.RiskDifference],
        study => [.. FaultsOfCounts(study.X!, "x"), .. FaultsOfCounts(study.Y!, "y")]);

    public static StudyForm Correlations { get; } = new(
        "r and n", [new(["r"]), new(["n"])], [MetaEffect.PearsonR], FaultsOfCorrelation);

    public static IReadOnlyList<StudyForm> All { get; } = [Estimates, Ratios, Means, Counts, Correlations];

    public string Words { get; }

    /// <summary>What a study in this form must give.</summary>
    public IReadOnlyList<StudyPart> Parts { get; }

    /// <summary>The places within a study of all the numbers that it may give.</summary>
    public IReadOnlyList<string> Fields { get; }

    /// <summary>What it can give. The first is the default.</summary>
    public IReadOnlyList<MetaEffect> Effects { get; }

    /// <summary>Whether each study gives its own effect, so that the choice of effect only names it.</summary>
    public bool GivesEffects => this == Estimates || this == Ratios;

    private static StudyPart Precision => new(["standardError"], ["variance"], ["lower", "upper"]);

    /// <summary>The places of the numbers that a study has.</summary>
    internal static string[] FieldsOf(StudyInput study)
    {
        var numbers = new Dictionary<string, double?>
        {
            ["estimate"] = study.Estimate,
            ["ratio"] = study.Ratio,
            ["logRatio"] = study.LogRatio,
            ["standardError"] = study.StandardError,
            ["variance"] = study.Variance,
            ["lower"] = study.Lower,
            ["upper"] = study.Upper,
            ["r"] = study.R,
            ["n"] = study.N,
        };
        void AddArm(string name, StudyArm? arm)
        {
            numbers[name + ".mean"] = arm?.Mean;
            numbers[name + ".standardDeviation"] = arm?.StandardDeviation;
            numbers[name + ".standardError"] = arm?.StandardError;
            numbers[name + ".events"] = arm?.Events;
            numbers[name + ".nonEvents"] = arm?.NonEvents;
            numbers[name + ".n"] = arm?.N;
        }

        AddArm("x", study.X);
        AddArm("y", study.Y);
        return [.. numbers.Where(number => number.Value is not null).Select(number => number.Key)];
    }

    /// <summary>The impossible numbers of a study in this form, each at its place within the study.</summary>
    public IEnumerable<InputError> FaultsOf(StudyInput study) => faultsOf(study);

    private static StudyPart[] MeanIn(string arm) =>
        [new([$"{arm}.mean"]), new([$"{arm}.standardDeviation"], [$"{arm}.standardError"]), new([$"{arm}.n"])];

    private static StudyPart[] CountsIn(string arm) => [new([$"{arm}.events"]), new([$"{arm}.n"], [$"{arm}.nonEvents"])];

    private static IEnumerable<InputError> FaultsOfPrecision(StudyInput study, double? value)
    {
        if (study.StandardError <= 0) yield return new("standardError", "A standard error must be above 0.");
        if (study.Variance <= 0) yield return new("variance", "A variance must be above 0.");
        if (study.Lower >= study.Upper) yield return new("lower", "The lower bound must be below the upper.");
        else if (value < study.Lower || value > study.Upper)
        {
            yield return new(value < study.Lower ? "lower" : "upper",
                "The study's effect lies outside its bounds. Check them for a slip, and give all three on one scale.");
        }
    }

    private static IEnumerable<InputError> FaultsOfRatio(StudyInput study)
    {
        if (study.Ratio <= 0) return [new("ratio", "A ratio must be above 0. Give its logarithm as logRatio.")];
        if (study is not { Ratio: not null, Lower: <= 0 }) return FaultsOfPrecision(study, study.Ratio ?? study.LogRatio);
        return [new("lower", "A ratio's bound must be above 0. If it was rounded to 0, give more of its digits.")];
    }

    private static IEnumerable<InputError> FaultsOfMeans(StudyInput study)
    {
        foreach (var fault in FaultsOfMean(study.X!, "x").Concat(FaultsOfMean(study.Y!, "y"))) yield return fault;
        if (study.X!.InStandardForm().StandardDeviation == 0 && study.Y!.InStandardForm().StandardDeviation == 0)
        {
            yield return new(study.X.StandardError is null ? "x.standardDeviation" : "x.standardError",
                "Both groups have a standard deviation of 0, so this study would take all the weight.");
        }
    }

    private static IEnumerable<InputError> FaultsOfMean(StudyArm arm, string name)
    {
        if (arm.StandardDeviation < 0)
            yield return new($"{name}.standardDeviation", "A standard deviation cannot be negative.");
        if (arm.StandardError < 0) yield return new($"{name}.standardError", "A standard error cannot be negative.");
        if (arm.N < 2) yield return new($"{name}.n", "A standard deviation needs an n of at least 2.");
    }

    private static IEnumerable<InputError> FaultsOfCounts(StudyArm arm, string name)
    {
        if (arm.InStandardForm().N < 1)
            yield return new(arm.N is null ? $"{name}.nonEvents" : $"{name}.n", "A group needs an n of at least 1.");
        else if (arm.Events < 0 || arm.Events > arm.N)
            yield return new($"{name}.events", $"Events must number from 0 to the group's n, which is {arm.N}.");
    }

    private static IEnumerable<InputError> FaultsOfCorrelation(StudyInput study)
    {
        if (study.R is <= -1 or >= 1) yield return new("r", "A correlation must lie above -1 and below 1.");
        if (study.N < 4) yield return new("n", "The variance of a correlation needs an n of at least 4.");
    }
}
