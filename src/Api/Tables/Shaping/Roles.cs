using System.Text.RegularExpressions;

namespace EstimationApi.Tables;

/// <summary>What a name suggests that a column or row holds. Structure is the better witness.</summary>
internal static partial class Roles
{
    private const RegexOptions AnyCase =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string Individuals =
        "patient|person|case|pair|animal|mouse|rat|tree|plant|student|child|sample|block|rep(licate)?";

    private const string Places = "site|cent(er|re)|clinic|hospital|ward|lab|region|country|city";

    private const string Grades =
        "(.*[ _.-])?(age|grade|stage|severity|class|category|score|rank|rating|status|(ter|quar|quin)tile)([ _.(-].*)?";

    private const string Measures =
        "metric|measure(ment)?|variable|gene|protein|transcript|probe|metabolite|analyte|endpoint|parameter|paramcd";

    private const string Numbered = @"[ _.-]?(#|no\.?|nr\.?)";

    private const string Qualifier = @"([ _.:(\[-].*|[0-9]+)?";

    public static bool NamesLabels(string name) =>
        Id().IsMatch(name) || Group().IsMatch(name) || Condition().IsMatch(name) || Outcome().IsMatch(name);

    [GeneratedRegex(
        @"^((.*[ _.-])?id|(subject|subj|participant)([ _.-]?(id|no\.?|nr|number))?" +
        "|pid|u?subjid|ptid|.*(?-i:[a-z]I[Dd]))$",
        AnyCase)]
    public static partial Regex Id();

    /// <summary>"Mouse #" is an id, whatever its numbers are.</summary>
    [GeneratedRegex($"^(subject|participant|{Individuals}){Numbered}$", AnyCase)]
    public static partial Regex NumberedId();

    /// <summary>An id if it holds words or counts off; "patient" beside "control" is a sample.</summary>
    [GeneratedRegex($@"^(({Individuals})([ _.-]?number)?|name|unit|no\.?|nr\.?|#)$", AnyCase)]
    public static partial Regex PossibleId();

    /// <summary>Of something that is often measured more than once.</summary>
    [GeneratedRegex(
        $"^((bio(logical)?[ _.-]?)?({Individuals})|donor|user|customer|visitor|individual|volunteer|fish|" +
        "fly|embryo|bird|litter|cage|tank|pond|plot|dish|culture|experiment|family|household|school|" +
        $"cluster|dam|chick|dog|pig|cow)({Numbered}|[ _.-]?(number|name))?$",
        AnyCase)]
    public static partial Regex Individual();

    /// <summary>Of a person or an animal, whose rows are never independent of each other.</summary>
    [GeneratedRegex(
        "^(id|pid|u?subjid|ptid|(subject|subj|participant|patient|person|animal|mouse|rat|donor|user|customer|visitor|" +
        $"individual|volunteer|student|child|fish|fly|embryo|bird|chick|dog|pig|cow)" +
        $"({Numbered}|[ _.-]?(id|number|name))?)$",
        AnyCase)]
    public static partial Regex Subject();

    /// <summary>Of something that holds several people or animals.</summary>
    [GeneratedRegex($"^(cage|litter|dam|tank|pond|family|household|school)({Numbered}|[ _.-]?(id|number|name))?$", AnyCase)]
    public static partial Regex Housing();

    /// <summary>Of an ordinary fact about a row, which is neither a unit nor a count.</summary>
    [GeneratedRegex(
        $"^(({Places}|sex|gender|year|dose|group|arm|treatment|variant|condition|visit)([ _.-]?(id|code))?|{Grades})$",
        AnyCase)]
    public static partial Regex Descriptor();

    /// <summary>Of numbers that describe the participants, and are seldom the outcome.</summary>
    [GeneratedRegex($@"^({Places}|age|sex|gender|year|dose|batch|grade|stage)([ _.-]?(id|code|years)| ?[(\[].*)?$", AnyCase)]
    public static partial Regex Background();

    /// <summary>Of a rating that may have been made from the outcome, or may follow it.</summary>
    [GeneratedRegex($"^({Grades})$", AnyCase)]
    public static partial Regex Grade();

