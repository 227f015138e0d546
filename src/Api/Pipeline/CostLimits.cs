using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Hosting;
using EstimationApi.Workers;
using static System.FormattableString;

namespace EstimationApi.Pipeline;

/// <summary>Refuses work that would take too much, before any of it is done.</summary>
internal static class CostLimits
{
    /// <param name="prefix">With which the service's addresses begin, for this caller.</param>
    public static void AdmitCall(Analysis analysis, Cost cost, Settings settings, PathString prefix)
    {
        AdmitSize(analysis, cost, settings);
        if (cost.Seconds <= settings.MaxCallSeconds) return;

        string ofJobs = AdviceOnJobs($"{prefix}/v1/{analysis.Route}/jobs", cost, settings);
        throw TooSlow(cost, "call", settings.MaxCallSeconds, $"{analysis.HowToCostLess} {ofJobs}");
    }

    public static void AdmitJob(Analysis analysis, Cost cost, Settings settings)
    {
        AdmitSize(analysis, cost, settings);
        if (cost.Seconds > settings.MaxJobSeconds)
            throw TooSlow(cost, "job", settings.MaxJobSeconds, analysis.HowToCostLess);

        if (IsTooLargeForAJob(cost, settings))
        {
            double memory = Megabytes.Of(cost.Bytes);
            double half = Admission.LongJobMegabytes(settings);
            throw TooMuch(
                $"This would take about {memory:N0} MB of memory; the limit for a long job is {half:N0} MB.",
                analysis.HowToCostLess);
        }
    }

    public static void AdmitDrawing(Cost cost, Settings settings)
    {
        if (cost.Seconds > settings.MaxCallSeconds)
            throw TooSlow(cost, "call", settings.MaxCallSeconds, "Draw fewer or smaller plots.");
    }

    private static bool IsTooLargeForAJob(Cost cost, Settings settings) =>
        !WorkerPool.IsShortJob(cost) && Megabytes.Of(cost.Bytes) > Admission.LongJobMegabytes(settings);

    private static string AdviceOnJobs(string route, Cost cost, Settings settings)
    {
        if (cost.Seconds > settings.MaxJobSeconds)
            return Invariant($"Jobs may take up to {settings.MaxJobSeconds:#,0.###} s.");
        if (IsTooLargeForAJob(cost, settings))
            return Invariant($"A long job may take up to {Admission.LongJobMegabytes(settings):N0} MB.");
        return $"Or run it as a job: POST the same request to {route}.";
    }

    private static void AdmitSize(Analysis analysis, Cost cost, Settings settings)
    {
        double answer = Megabytes.Of(cost.AnswerBytes);
        if (answer > settings.MaxAnswerMegabytes)
        {
            throw TooMuch(
                $"The answer would be about {answer:N0} MB; the limit is {settings.MaxAnswerMegabytes} MB.",
                "Ask for fewer estimates, weights or replicates.");
        }

        double memory = Megabytes.Of(cost.Bytes);
        if (memory > settings.MaxMemoryMegabytes)
        {
            throw TooMuch(
                $"This would take about {memory:N0} MB of memory; the limit is {settings.MaxMemoryMegabytes} MB.",
                analysis.HowToCostLess);
        }
    }

    private static RefusalException TooSlow(Cost cost, string kind, double limit, string advice)
    {
        double seconds = Math.Ceiling(cost.Seconds);
        return TooMuch(
            $"This would take about {seconds:N0} s of computing; the limit for a {kind} is {limit:#,0.###} s.",
            advice);
    }

    private static RefusalException TooMuch(FormattableString cause, string advice) =>
        new(StatusCodes.Status422UnprocessableEntity, $"{Invariant(cause)} {advice}");
}
