using EstimationApi.Domain.Effects;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>A study's 2×2 table. If a cell is empty, all four get ½ more, so that it has a variance.</summary>
internal sealed class StudyCounts
{
    private const double Added = 0.5;

    private readonly Arm x;
    private readonly Arm y;

    // With no events at all, or only events, every ratio fits equally well.
    private readonly bool hasNoRatio;

    public StudyCounts(StudyInput study)
    {
        x = Arm.Of(study.X!);
        y = Arm.Of(study.Y!);
        hasNoRatio = x.Events + y.Events == 0 || x.Others + y.Others == 0;
        SmallestCell = Math.Min(Math.Min(x.Events, x.Others), Math.Min(y.Events, y.Others));
        if (SmallestCell > 0) return;

        x = new(x.Events + Added, x.Others + Added);
        y = new(y.Events + Added, y.Others + Added);
    }

    /// <summary>Before anything was added.</summary>
    public double SmallestCell { get; }

    /// <summary>The study's counts with nothing added.</summary>
    public static IndependentRisks RisksOf(StudyInput study) =>
        new(new(study.X!.Events!.Value, study.X.N!.Value), new(study.Y!.Events!.Value, study.Y.N!.Value));

    public StudyResult RiskDifference()
    {
        static double Variance(Arm arm) => arm.Rate * (arm.Others / arm.N) / arm.N;
        return new(x.Rate - y.Rate, Math.Sqrt(Variance(x) + Variance(y)));
    }

    public StudyResult? LogRiskRatio()
    {
        // 1/events − 1/n, without the subtraction.
        static double Variance(Arm arm) => arm.Others / (arm.Events * arm.N);

        double ratio = x.Events * y.N / (y.Events * x.N);
        return hasNoRatio ? null : new(Math.Log(ratio), Math.Sqrt(Variance(x) + Variance(y)));
    }

    public StudyResult? LogOddsRatio()
    {
        static double Variance(Arm arm) => 1 / arm.Events + 1 / arm.Others;

        double ratio = x.Events * y.Others / (y.Events * x.Others);
        return hasNoRatio ? null : new(Math.Log(ratio), Math.Sqrt(Variance(x) + Variance(y)));
    }

    private readonly record struct Arm(double Events, double Others)
    {
        public double N => Events + Others;

        public double Rate => Events / N;

        public static Arm Of(StudyArm arm) => new(arm.Events!.Value, arm.N!.Value - arm.Events.Value);
    }
}
