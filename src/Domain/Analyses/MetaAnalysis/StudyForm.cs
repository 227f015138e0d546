using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>One of the ways to give a study: the numbers that it takes, and what they may be.</summary>
public sealed class StudyForm
{
    private readonly Func<StudyInput, IEnumerable<InputError>> faultsOf;

    private StudyForm(
        string words, string[] fields, MetaEffect[] effects, Func<StudyInput, IEnumerable<InputError>> faultsOf)
    {
        Words = words;
        Fields = fields;
        Effects = effects;
        this.faultsOf = faultsOf;
    }

    public static StudyForm Estimates { get; } = new(
        "estimate and standardError", ["estimate", "standardError"], effects: [], FaultsOfEstimate);

    public static StudyForm Means { get; } = new(
        "x and y as {mean, standardDeviation, n}",
        ["x.mean", "x.standardDeviation", "x.n", "y.mean", "y.standardDeviation", "y.n"],
        [MetaEffect.MeanDifference, MetaEffect.HedgesG],
        FaultsOfMeans);

    public static StudyForm Counts { get; } = new(
        "x and y as {events, n}",
        ["x.events", "x.n", "y.events", "y.n"],
        [MetaEffect.RiskRatio, MetaEffect.OddsRatio, MetaEffect.RiskDifference],
        study => [.. FaultsOfCounts(study.X!, "x"), .. FaultsOfCounts(study.Y!, "y")]);

    public static StudyForm Correlations { get; } = new(
        "r and n", ["r", "n"], [MetaEffect.PearsonR], FaultsOfCorrelation);

    public static IReadOnlyList<StudyForm> All { get; } = [Estimates, Means, Counts, Correlations];

    public string Words { get; }

    /// <summary>Their places within a study.</summary>
    public IReadOnlyList<string> Fields { get; }

    /// <summary>What it can give. The first is the default.</summary>
    public IReadOnlyList<MetaEffect> Effects { get; }

    /// <summary>The places of the numbers that a study has.</summary>
    internal static string[] FieldsOf(StudyInput study)
    {
        var numbers = new Dictionary<string, double?>
        {
            ["estimate"] = study.Estimate,
            ["standardError"] = study.StandardError,
            ["r"] = study.R,
            ["n"] = study.N,
        };
        void AddArm(string name, StudyArm? arm)
        {
            numbers[name + ".mean"] = arm?.Mean;
            numbers[name + ".standardDeviation"] = arm?.StandardDeviation;
            numbers[name + ".events"] = arm?.Events;
            numbers[name + ".n"] = arm?.N;
        }

        AddArm("x", study.X);
        AddArm("y", study.Y);
        return [.. numbers.Where(number => number.Value is not null).Select(number => number.Key)];
    }

    /// <summary>The impossible numbers of a study in this form, each at its place within the study.</summary>
    public IEnumerable<InputError> FaultsOf(StudyInput study) => faultsOf(study);

    private static IEnumerable<InputError> FaultsOfEstimate(StudyInput study)
    {
        if (study.StandardError <= 0) yield return new("standardError", "A standard error must be above 0.");
    }

    private static IEnumerable<InputError> FaultsOfMeans(StudyInput study)
    {
        foreach (var fault in FaultsOfMean(study.X!, "x").Concat(FaultsOfMean(study.Y!, "y"))) yield return fault;
        if (study.X!.StandardDeviation == 0 && study.Y!.StandardDeviation == 0)
        {
            yield return new("x.standardDeviation",
                "Both groups have a standard deviation of 0, so this study would take all the weight.");
        }
    }

    private static IEnumerable<InputError> FaultsOfMean(StudyArm arm, string name)
    {
        if (arm.StandardDeviation < 0)
            yield return new($"{name}.standardDeviation", "A standard deviation cannot be negative.");
        if (arm.N < 2) yield return new($"{name}.n", "A standard deviation needs an n of at least 2.");
    }

    private static IEnumerable<InputError> FaultsOfCounts(StudyArm arm, string name)
    {
        if (arm.N < 1) yield return new($"{name}.n", "A group needs an n of at least 1.");
        else if (arm.Events < 0 || arm.Events > arm.N)
            yield return new($"{name}.events", $"Events must number from 0 to the group's n, which is {arm.N}.");
    }

    private static IEnumerable<InputError> FaultsOfCorrelation(StudyInput study)
    {
        if (study.R is <= -1 or >= 1) yield return new("r", "A correlation must lie above -1 and below 1.");
        if (study.N < 4) yield return new("n", "The variance of a correlation needs an n of at least 4.");
    }
}
