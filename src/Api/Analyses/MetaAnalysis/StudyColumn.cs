using EstimationApi.Domain.Inputs;
using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>A column of numbers that a table of studies may have.</summary>
/// <param name="Field">Its place within a study: x.mean.</param>
/// <param name="Holds">"the means of x".</param>
/// <param name="OtherNames">What R's metafor and meta call it, and other names that can mean nothing else.</param>
internal sealed record StudyColumn(string Field, string Holds, params string[] OtherNames)
{
    public static IReadOnlyList<StudyColumn> All { get; } =
    [
        new("estimate", "the estimates", "yi", "TE", "effect", "effect size"),
        new("standardError", "their standard errors", "se", "sei", "seTE", "std error"),
        new("x.mean", "the means of x", "m1i", "mean.e"),
        new("x.standardDeviation", "the standard deviations of x", "x SD", "sd1i", "sd.e"),
        new("x.events", "the events in x", "ai", "event.e") { IsCount = true },
        new("x.n", "the sizes of x", "n1i", "n.e") { IsCount = true },
        new("y.mean", "the means of y", "m2i", "mean.c"),
        new("y.standardDeviation", "the standard deviations of y", "y SD", "sd2i", "sd.c"),
        new("y.events", "the events in y", "ci", "event.c") { IsCount = true },
        new("y.n", "the sizes of y", "n2i", "n.c") { IsCount = true },
        new("r", "the correlations", "ri", "cor"),
        new("n", "the numbers of pairs behind r", "ni") { IsCount = true },
    ];

    public bool IsCount { get; init; }

    /// <summary>Its name in a query: xMean.</summary>
    public string Parameter => Field.Split('.') is [var arm, var number] ? arm + Prose.Capitalised(number) : Field;

    public static StudyColumn Of(string field) => All.Single(column => column.Field == field);

    /// <summary>Whatever the case, spaces and punctuation: "X mean" and x_mean are xMean.</summary>
    public bool IsNameOf(Column column) =>
        column.IsNamed && OtherNames.Append(Parameter).Any(name => Labels.Same(Letters(name), Letters(column.Name)));

    private static string Letters(string name) => string.Concat(name.Where(letter => letter is not (' ' or '_' or '.' or '-')));
}
