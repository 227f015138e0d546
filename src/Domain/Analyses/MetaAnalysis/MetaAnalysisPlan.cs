using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Pools studies, all together and by subgroup.</summary>
public sealed class MetaAnalysisPlan
{
    private const int NumbersPerStudy = 9;

    // The searches for a peak and for τ²'s bounds take about so many fits.
    private const int FitsPerSearch = 60;

    // What the default adds: the fits of τ²'s distribution, the rounds of a ratio, and the searches for bounds.
    private const int FitsPerDistribution = 600;
    private const int UsualRounds = 25;
    private const double NanosecondsPerInterval = 8000;
    private const double BytesPerMixture = 5000;

    private static readonly Rate MixtureRate = new(Fixed: 150_000, Each: 100_000);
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
            bool hasSearches = !options.IsClassic && effect.OwnInterval is not null;
            var reporting = Cost.Nanoseconds(
                ReportRate.Nanoseconds(studies.Length) + (hasSearches ? NanosecondsPerInterval * used.Length : 0));
            var answering = Cost.Answering(NumbersPerStudy * (studies.Length + subgroups.Length));
            return CostOfPooling(used.Length, 1) + CostOfSubgroups() + reporting + answering;
        }
    }

    public MetaAnalysisResult Run(Compute compute, Warnings warnings)
    {
        var pooling = Pooling.Of([used], effect, options, compute);
        bool isFixed = options.Method == MetaMethod.Fixed;
        var fixedEffect = isFixed ? pooling : Pooling.Of([used], effect, options.AsFixed(), compute);
        var shares = used.Zip(pooling.Shares()).ToDictionary();
        var result = new MetaAnalysisResult
        {
            Effect = effect,
            Options = options,
            Studies = compute.Map(
                studies, NanosecondsPerInterval * 1e-9, study => EstimateOf(study, shares.GetValueOrDefault(study))),
            Combined = pooling.Mean(),
            Fixed = fixedEffect.Mean(),
            Prediction = isFixed ? null : pooling.Prediction(),
            Heterogeneity = pooling.Heterogeneity(),
            Subgroups = subgroups.Length > 0
                ? new SubgroupPooling(subgroups, effect, options).Run(compute, CostOfSubgroups().Seconds / subgroups.Length)
                : null,
            Findings = Array.ConvertAll(studies, study => study.Finding),
        };

        StudyWarnings.Add(studies, result, warnings);
        new PoolingWarnings(result, warnings).Add(used, pooling, fixedEffect);
        return result;
    }

    private void RefuseVastSpan()
    {
        var findings = Study.FindingsOf(used);
        double range = findings.Max(finding => finding.Value) - findings.Min(finding => finding.Value);
        double widest = Math.Max(range, findings.Max(finding => finding.Error));
        InputException.ThrowIf(widest / findings.Min(finding => finding.Error) > WeightedModel.WidestSpan, "studies",
            "The estimates or standard errors span over 1e50 times the least standard error. Check their units.");
    }

    private StudyEstimate EstimateOf(Study study, double share)
    {
        if (study.Finding is not { } finding) return new() { Name = study.Name, Subgroup = study.Subgroup, Weight = 0 };

        var own = options.IsClassic ? null : effect.OwnInterval?.Invoke(study.Input);
        var interval = own?.At(options.Level)
            ?? effect.ScaleFor(options).Interval(finding.Value, options.Level.Z * finding.Error, Methods.Normal);
        return new(interval)
        {
            Name = study.Name,
            Subgroup = study.Subgroup,
            StandardError = finding.Error,
            PValue = interval.PValue ?? 2 * Gaussian.Cdf(-Math.Abs(finding.Value) / finding.Error),
            Weight = share,
        };
    }

    private Cost CostOfPooling(int members, int means)
    {
        int fits = options.Method == MetaMethod.Reml ? BetweenVariance.GridPoints + FitsPerSearch : FitsPerSearch;
        if (options.IsClassic) return Cost.Nanoseconds(fits * FitRate.Nanoseconds(members + means));

        fits = (effect.Ratio is null ? fits : UsualRounds * fits) + FitsPerDistribution;
        return Cost.Nanoseconds(
            fits * FitRate.Nanoseconds(members + means) + MixtureRate.Nanoseconds(means), BytesPerMixture * means);
    }

    private Cost CostOfSubgroups()
    {
        if (subgroups.Length == 0) return default;
        var alone = subgroups.Where(members => SubgroupPooling.StandsAlone(members, options));
        return CostOfPooling(used.Length, subgroups.Length)
            + Cost.InTurn(alone.Select(members => CostOfPooling(members.Length, 1)));
    }
}
