using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>A study that has been checked and measured.</summary>
internal sealed class Study
{
    public Study(StudyInput input, int index, StudyEffect effect)
    {
        Input = input;
        Name = string.IsNullOrWhiteSpace(input.Name) ? $"study {index + 1}" : input.Name;
        Subgroup = StudyRules.HasSubgroup(input) ? input.Subgroup : null;
        Finding = effect.Of(input);

        if (Finding is not { } found) return;
        if (double.IsFinite(found.Value) && double.IsNormal(found.Error)) return;
        throw new InputException($"studies[{index}]",
            $"The {effect.Title} of this study, or its standard error, is too large or too small to be a number.");
    }

    public StudyInput Input { get; }

    public string Name { get; }

    public string? Subgroup { get; }

    /// <summary>Null if it is left out.</summary>
    public StudyResult? Finding { get; }

    /// <summary>Of studies that were not left out.</summary>
    public static StudyResult[] FindingsOf(Study[] used) => Array.ConvertAll(used, study => study.Finding!.Value);

    /// <summary>"A, B, C and 4 more".</summary>
    public static string List(IEnumerable<Study> studies) => Names.Some([.. studies.Select(study => study.Name)]);
}
