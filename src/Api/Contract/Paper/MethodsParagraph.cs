using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>Writes the paragraph that says how an answer was computed, for a paper's methods section.</summary>
internal sealed class MethodsParagraph(object request, AnalysisResponse response)
{
    public const string HarrellDavisQuantiles =
        $"Quantiles were estimated by the Harrell-Davis estimator ({Citations.HarrellDavis}).";

    private const string ByDefault =
        "The software chose each interval by its default rules, which prefer a wider one where the usual one is in doubt.";

    private static readonly string Version = typeof(MethodsParagraph).Assembly.GetName().Version!.ToString(fieldCount: 3);

    // What sets a row apart from the answer's main estimates of the same effect.
    private static readonly Dictionary<string, string> Qualifiers = new()
    {
        ["unadjusted"] = "unadjusted",
        ["combined"] = "combined",
        ["fixed"] = "fixed-effect",
        ["studies"] = "per-study",
        ["subgroups"] = "per-subgroup",
        ["subgroupDifference"] = "between-subgroup contrast of the",
    };

    private readonly MethodNotes notes = response.Notes ?? new();
    private readonly HashSet<string> cited = [];
    private int comparisons;

    private IntervalKind AskedInterval => Option("Interval") as IntervalKind? ?? IntervalKind.Auto;

    private bool IsClassicBootstrap => request is not ResampledRequest { Resampling: not ResamplingKind.Classic };

    public static string Hochberg(string tests) =>
        $"Intervals are pointwise. Adjusted p-values allow for the number of {tests} by Hochberg's method ({Citations.Hochberg}).";

