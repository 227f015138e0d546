using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Checks;

/// <summary>Turns doubts into warnings, with advice that this request can follow.</summary>
/// <param name="Intervals">As the caller asked for them.</param>
internal sealed record Adviser(IntervalOptions Intervals)
{
    /// <summary>For an analysis that refuses robust: a sentence on where to find it.</summary>
    public string? Elsewhere { get; init; }

    /// <summary>The options that lead there, if it is on the same route.</summary>
    public Remedy? WayThere { get; init; }

    /// <summary>Whether there is an interval to doubt.</summary>
    public bool Judges => Intervals.Kind != IntervalKind.None;

    private bool IsClassic => Intervals.Resampling == ResamplingKind.Classic;

    private string RobustAdvice => Elsewhere ?? (IsClassic
        ? "Set interval to robust."
        : "Set interval to robust, and resampling to classic.");

    private Remedy? RobustRemedy => Elsewhere is not null ? WayThere : new Remedy
    {
        Interval = Names.Of(IntervalKind.Robust),
        Resampling = IsClassic ? null : Names.Of(ResamplingKind.Classic),
    };

    /// <param name="doubts">Null for a check that found nothing. Not enumerated without an interval.</param>
    public void Raise(IEnumerable<Doubt?> doubts, Warnings warnings)
    {
        if (!Judges) return;
        foreach (var doubt in doubts.OfType<Doubt>()) Raise(doubt, warnings);
    }

    private void Raise(Doubt doubt, Warnings warnings)
    {
        if (Intervals.IsRobust && doubt.Relief == Relief.Full) return;

        bool advisesRobust = !Intervals.IsRobust && doubt.Relief != Relief.None;
        string?[] sentences = [doubt.Seen, advisesRobust ? RobustAdvice : null, doubt.Alternative];
        var remedy = doubt.Remedy ?? (advisesRobust ? RobustRemedy : null);
        warnings.Add(doubt.Code, string.Join(" ", sentences.OfType<string>()), remedy);
    }
}
