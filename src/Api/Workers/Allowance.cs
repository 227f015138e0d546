using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using static System.FormattableString;

namespace EstimationApi.Workers;

/// <summary>The processor time after which admitted work is stopped, because its estimate was wrong.</summary>
/// <param name="Kind">"call" or "job".</param>
/// <param name="LimitSeconds">The limit on the estimates of that kind of work.</param>
/// <param name="Estimate">Reading a large body is admitted even if this is over the limit.</param>
internal readonly record struct Allowance(string Kind, double LimitSeconds, Cost Estimate)
{
    // Estimates are for one machine, and work that was rightly admitted must finish on a slower one.
    private const int Factor = 4;

    // A route's first call also compiles its code.
    private const double LeastSeconds = 2;

    public double Seconds => Math.Max(LeastSeconds, Factor * Math.Max(LimitSeconds, Estimate.Seconds));

    public RefusalException UsedUp() => new(
        StatusCodes.Status422UnprocessableEntity,
        Invariant($"This {Kind} took far more computing than was estimated, and was stopped after {Seconds:#,0.#} s; ") +
        Invariant($"the limit for a {Kind} is {LimitSeconds:#,0.###} s. Send fewer values or ask for less") +
        (Kind == "call" ? ", or run it as a job: add /jobs to the route." : "."));
}
