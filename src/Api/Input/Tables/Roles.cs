using System.Text.RegularExpressions;

namespace EstimationApi.Input.Tables;

/// <summary>What a column's name suggests that it holds.</summary>
internal static partial class Roles
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    public static bool NamesLabels(string name) =>
        Id().IsMatch(name) || Group().IsMatch(name) || Condition().IsMatch(name) || Outcome().IsMatch(name);

    [GeneratedRegex(@"^((.*[ _.-])?id|(subject|subj|participant)([ _.-]?(id|no\.?|nr|number))?|pid|.*(?-i:[a-z]I[Dd]))$", AnyCase)]
    public static partial Regex Id();

    /// <summary>An id if it holds words or counts off; "patient" beside "control" may as well be a sample.</summary>
    [GeneratedRegex(
        @"^(patient|person|case|pair|animal|mouse|rat|tree|plant|student|child|name|sample|block|unit|rep(licate)?|no\.?|nr\.?|#)$",
        AnyCase)]
    public static partial Regex PossibleId();

    /// <summary>Row numbers, as R, pandas and SAS name them.</summary>
    [GeneratedRegex(@"^(|unnamed: \d+|\.\.\.1|index|row|row[ _.]?names?|obs)$", AnyCase)]
    public static partial Regex Index();

    [GeneratedRegex(@"^((.*[ _.-])?groups?|grp|arm|cohort|gruppe|groupe|grupo)$", AnyCase)]
    public static partial Regex Group();

    [GeneratedRegex(@"^(condition|cond|task|session|phase)$", AnyCase)]
    public static partial Regex Condition();

    /// <summary>A group if it holds words; "treatment" beside "control" is a sample.</summary>
    [GeneratedRegex(@"^(treatment|treated|exposure|exposed|intervention|variable)$", AnyCase)]
    public static partial Regex PossibleGroup();

    [GeneratedRegex(@"^(outcome|event|response|result|status|success)$", AnyCase)]
    public static partial Regex Outcome();

    [GeneratedRegex(@"^(yes|no|true|false|(no )?events?|success(es)?|failures?|died|dead|alive|survived|(not )?improved)$", AnyCase)]
    public static partial Regex OutcomeLevel();

    [GeneratedRegex(@"^(time[ _.-]?points?|times?|t|ms|seconds?|minutes?|hours?|days?|weeks?|months?|years?)([ _.(\[].*)?$", AnyCase)]
    public static partial Regex Time();

    [GeneratedRegex(@"^values?$", AnyCase)]
    public static partial Regex Value();

    [GeneratedRegex(@"^(counts?|n|freq|frequency|patients|subjects|participants|number of .*)$", AnyCase)]
    public static partial Regex Count();

    [GeneratedRegex(@"^(n|n[ _.]?total|total[ _.]?n|(sample |group )?size|trials|out of|at risk)$", AnyCase)]
    public static partial Regex Size();

    /// <summary>Of a column of numbers that usually stand for groups.</summary>
    [GeneratedRegex(@"^(sex|gender|dose|site|batch|genotype|diet)$", AnyCase)]
    public static partial Regex Codes();

    /// <summary>Of a cell under the header: anything in brackets, a dash or a common unit.</summary>
    [GeneratedRegex(
        @"^([(\[][^0-9].*[)\]]|-+|%|°[CF]|([kcmµμun]?(g|m|s|l|v|mol|hz)|h|min|sec|days?|years?|lbs?|ft|mph|mmhg)(/\p{L}+)?)$", AnyCase)]
    public static partial Regex Unit();

    /// <summary>Of a row or column that sums up the others.</summary>
    [GeneratedRegex(
        @"^((grand |sub)?totals?|sum|all|overall|(group )?(mean|average|avg|median)( ?[(\[].*)?|summe|gesamt|mittelwert|moyenne)[:.]?$",
        AnyCase)]
    public static partial Regex Total();

    /// <summary>Of a row that may stand beside a total, but alone may be somebody's initials.</summary>
    [GeneratedRegex(
        @"^([nmpt]|p[ -]value|count|sd|s\.d|sem?|std|std?\.? ?dev|standard (deviation|error)|var|variance|cv|iqr|min|max)[:.]?$", AnyCase)]
    public static partial Regex Statistic();
}
