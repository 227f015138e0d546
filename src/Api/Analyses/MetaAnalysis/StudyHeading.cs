using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>What the heading of a column says that it holds, whatever its case, spaces and punctuation.</summary>
internal sealed partial class StudyHeading
{
    private const string Treated =
        "treatment|treated|treat|trt|tx|experimental|experiment|exp|intervention|interv|int|active|drug|exposed|[etx1]";

    private const string Control = "controls?|ctrl|ctl|cont|con|placebo|comparator|comparison|unexposed|[cy02]";
    private const string Ratios = "(adjusted|adj|a)?([orh]r|irr|(odds|risk|hazard|rate)?ratios?|relativerisk)";
    private const string Logs = "(log|ln)(of)?" + Ratios;
    private const string Differences = "[sw]?md|(std|standardi[sz]ed)?meandiff(erence)?|(hedges?)?g|(cohens?)?d|beta";
    private const string Errors = "sem?|(std?|standard)err(or)?s?";
    private const string BoundWords = "([0-9]|c[il]|conf|confidence|interval|limit|bound|[orh]r)*";

    private static readonly Dictionary<string, string> WordsInArm = new()
    {
        ["mean"] = "means?|average|m(?=[12]$)",
        ["standardDeviation"] = "sd|std?dev|standarddeviation",
        ["standardError"] = Errors,
        ["events"] = "(n|no|num|number)of(events|deaths)|n?events?|deaths|responders",
        ["nonEvents"] = "nonevents?|withoutevents?|survivors|nonresponders",
        ["n"] = "n|total|totaln|ntotal|(sample)?size|participants|patients",
    };

    private static readonly Dictionary<string, Regex> Patterns = new Dictionary<string, string>
    {
        ["estimate"] = $"es|effectestimate|{Differences}",
        ["ratio"] = Ratios,
        ["logRatio"] = Logs,
        ["standardError"] = $"({Errors})(of)?({Logs}|{Differences})?|({Logs}|{Differences})se",
        ["variance"] = $"(v|var|(sampling)?variances?)(of)?({Logs}|{Differences})?",
        ["lower"] = $"{BoundWords}(lower|low|lo|lb|ll|lc[il]|cistart|l9[059]){BoundWords}",
        ["upper"] = $"{BoundWords}(upper|up|high|hi|ub|ul|uc[il]|ciend|u9[059]){BoundWords}",
        [StudyColumn.Bounds] = "[0-9]*(ci|conf(idence)?int(erval)?)[0-9]*",
        ["r"] = "correlation|pearsons?r",
        ["n"] = "samplesize",
    }
    .Concat(InArm("x", Treated))
    .Concat(InArm("y", Control))
    .ToDictionary(role => role.Key, role => new Regex($"^({role.Value})$", RegexOptions.ExplicitCapture));

    // Every role is tried on every column, so a heading is prepared once.
    private static readonly ConditionalWeakTable<TableColumn, StudyHeading> Known = [];

    private readonly string text;
    private readonly string letters;
    private readonly string withoutRemark;

    private StudyHeading(TableColumn column)
    {
        text = !column.IsNamed ? "" : column.Table.RepeatsName(column) ? $"{Above(column)} {column.Name}" : column.Name;
        letters = LettersOf(text);
        withoutRemark = LettersOf(Remark().Replace(text, ""));
    }

    /// <summary>The kind of ratio that it names, if any.</summary>
    public MetaEffect? Ratio => RatioKind().Match(withoutRemark is "log" or "ln" ? letters : withoutRemark).Value switch
    {
        "or" or "oddsratio" => MetaEffect.OddsRatio,
        "rr" or "riskratio" or "relativerisk" => MetaEffect.RiskRatio,
        "hr" or "hazardratio" => MetaEffect.HazardRatio,
        "irr" or "rateratio" => MetaEffect.RateRatio,
        _ => null,
    };

    public bool NamesDifference => Difference().IsMatch(withoutRemark);

    /// <summary>Whether it says that ratios in it, or behind it, are logarithms. They always are in yi and TE.</summary>
    public bool NamesLogarithms => Logarithm().IsMatch(letters);

    /// <summary>0.9 for "90% CI".</summary>
    public double? Level => Percentage().Match(text) is { Success: true } found
        ? int.Parse(found.Value, CultureInfo.InvariantCulture) / 100.0
        : null;

    /// <summary>"Placebo" of "Mean, placebo"; null unless it names its arm in a whole word.</summary>
    public string? Arm => ArmWord().Match(text) is { Success: true } found ? found.Value : null;

    public string[] Words => text.Split([' ', '_', '.', ',', ':', '(', ')'], StringSplitOptions.RemoveEmptyEntries);

    public bool Has(string word) => Words.Contains(word, StringComparer.OrdinalIgnoreCase);

    public static StudyHeading Of(TableColumn column) => Known.GetValue(column, named => new(named));

    /// <summary>How well it names a role: 3 by a set name, 2 by the usual words, 1 by those before a remark, or 0.</summary>
    public int Fit(StudyColumn role)
    {
        string[] names = [.. role.OtherNames.Append(role.Parameter).Select(LettersOf)];
        var pattern = Patterns[role.Field];
        if (names.Contains(letters)) return 3;
        if (pattern.IsMatch(letters)) return 2;
        return names.Contains(withoutRemark) || pattern.IsMatch(withoutRemark) ? 1 : 0;
    }

    public bool Names(string field) => Fit(StudyColumn.Of(field)) > 0;

    /// <summary>The arm's name may come before the number's, or after it.</summary>
    private static IEnumerable<KeyValuePair<string, string>> InArm(string arm, string names) =>
        from number in WordsInArm
        let ofArm = $"(group)?({names})(group|arm)?"
        select KeyValuePair.Create($"{arm}.{number.Key}", $"({number.Value})(in|of)?{ofArm}|{ofArm}({number.Value})");

    private static string LettersOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // A forest plot writes each arm's name once, above the first of its columns.
    private static string? Above(TableColumn column)
    {
        var table = column.Table;
        if (table.Header < 1) return null;
        var leftwards = Enumerable.Range(0, column.Index + 1).Reverse().Take(WordsInArm.Count);
        return leftwards.Select(index => table.Grid.Text(table.Header - 1, index)).FirstOrDefault(cell => cell != "");
    }

    /// <summary>A unit or a note after the name: "(kg)", "[95% CI]".</summary>
    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]$|\b[89][059] ?% ?CI$", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();

    [GeneratedRegex("(irr|[orh]r|(odds|risk|hazard|rate)ratio|relativerisk)(?=s?$)")]
    private static partial Regex RatioKind();

    [GeneratedRegex($"^({Differences})$")]
    private static partial Regex Difference();

    [GeneratedRegex($"^(yi|te|sei|sete|vi)$|{Logs}|^(log|ln)|(log|ln)$")]
    private static partial Regex Logarithm();

    [GeneratedRegex("(?<![0-9.])(80|90|95|99)(?![0-9]|[.][0-9])")]
    private static partial Regex Percentage();

    [GeneratedRegex(
        @"(?<!\p{L})(treatment|treated|experimental|intervention|drug|(un)?exposed|control|placebo|comparator)(?!\p{L})",
        RegexOptions.IgnoreCase)]
    private static partial Regex ArmWord();
}
