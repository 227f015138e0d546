namespace EstimationApi.Domain.Execution;

/// <summary>
/// What a computation is expected to take. Limits, scheduling and progress all rest on it.
/// </summary>
/// <param name="Seconds">Time on one core.</param>
/// <param name="Bytes">Working memory.</param>
/// <param name="AnswerBytes">Size of the JSON answer, where it grows with the request.</param>
public readonly record struct Cost(double Seconds, double Bytes = 0, double AnswerBytes = 0)
{
    private const int MostThreadsAtOnce = 8;
    private const double NanosecondsPerComparison = 2.2;

    // For each number in an answer.
    private const double SecondsToWrite = 1e-7;
    private const double BytesToWrite = 48;
    private const double BytesWritten = 20;

    /// <summary>How many copies of a loop's scratch space to reckon with.</summary>
    internal static int ThreadsAtOnce { get; } =
        Math.Min(Environment.ProcessorCount, MostThreadsAtOnce);

    public static Cost Nanoseconds(double nanoseconds, double bytes = 0) =>
        new(nanoseconds * 1e-9, bytes);

    internal static Cost Sorting(double count) =>
        Nanoseconds(NanosecondsPerComparison * count * Math.Log2(count + 2), sizeof(double) * count);

    public static Cost Answering(double numbers) =>
        new(numbers * SecondsToWrite, numbers * BytesToWrite, numbers * BytesWritten);

    public static Cost Sum(IEnumerable<Cost> costs) =>
        costs.Aggregate(default(Cost), (sum, cost) => sum + cost);

    public static Cost operator +(Cost a, Cost b) =>
        new(a.Seconds + b.Seconds, a.Bytes + b.Bytes, a.AnswerBytes + b.AnswerBytes);

    public static Cost operator *(double times, Cost cost) =>
        new(times * cost.Seconds, times * cost.Bytes, times * cost.AnswerBytes);

    /// <summary>The same work done again and again, each time in the same memory.</summary>
    internal Cost Repeated(double times) => new(times * Seconds, Bytes, times * AnswerBytes);

    /// <summary>This work and then another, which reuses its memory.</summary>
    internal Cost Then(Cost next) =>
        new(Seconds + next.Seconds, Math.Max(Bytes, next.Bytes), AnswerBytes + next.AnswerBytes);

    /// <summary>Of steps that run one after another, as <see cref="Then"/> joins two.</summary>
    internal static Cost InTurn(IEnumerable<Cost> costs) =>
        costs.Aggregate(default(Cost), (all, one) => all.Then(one));
}