    public string Write()
    {
        MethodUse[] uses = [.. (notes.Uses ?? UsesInRows()).Distinct()];
        MethodUse[] withIntervals = Array.FindAll(uses, use => use.Method != Methods.None);
        string?[] sentences =
        [
            uses.Length == 0 ? null : $"We estimated {Names.All(uses.Select(use => use.Estimate).Distinct().Select(Introduced))}.",
            notes.Approach,
            Option("Paired") is true ? "The observations were treated as paired." : null,
            request is ComparisonRequest { Variance: VarianceKind.Equal } ? "Equal variances were assumed." : null,
            .. Intervals(withIntervals),
            .. Choice(withIntervals),
            withIntervals.Length == 0 ? null : notes.Multiplicity ?? Multiplicity(),
            request is ComparisonRequest { Margin: not null } ? "The margin was judged by one-sided tests." : null,
            request is ComparisonRequest { PermutationTest: true } ? "A permutation test was also run." : null,
            Caution.Of(response.Warnings),
            Software(),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    // Requests without a common base class declare these options under the same names.
    private object? Option(string name) => request.GetType().GetProperty(name)?.GetValue(request);

    private IEnumerable<MethodUse> UsesInRows()
    {
        // An answer may have 100,000 rows, but they are of only a few kinds.
        var seen = new HashSet<(string? Result, string? Effect, string Method)>();
        foreach (var row in response.RowsInOrder())
        {
            if (row.Effect is null || row.Parts is not [IntervalEstimate estimate, ..]) continue;
            if (row.Result == "comparisons") comparisons++;

            var method = Prose.HasInterval(estimate) ? estimate.Method : Methods.None;
            if (!seen.Add((row.Result, row.Effect, method.Title))) continue;

            string title = notes.TitleOf?.Invoke(row) ?? Titles.Of(row.Effect);
            yield return new(Qualifiers.TryGetValue(row.Result ?? "", out string? kind) ? $"{kind} {title}" : title, method);
        }
    }

    private string Introduced(string estimate) => WithArticle(estimate) + Aside(Cite(Citations.For(estimate)));

    /// <summary>A sentence for each set of estimates whose intervals were made alike.</summary>
    private IEnumerable<string> Intervals(MethodUse[] uses)
    {
        var sets = uses.GroupBy(use => use.Estimate, use => use.Method)
            .GroupBy(methods => string.Join('|', methods.Select(method => method.Title).Order(StringComparer.Ordinal)))
            .ToArray();
        foreach (var (index, set) in sets.Index())
        {
            string subject = index == 0 ? $"The {Prose.Percent(response.ConfidenceLevel!.Value)} confidence intervals" : "Those";
            bool isForAll = sets.Length == 1;
            string estimates = isForAll ? "" : $" for {Names.All(set.Select(methods => WithArticle(methods.Key)))}";
            yield return $"{subject}{estimates} came from {Names.Either(set.First().Select(Described))}.";
        }
    }

    private string Described(IntervalMethod method)
    {
        string[] parts = method.Title.Split(", ", count: 2);
        string? source = Citations.For(method.Title) ?? (method.IsResampled && IsClassicBootstrap ? Citations.Efron1979 : null);
        return NameOf(method, parts[0]) + Aside(parts.ElementAtOrDefault(1), Cite(source));
    }

    private string NameOf(IntervalMethod method, string title)
    {
        if (method.IsResampled) return $"the {title} {BootstrapKind()}bootstrap";
        if (title.StartsWith("from ", StringComparison.Ordinal)) return title["from ".Length..];
        return IsPossessive(title) ? title : $"the {title} method";
    }

    private string BootstrapKind() => (request as ResampledRequest)?.Resampling switch
    {
        ResamplingKind.Bayesian => "Bayesian ",
        ResamplingKind.Wild => "wild ",
        _ => "",
    };

    /// <summary>Why these methods were used.</summary>
    private IEnumerable<string> Choice(MethodUse[] uses)
    {
        if (uses.Length == 0) return [];
        if (request is LevelRequest { Textbook: true }) return ["We asked for the textbook methods, whatever the shape of the data."];
        if (AskedInterval == IntervalKind.Robust) return ["We asked for robust intervals, whatever the shape of the data."];
        if (AskedInterval == IntervalKind.Sequential)
            return ["We asked for sequential intervals, which allow for repeated looks at the data."];
        if (AskedInterval != IntervalKind.Auto || notes.IsSpecified || Option("Variance") is VarianceKind.Equal)
            return ["We specified the kind of interval."];

        var widened = from use in uses
                      let reason = ReasonFor(use)
                      where reason is not null
                      group NameOf(use.Method, use.Method.Title.Split(", ")[0]) by reason into names
                      select $"It used {Names.All(names.Distinct())} where {names.Key}.";
        return [ByDefault, .. widened];
    }

    /// <summary>What makes the default take a wider method; null for a usual one. See docs/methods/intervals.md.</summary>
    private static string? ReasonFor(MethodUse use) => use.Method.Name switch
    {
        "wilson" when use.Estimate == Titles.Of("cliffsDelta") || use.Estimate == Titles.Of("commonLanguage") =>
            "the samples hardly overlapped or were very small",
        "hall" or "hallFieller" => "the data were skewed",
        "jackknife" => "the data departed from normality or from equal spreads",
        "noncentralWelch" or "flignerPolicello" => "the groups' spreads differed",
        "orderStatistic" => "values were tied or few lay beyond the quantile",
        "samplePercentile" or "widenedYuen" => "values were tied",
        "widenedPercentile" or "widenedBca" => "the sample's size or shape could make the plain bootstrap interval too narrow",
        _ => null,
    };

    private string? Multiplicity()
    {
        if (comparisons < 2) return null;
        string all = Prose.Count(comparisons, "comparison");
        return request is ComparisonRequest { Simultaneous: true }
            ? $"The comparisons' intervals and adjusted p-values allow for all {all} by Bonferroni's correction."
            : $"Neither intervals nor p-values were adjusted for the {all}.";
    }

    private string Software()
    {
        string draws = response.Resamples is { } count ? $", with {Prose.Count(count, "resample")} and seed {response.Seed}" : "";
        return $"The analysis was run in Estimation API {Version}{draws}.";
    }

    /// <summary>Null for a work that the paragraph has already cited.</summary>
    private string? Cite(string? work) => work is not null && cited.Add(work) ? work : null;

    private static string Aside(params string?[] remarks) =>
        remarks.Any(remark => remark is not null) ? $" ({string.Join("; ", remarks.OfType<string>())})" : "";

    private static string WithArticle(string title) => IsPossessive(title) ? title : $"the {title}";

    private static bool IsPossessive(string title) => title.Split(' ')[0].Contains('\'');
}
