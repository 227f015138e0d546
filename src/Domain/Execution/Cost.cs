namespace EstimationApi.Domain.Execution;

/// <summary>What a computation is expected to take. Limits, scheduling and progress all rest on it.</summary>
/// <param name="Seconds">Time on one core.</param>
/// <param name="Bytes">Working memory.</param>
/// <param name="AnswerBytes">Size of the JSON answer, where it grows with the request.</param>
public readonly record struct Cost(double Seconds, double Bytes = 0, double AnswerBytes = 0)
{
    /// <summary>How many copies of a loop's scratch space to reckon with.</summary>
    internal static int ThreadsAtOnce { get; } = Math.Min(Environment.ProcessorCount, 8);

    public static Cost Nanoseconds(double nanoseconds, double bytes = 0) => new(nanoseconds * 1e-9, bytes);

    internal static Cost Sorting(double count) => Nanoseconds(2.2 * count * Math.Log2(count + 2), 8 * count);

    public static Cost Answering(double numbers) => new(numbers * 1e-7, numbers * 48, numbers * 20);

    public static Cost Sum(IEnumerable<Cost> costs) => costs.Aggregate(default(Cost), (sum, cost) => sum + cost);

    public static Cost operator +(Cost a, Cost b) => new(a.Seconds + b.Seconds, a.Bytes + b.Bytes, a.AnswerBytes + b.AnswerBytes);

    public static Cost operator *(double times, Cost cost) => new(times * cost.Seconds, times * cost.Bytes, times * cost.AnswerBytes);

    /// <summary>The same work done again and again, each time in the same memory.</summary>
    internal Cost Repeated(double times) => new(times * Seconds, Bytes, times * AnswerBytes);

    /// <summary>This work and then another, which reuses its memory.</summary>
    internal Cost Then(Cost next) => new(Seconds + next.Seconds, Math.Max(Bytes, next.Bytes), AnswerBytes + next.AnswerBytes);

    /// <summary>Of steps that run one after another, as <see cref="Then"/> joins two.</summary>
    internal static Cost InTurn(IEnumerable<Cost> costs) => costs.Aggregate(default(Cost), (all, one) => all.Then(one));
}
