using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;

namespace EstimationApi.Pipeline;

/// <summary>Leaves out the costly part of an answer that can do without it, in place of a refusal.</summary>
internal static class Fallbacks
{
    // A caller who waits should not wait long for a part that the rest does not need.
    private const double MostSecondsInCall = 2.5;

    public static Work<AnalysisResponse> FittedToCall(this Work<AnalysisResponse> work, Settings settings)
    {
        if (Fits(work.Cost, Math.Min(MostSecondsInCall, settings.MaxCallSeconds), settings)) return work;
        if (!Fits(work.Cost, settings.MaxJobSeconds, settings)) return work.FittedToJob(settings);
        return FallenBack(work, "for a direct call. A job computes them: add /jobs to the route");
    }

    public static Work<AnalysisResponse> FittedToJob(this Work<AnalysisResponse> work, Settings settings) =>
        Fits(work.Cost, settings.MaxJobSeconds, settings) ? work : FallenBack(work, "even for a job");

    private static bool Fits(Cost cost, double seconds, Settings settings) =>
        cost.Seconds <= seconds && Megabytes.Of(cost.Bytes) <= settings.MaxMemoryMegabytes;

    private static Work<AnalysisResponse> FallenBack(Work<AnalysisResponse> work, string forWhat)
    {
        if (work.Fallback is not { } fallback) return work;
        var warning = new Warning(
            Names.Of(WarningCode.Omitted), $"{fallback.Omits} are null: they are too much work {forWhat}.");
        return fallback.Work.Then(response => response with { Warnings = [.. response.Warnings, warning] });
    }
}