    /// <summary>Of numbers that only stand for names, so that their order means nothing.</summary>
    [GeneratedRegex(
        $"^({Places}|batch|block|plate|race|ethnicity|genotype|strain|diet|stratum)([ _.-]?(id|code|no))?$", AnyCase)]
    public static partial Regex Nominal();

    /// <summary>Of a factor that an experiment varies on purpose.</summary>
    [GeneratedRegex(
        "^(treatment|intervention|exposure|condition|genotype|strain|line|diet|drug|dose|tissue|time|day|variable)$",
        AnyCase)]
    public static partial Regex DesignFactor();

    /// <summary>Of a column that says what each row's value measures.</summary>
    [GeneratedRegex($"^({Measures})s?([ _.]?(id|name|symbol))?$", AnyCase)]
    public static partial Regex Measure();

    /// <summary>The same, with the words that say so only in a table of many outcomes.</summary>
    [GeneratedRegex($"^({Measures}|outcome|marker|feature|item|scale)s?([ _.]?(id|name|symbol))?$", AnyCase)]
    public static partial Regex OutcomeNames();

    /// <summary>Of a cell that stands for a value too small to measure.</summary>
    [GeneratedRegex(
        @"^(n[./]? ?[dn]\.?|b\.?[dlq]\.?[dlq]\.?|<? ?l?lo[dq]|not detected|undetected|undetermined|< ?[0-9.,]+)$", AnyCase)]
    public static partial Regex Undetected();

    /// <summary>Row numbers, as R, pandas and SAS name them.</summary>
    [GeneratedRegex(@"^(unnamed: \d+|\.\.\.1|index|row|row[ _.]?names?|obs)$", AnyCase)]
    public static partial Regex Index();

    [GeneratedRegex("^((?!age|blood|risk|ethnic)(.*[ _.-])?groups?|grp|arm|variant|cohort|gruppe|groupe|grupo)$", AnyCase)]
    public static partial Regex Group();

    [GeneratedRegex("^(condition|cond|task|session|phase)$", AnyCase)]
    public static partial Regex Condition();

    /// <summary>A group if it holds words; "treatment" beside "control" is a sample.</summary>
    [GeneratedRegex("^(treatment|treated|exposure|exposed|intervention|variable)$", AnyCase)]
    public static partial Regex PossibleGroup();

    /// <summary>Of the group that others are compared with.</summary>
    [GeneratedRegex(
        "^(controls?|ctrl|ctl|placebo|vehicle|veh|wt|wild[ _-]?type|sham|saline|untreated|mock)([ _]group)?$",
        AnyCase)]
    public static partial Regex Control();

    [GeneratedRegex("^(before|pre|pre[ _-]?test|baseline)$", AnyCase)]
    public static partial Regex Baseline();

    [GeneratedRegex("^(outcome|event|response|result|status|success)$", AnyCase)]
    public static partial Regex Outcome();

    [GeneratedRegex(
        "^(yes|no|true|false|(no )?events?|success(es)?|failures?|died|dead|alive|survived|(not )?improved)$",
        AnyCase)]
    public static partial Regex OutcomeLevel();

    /// <summary>Of a column that counts those who had the event.</summary>
    [GeneratedRegex("^(yes|events?|success(es)?|deaths|conversions|converted|responders)$", AnyCase)]
    public static partial Regex EventCounts();

    /// <summary>Of an outcome that is the absence of the event.</summary>
    [GeneratedRegex("^(no|n|false|0|none|negative|neg|absent|(no|not|non|without)[ _-].+)$", AnyCase)]
    public static partial Regex NoEvent();

    [GeneratedRegex(
        @"^(time[ _.-]?points?|times?|t|ms|seconds?|minutes?|hours?|days?|weeks?|months?|years?)([ _.(\[].*)?$",
        AnyCase)]
    public static partial Regex Time();

    /// <summary>Of one point in time: "Day 3" or "10 min".</summary>
    [GeneratedRegex(
        "^((time|day|week|month|hour)[ _.-]?[0-9.]+|[0-9.]+ ?(ms|s|sec|mins?|h|hrs?|hours?|days?|weeks?|months?))$",
        AnyCase)]
    public static partial Regex Moment();

