using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>A column of numbers that a table of studies may have.</summary>
/// <param name="Field">Its place within a study: x.mean.</param>
/// <param name="Holds">"the means of x".</param>
/// <param name="OtherNames">What R's metafor and meta call it, and other names that can mean nothing else.</param>
internal sealed record StudyColumn(string Field, string Holds, params string[] OtherNames)
{
    /// <summary>The column whose cells each hold both bounds. It is no field of a study.</summary>
    public const string Bounds = "bounds";

    public static IReadOnlyList<StudyColumn> All { get; } =
    [
        new("estimate", "the estimates", "yi", "TE", "effect", "effect size"),
        new("ratio", "the ratios"),
        new("logRatio", "the logarithms of the ratios"),
        new("standardError", "their standard errors", "se", "sei", "seTE", "std error"),
        new("variance", "their variances", "vi"),
        new("lower", "their lower confidence bounds", "ci.lb"),
        new("upper", "their upper confidence bounds", "ci.ub"),
        new(Bounds, "both bounds in one cell, such as 0.61 to 1.07"),
        new("x.mean", "the means of x", "m1i"),
        new("x.standardDeviation", "the standard deviations of x", "sd1i"),
        new("x.standardError", "the standard errors of the means of x"),
        new("x.events", "the events in x", "ai", "tpos") { IsCount = true },
        new("x.nonEvents", "those in x without the event", "bi", "tneg") { IsCount = true },
        new("x.n", "the sizes of x", "n1i") { IsCount = true },
        new("y.mean", "the means of y", "m2i"),
        new("y.standardDeviation", "the standard deviations of y", "sd2i"),
        new("y.standardError", "the standard errors of the means of y"),
        new("y.events", "the events in y", "ci", "cpos") { IsCount = true },
        new("y.nonEvents", "those in y without the event", "di", "cneg") { IsCount = true },
        new("y.n", "the sizes of y", "n2i") { IsCount = true },
        new("r", "the correlations", "ri", "cor"),
        new("n", "the numbers of pairs behind r", "ni") { IsCount = true },
    ];

    public bool IsCount { get; init; }

    /// <summary>Its name in a query: xMean.</summary>
    public string Parameter => Field.Split('.') is [var arm, var number] ? arm + Prose.Capitalised(number) : Field;

    public ColumnRole AsRole => new(Parameter, Holds) { ByName = [column => StudyHeading.Of(column).Fit(this) > 0] };

    public static StudyColumn Of(string field) => All.Single(column => column.Field == field);
}
