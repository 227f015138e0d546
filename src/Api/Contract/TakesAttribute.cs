using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>
/// The kinds of interval that a request lists for its field. The analysis itself refuses the others,
/// since it can say why.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal abstract class TakesAttribute : Attribute
{
    public abstract bool Takes(IntervalKind kind);
}

/// <summary>The analysis never resamples.</summary>
internal sealed class TakesFormulasOnlyAttribute : TakesAttribute
{
    public override bool Takes(IntervalKind kind) =>
        kind is IntervalKind.Auto or IntervalKind.Exact or IntervalKind.None or IntervalKind.Robust or IntervalKind.Sequential;
}

/// <summary>The analysis refuses all others.</summary>
internal sealed class TakesOnlyAttribute(params IntervalKind[] taken) : TakesAttribute
{
    public IReadOnlyList<IntervalKind> Taken => taken;

    public override bool Takes(IntervalKind kind) => taken.Contains(kind);
}

/// <summary>The analysis refuses these whatever else the request says.</summary>
internal sealed class TakesAllButAttribute(params IntervalKind[] refused) : TakesAttribute
{
    public IReadOnlyList<IntervalKind> Refused => refused;

    public override bool Takes(IntervalKind kind) => !refused.Contains(kind);
}
