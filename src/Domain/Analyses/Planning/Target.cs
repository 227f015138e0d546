using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>What a plan aims at: a margin of error, a power, or else the size itself.</summary>
public sealed record Target
{
    public const int LargestSize = 1_000_000_000;

    private const double LeastAssurance = 0.5;

    // Nearer to 1 than this, a chance is lost in the error of the noncentral t.
    private const double NearlyCertain = 1 - 1e-9;

    public double? MarginOfError { get; init; }

    public double? Power { get; init; }

    public int? N { get; init; }

    /// <summary>The chance that the study's margin is no wider than planned.</summary>
    public double? Assurance { get; init; }

    internal void Check(ConfidenceLevel level)
    {
        RefuseAllButOneAim();
        InputException.ThrowIf(MarginOfError <= 0, "marginOfError",
            "Must be above 0: it is half the width of the interval.");
        InputException.ThrowIf(Power <= level.Alpha || Power > NearlyCertain, "power",
            $"Must lie above alpha ({level.Alpha}) and at least 1e-9 under 1: write 0.8 for 80%.");
        InputException.ThrowIf(Assurance is < LeastAssurance or > NearlyCertain, "assurance",
            "Must be 0.5 or more, and at least 1e-9 under 1: write 0.9 for 90%.");
    }

    internal bool IsMetBy(PlannedStudy study, long n)
    {
        if (Power is { } power) return study.Power(n) >= power;
        double margin = Assurance is { } assurance ? study.AssuredMargin(n, assurance) : study.Margin(n);
        return margin <= MarginOfError;
    }

    private void RefuseAllButOneAim()
    {
        List<string> aims = [];
        if (MarginOfError is not null) aims.Add("marginOfError");
        if (Power is not null) aims.Add("power");
        if (N is not null) aims.Add("n");

        const string Choice = "marginOfError or power to find n, or n to find what it buys.";
        InputException.ThrowIf(aims.Count == 0, "marginOfError", $"Give {Choice}");
        if (aims.Count == 1) return;
        InputException.ThrowIfAny(aims.Select(aim => new InputError(aim, $"Give just one target: {Choice}")));
    }
}
