using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>What a list of studies must be: of one form, with possible numbers, and all or none in subgroups.</summary>
public static class StudyRules
{
    public const int MostStudies = 10_000;

    private static readonly string Forms =
        $"The usual forms are {string.Join("; or ", StudyForm.All.Select(form => form.Words))}.";

    /// <returns>The form that they share.</returns>
    internal static StudyForm Check(IReadOnlyList<StudyInput> studies)
    {
        InputException.ThrowIf(studies.Count is < 2 or > MostStudies, "studies",
            $"A meta-analysis takes from 2 to {MostStudies:N0} studies, but this has {studies.Count:N0}.");

        string[][] fields = [.. studies.Select(StudyForm.FieldsOf)];
        var form = NearestForm(fields[0]);
        Refuse(fields.Select((given, i) => new InputError($"studies[{i}]", FaultOfForm(given, form))));
        Refuse(studies.SelectMany((study, i) =>
            form.FaultsOf(study).Select(fault => fault with { Place = $"studies[{i}].{fault.Place}" })));

        if (studies.Any(HasSubgroup))
        {
            var without = Enumerable.Range(0, studies.Count).Where(i => !HasSubgroup(studies[i]));
            Refuse(without.Select(i => new InputError(
                $"studies[{i}]", "This study has no subgroup, but others do. Give one to every study, or to none.")));
        }
        return form;
    }

    internal static bool HasSubgroup(StudyInput study) => !string.IsNullOrWhiteSpace(study.Subgroup);

    private static StudyForm NearestForm(string[] given) => StudyForm.All
        .OrderByDescending(form => form.Fields.Intersect(given).Count())
        .ThenBy(form => form.Fields.Count)
        .First();

    /// <summary>Empty if the study gives each part of the first study's form, in just one way.</summary>
    private static string FaultOfForm(string[] given, StudyForm shared)
    {
        if (given.Length == 0) return $"This study has no numbers. {Forms}";

        var own = given.All(shared.Fields.Contains) ? shared : NearestForm(given);
        string[] spare = [.. given.Except(own.Fields)];
        if (spare.Length > 0)
            return $"This study has {Names.All(spare)} beside {Names.All(given.Except(spare))}. Give it in one form.";

        var lacking = new List<string>();
        foreach (var part in own.Parts)
        {
            string[][] begun = Array.FindAll(part.Ways, way => way.Any(given.Contains));
            if (begun.Length > 1)
                return $"This study has {Names.All(begun.Select(way => way.First(given.Contains)))}. Give one of them.";
            lacking.AddRange(begun.FirstOrDefault(part.Ways[0]).Except(given));
        }
        if (lacking.Count > 0) return $"This study lacks {Names.All(lacking)}. {Forms}";
        if (own == shared) return "";
        return $"This study has {Names.All(given)}, but the first is in another form. Give all in one form.";
    }

    private static void Refuse(IEnumerable<InputError> faults) =>
        InputException.ThrowIfAny(faults.Where(fault => fault.Message != "").Take(InputException.MostListed));
}