    [GeneratedRegex("^values?$", AnyCase)]
    public static partial Regex Value();

    [GeneratedRegex("^(counts?|n|freq|frequency|patients|subjects|participants|number of .*)$", AnyCase)]
    public static partial Regex Count();

    /// <summary>Of a count that could not as well be a sample, as "patients" could.</summary>
    [GeneratedRegex("^(counts?|n|freq|frequency)$", AnyCase)]
    public static partial Regex Frequency();

    [GeneratedRegex("^(n|n[ _.]?total|total[ _.]?n|(sample |group )?size|trials|out of|at risk)$", AnyCase)]
    public static partial Regex Size();

    /// <summary>Of a group's size, or else of a group: "patients" may stand beside "controls".</summary>
    [GeneratedRegex(
        "^((total|all|unique|number of|no[.]? of|# of|n)[ _.].+|visitors|visits|patients|users|sent|subjects|" +
        "participants|people|animals|mice|customers|sessions|impressions|views|recipients|tested|" +
        "enrolled|randomi[sz]ed|attempts|population|denominator)$",
        AnyCase)]
    public static partial Regex PossibleSize();

    /// <summary>Of a column of numbers that usually stand for groups.</summary>
    [GeneratedRegex($"^({Places}|sex|gender|dose|batch|genotype|diet)$", AnyCase)]
    public static partial Regex Codes();

    /// <summary>Of what ImageJ measures in each region.</summary>
    [GeneratedRegex("^(area|mean|median|min|max|stddev|(raw)?intden)$", AnyCase)]
    public static partial Regex ImageMeasure();

    /// <summary>Of a percentage or a rate, which is no count.</summary>
    [GeneratedRegex(
        @"%|(^|[ _.(-])((per ?|pou?r|pro)[cz]ent\w*|pct|perc|rates?|prop(ortion)?s?|share|fraction|anteil|taux|tasa)" +
        "($|[ _.)-])",
        AnyCase)]
    public static partial Regex Rate();

    /// <summary>Of the cell that leads a row of doses.</summary>
    [GeneratedRegex(@"^(dose|dosage|conc(entration)?|dilution)s?([ _.,(\[].*)?$", AnyCase)]
    public static partial Regex Dose();

    /// <summary>Of a cell under the header: anything in brackets, a dash or a common unit.</summary>
    [GeneratedRegex(
        @"^([(\[][^0-9].*[)\]]|-+|%|°[CF]|" +
        @"([kcmµμun]?(g|m|s|l|v|mol|hz)|h|min|sec|days?|years?|lbs?|ft|mph|mmhg)(/\p{L}+)?)$",
        AnyCase)]
    public static partial Regex Unit();

    /// <summary>Of a row or column that sums up the others.</summary>
    [GeneratedRegex(
        @"^((grand |sub)?totals?|sum|all|overall|(group )?(mean|average|avg|median)( ?[(\[].*)?|" +
        "summe|gesamt|mittelwert|moyenne)[:.]?$",
        AnyCase)]
    public static partial Regex Total();

    /// <summary>Of a mean, perhaps of some rows only: "Ave.early", "WT mean".</summary>
    [GeneratedRegex(
        $"^((.*[ _.-])?(means?|averages?|ave|avg|median|mittelwert|moyenne){Qualifier})$", AnyCase)]
    public static partial Regex Centre();

    [GeneratedRegex(
        @"^((.*[ _.-])?(sd|s\.d|sem|s\.e\.m|se|std|std?[._ ]?(dev|err)[a-z]*|standard (deviation|error))" +
        $"{Qualifier})$",
        AnyCase)]
    public static partial Regex Spread();

    /// <summary>Of a row that may stand beside a total, but alone may be somebody's initials.</summary>
    [GeneratedRegex(
        "^([nmpt]|p[ -]?value|t[ .-]?test|count|var|variance|cv|iqr|min|max)[:.]?$", AnyCase)]
    public static partial Regex Statistic();

    /// <summary>Of a pivot table's columns, whose rows mix items with their subtotals.</summary>
    [GeneratedRegex("^(row labels|(sum|average|count) of .+)$", AnyCase)]
    public static partial Regex Pivot();
}
