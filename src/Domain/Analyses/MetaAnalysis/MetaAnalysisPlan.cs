using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Pools studies by the inverse of their variances, all together and by subgroup.</summary>
public sealed class MetaAnalysisPlan
{
    private const int NumbersPerStudy = 9;

    // The searches for a peak and for τ²'s bounds take about so many fits.
    private const int FitsPerSearch = 60;

    private static readonly Rate FitRate = new(Fixed: 100, Each: 8);

    // The studies' own intervals, the warnings and the figure.
    private static readonly Rate ReportRate = new(Fixed: 500_000, Each: 4000);

    private readonly PoolingOptions options;
    private readonly StudyEffect effect;
    private readonly Study[] studies;
    private readonly Study[] used;

    // Empty if the studies have none.
    private readonly Study[][] subgroups;

    public MetaAnalysisPlan(IReadOnlyList<StudyInput> inputs, MetaEffect? asked, PoolingOptions options)
    {
        this.options = options;
        effect = StudyEffect.For(StudyRules.Check(inputs), asked);
        studies = [.. inputs.Select((input, index) => new Study(input, index, effect))];
        used = Array.FindAll(studies, study => study.Finding is not null);
        InputException.ThrowIf(used.Length < 2, "studies",
            $"A meta-analysis needs 2 studies with a {effect.Title}, but this has {used.Length}: " +
            "a study with no events, or only events, has none. The effect riskDifference can use them.");
        RefuseVastSpan();

        var labelled = used.Where(study => study.Subgroup is not null);
        subgroups = [.. labelled.GroupBy(study => study.Subgroup).Select(members => members.ToArray())];
        InputException.ThrowIf(subgroups.Length == 1, "studies",
            "All the studies that can be used are in one subgroup. Give at least two subgroups, or none.");
        InputException.ThrowIf(subgroups.Length == used.Length, "studies",
            "Each study is alone in its subgroup, so nothing tells how studies vary within one. " +
            "Give fewer subgroups, or none.");
    }

    public Cost Cost
    {
        get
        {
            int fits = options.Method == MetaMethod.Reml ? BetweenVariance.GridPoints + FitsPerSearch : FitsPerSearch;
            int models = subgroups.Length > 0 ? 2 : 1;
            var fitting = Cost.Nanoseconds(models * fits * FitRate.Nanoseconds(used.Length + subgroups.Length));
            var reporting = Cost.Nanoseconds(ReportRate.Nanoseconds(studies.Length));
            return fitting + reporting + Cost.Answering(NumbersPerStudy * (studies.Length + subgroups.Length));
        }
    }

    public MetaAnalysisResult Run(Compute compute, Warnings warnings)
    {
        var model = new WeightedModel([FindingsOf(used)]);
        var pooling = new Pooling(model, options, effect.Scale, compute);
        var fixedEffect = new Pooling(model, options.AsFixed(), effect.Scale, compute);
        var result = new MetaAnalysisResult
        {
            Effect = effect,
            Options = options,
            Studies = Array.ConvertAll(studies, study => EstimateOf(study, pooling)),
            Combined = pooling.Mean(),
            Fixed = fixedEffect.Mean(),
            Prediction = options.Method == MetaMethod.Fixed ? null : pooling.Prediction(),
            Heterogeneity = pooling.Heterogeneity(),
            Subgroups = subgroups.Length > 0 ? PoolSubgroups(compute) : null,
        };

        StudyWarnings.Add(studies, result, warnings);
        new PoolingWarnings(result, warnings).Add(used, pooling, fixedEffect);
        return result;
    }

    private static Finding[] FindingsOf(Study[] members) => Array.ConvertAll(members, study => study.Finding!.Value);

    private void RefuseVastSpan()
    {
        var findings = FindingsOf(used);
        double range = findings.Max(finding => finding.Value) - findings.Min(finding => finding.Value);
        double widest = Math.Max(range, findings.Max(finding => finding.Error));
        InputException.ThrowIf(widest / findings.Min(finding => finding.Error) > WeightedModel.WidestSpan, "studies",
            "The estimates or standard errors span over 1e50 times the least standard error. Check their units.");
    }

    private StudyEstimate EstimateOf(Study study, Pooling pooling)
    {
        if (study.Finding is not { } finding) return new() { Name = study.Name, Subgroup = study.Subgroup, Weight = 0 };

        var interval = effect.Scale.Interval(finding.Value, options.Level.Z * finding.Error, Methods.Normal);
        return new(interval)
        {
            Name = study.Name,
            Subgroup = study.Subgroup,
            StandardError = finding.Error,
            PValue = 2 * Gaussian.Cdf(-Math.Abs(finding.Value) / finding.Error),
            Weight = pooling.ShareOf(finding),
        };
    }

    private SubgroupResult PoolSubgroups(Compute compute)
    {
        var model = new WeightedModel([.. subgroups.Select(FindingsOf)]);
        var pooling = new Pooling(model, options, effect.Scale, compute);
        var estimates = subgroups.Select((members, index) =>
            new SubgroupEstimate(pooling.Mean(index)) { Name = members[0].Subgroup!, K = members.Length });
        return new([.. estimates], pooling.TestSubgroups(), subgroups.Length == 2 ? pooling.Difference() : null);
    }
}
