using System.Text.RegularExpressions;
using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>Refuses a reading that the headings or numbers contradict, with the queries that settle it.</summary>
/// <param name="fields">By their places within a study.</param>
/// <param name="rows">The table's row of each study.</param>
internal sealed partial class StudyDoubts(Table table, Dictionary<string, StudyField> fields, int[] rows)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>To name a column by its position is to insist that its heading is wrong.</summary>
    public void CheckHeadings()
    {
        foreach (var (role, column, _) in fields.Values)
        {
            string? asked = table.Context.Query[role.Parameter];
            if (asked is null || LabelText.Same(column.Position, asked) || Misfit(role, column) is not { } misfit) continue;
            throw Doubts.Refusal(role.Parameter,
                $"{Quote(column.Name)}, {column.Area}, does not seem to hold {role.Holds}. {misfit} " +
                $"If its heading is wrong, give {Suggestion.Of(role.Parameter, column.Position)}.");
        }
    }

    public void CheckErrorsOfRatios()
    {
        var errors = fields.GetValueOrDefault("standardError") ?? fields.GetValueOrDefault("variance");
        if (!fields.ContainsKey("ratio") || errors is null || errors.Heading.NamesLogarithms || IsAsked(errors)) return;
        throw Doubts.Refusal(errors.Role.Parameter,
            $"{Quote(errors.Column.Name)}, {errors.Column.Area}, may belong to the ratios or to their logarithms. " +
            $"If to the logarithms, give {Suggestion.Of(errors.Role.Parameter, errors.Column.Key)}. " +
            $"If not, add columns lower and upper.");
    }

    /// <summary>Looks for ratios where differences or logarithms are expected.</summary>
    /// <param name="lower">The lower bounds, if the table has any, whether or not they were read.</param>
    public void CheckEstimates(StudyInput[] studies, MetaEffect? effect, Cells? lower, Cells? upper)
    {
        var first = fields.Values.First();
        var column = first.Column;
        var asRatios = Instead("estimate", "ratio", column);
        bool isEstimate = first.Role.Field == "estimate";
        bool isLogByCustom = first.Role.Field == "logRatio" && first.Heading.Names("estimate") && !IsAsked(first);

        if (isEstimate && StudyList.IsRatio(effect) && StudyList.MayBeRatiosOrLogarithms(studies))
        {
            throw Doubts.Refusal("effect",
                $"The estimates in {column.Area} could be ratios or their logarithms. " +
                $"Give {asRatios} or {Instead("estimate", "logRatio", column)}.");
        }
        if (!isLogByCustom && !(isEstimate && effect is null)) return;

        var asTheyAre = isEstimate
            ? Suggestion.Of("effect", Names.Of(MetaEffect.Estimate))
            : Instead("estimate", "logRatio", column);
        if (lower is not null && upper is not null)
        {
            if (!StudyBounds.SuggestRatios(WithBounds(studies, lower, upper))) return;
            throw Doubts.Refusal("effect",
                $"{StudyBounds.LikeRatios} If {column.Area} are ratios, give {asRatios}; if not, {asTheyAre}.");
        }
        if (first.Heading.NamesLogarithms || IsAsked(first) || !StraddleOne(studies)) return;
        table.Doubts.Assume(
            $"Compared the estimates in {column.Area} with 0, but all are positive and lie around 1. " +
            $"If they are ratios, give {asRatios}; if not, {asTheyAre}.");
    }

    /// <summary>Several results of one study usually come from the same participants.</summary>
    public void CheckRepeats(Factor names)
    {
        var alike = rows.Where(row => names[row] is not null).GroupBy(row => names[row]);
        if (alike.FirstOrDefault(study => study.Count() > 1) is not { } repeated) return;
        table.Doubts.Contradict(
            $"{Quote(repeated.Key!)} names more than one row: {names.Columns[0].Pieces([.. repeated])}. Results from the same " +
            $"participants make the intervals too narrow, so keep one for each sample, with where. " +
            $"If every row has its own participants, give {Suggestion.Of("name", [.. names.Columns.Select(column => column.Key)])}.");
    }

    public void Refuse(StudyConflict? conflict)
    {
        if (conflict is null) return;
        var cells = fields.Values.First().Column.Pieces([.. conflict.Studies.Select(study => rows[study]).Order()]);
        var choices = Suggestion.Each(conflict.Option, conflict.Choices.Select(Names.Of));
        throw Doubts.Refusal(conflict.Option, $"{conflict.Finding} See {cells}, and give {choices}.");
    }

    private static bool StraddleOne(StudyInput[] studies) =>
        studies.Min(study => study.Estimate) is > 0.2 and < 1 && studies.Max(study => study.Estimate) is > 1 and < 5;

    private static Suggestion Instead(string wrong, string right, TableColumn column) =>
        Suggestion.Of(right, column.Key).And(wrong, "");

    private static DoubtText? Misfit(StudyColumn role, TableColumn column)
    {
        DoubtText Give(string what, string field) =>
            $"If these are {what}, give {Instead(role.Parameter, StudyColumn.Of(field).Parameter, column)}.";

        return role.Field.Split('.') switch
        {
            ["standardError"] when StudyHeading.Of(column).Names("variance") => Give("variances", "variance"),
            ["standardError"] when column.Is(Deviations()) =>
                DoubtText.Of($"If these are standard deviations, divide each by √n."),
            [var arm, "standardDeviation"] when column.Is(Errors()) => Give("standard errors", $"{arm}.standardError"),
            [var arm, "n"] when column.Is(NonEvents()) => Give("those without the event", $"{arm}.nonEvents"),
            _ => null,
        };
    }

    private bool IsAsked(StudyField field) => table.Context.Query[field.Role.Parameter] is not null;

    private StudyInput[] WithBounds(StudyInput[] studies, Cells lower, Cells upper)
    {
        var bounded = studies.Zip(rows, (study, row) => new StudyInput
        {
            Estimate = study.Estimate ?? study.LogRatio,
            Lower = Numerals.Roughly(lower[row].Text),
            Upper = Numerals.Roughly(upper[row].Text),
        });
        return [.. bounded.Where(study => study.Lower <= study.Estimate && study.Estimate < study.Upper)];
    }

    [GeneratedRegex("(^|[ _.-])(sd|standard deviation)($|[ _.-])", AnyCase)]
    private static partial Regex Deviations();

    [GeneratedRegex(@"(^|[ _.-])(sem?|standard error)($|[ _.\d-])", AnyCase)]
    private static partial Regex Errors();

    [GeneratedRegex("^(bi|di|[tc]neg)$|(^|[ _.-])(non?[ _.-]?events?|negatives?)($|[ _.-])", AnyCase)]
    private static partial Regex NonEvents();
}
