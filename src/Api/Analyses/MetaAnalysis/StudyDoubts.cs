using System.Text.RegularExpressions;
using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>The usual slips in a table of studies, as far as its words give them away.</summary>
internal static partial class StudyDoubts
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    public static bool NamesVariances(Column column) => column.Is(Variances());

    /// <param name="columns">By the field that each fills.</param>
    public static void WarnOfColumns(Dictionary<string, Column> columns, StudyInput[] studies, Doubts doubts)
    {
        foreach (var (field, column) in columns)
        {
            if (Slip(field, column, studies) is not { } slip) continue;
            doubts.Assume($"Took {Quote(column.Name)}, {column.Area}, for {StudyColumn.Of(field).Holds}. {slip}");
        }
    }

    /// <summary>A table copied from a forest plot has its pooled rows too.</summary>
    public static void WarnOfPooledRows(Column names, int[] rows)
    {
        int[] pooled = Array.FindAll(rows, row => Pooled().IsMatch(names[row].Text));
        if (pooled.Length == 0) return;

        bool endsTable = rows.Length - Array.IndexOf(rows, pooled[0]) == pooled.Length && pooled[0] > 0;
        var advice = endsTable ? DoubtText.Of($"give {names.Table.RangeTo(pooled[0] - 1)}") : DoubtText.Of($"remove them");
        names.Table.Doubts.Assume(
            $"Took {Quote(names[pooled[0]].Text)} for a study. If {pooled.Select(names.Address)} mark pooled results, " +
            $"they count the other studies twice: {advice}.");
    }

    private static string? Slip(string field, Column column, StudyInput[] studies) => field switch
    {
        "estimate" when column.Is(Ratios()) && studies.All(study => study.Estimate > 0) =>
            "If these are ratios, pool their logarithms, with the standard errors of those.",
        "standardError" when column.Is(Variances()) => "If these are variances, give their square roots.",
        "standardError" when column.Is(Deviations()) => "If these are standard deviations, divide each by √n.",
        "x.standardDeviation" or "y.standardDeviation" when column.Is(Errors()) =>
            "If these are standard errors, multiply each by √n.",
        "x.n" or "y.n" when column.Is(NonEvents()) => "If these count those without the event, add the events to them.",
        _ => null,
    };

    [GeneratedRegex("^(v|vi|var|(sampling )?variances?)$", AnyCase)]
    private static partial Regex Variances();

    [GeneratedRegex(@"^(?!.*(log|ln))(.*[ _.-])?(a?(or|rr|hr)|irr|ratios?|relative risk)([ _.(\[-].*)?$", AnyCase)]
    private static partial Regex Ratios();

    [GeneratedRegex("(^|[ _.-])(sd|standard deviation)($|[ _.-])", AnyCase)]
    private static partial Regex Deviations();

    [GeneratedRegex(@"(^|[ _.-])(sem?|standard error)($|[ _.\d-])", AnyCase)]
    private static partial Regex Errors();

    [GeneratedRegex("^(bi|di|[tc]neg)$|(^|[ _.-])(non?[ _.-]?events?|negatives?)($|[ _.-])", AnyCase)]
    private static partial Regex NonEvents();

    [GeneratedRegex(
        @"^((sub|grand )?total|overall|pooled|combined|summary|(random|fixed|common)[ -]effects?|[rfe]e model)\b", AnyCase)]
    private static partial Regex Pooled();
}
