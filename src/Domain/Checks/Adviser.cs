using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Checks;

/// <summary>Turns doubts into warnings, with advice that this request can follow.</summary>
/// <param name="Intervals">As the caller asked for them.</param>
internal sealed record Adviser(IntervalOptions Intervals)
{
    /// <summary>Whether there is an interval to doubt.</summary>
    public bool Judges => Intervals.Kind != IntervalKind.None;

    /// <param name="doubts">Null for a check that found nothing. Not enumerated without an interval.</param>
    public void Raise(IEnumerable<IntervalDoubt?> doubts, Warnings warnings)
    {
        if (!Judges) return;
        foreach (var doubt in doubts.OfType<IntervalDoubt>()) Raise(doubt, warnings);
    }

    private void Raise(IntervalDoubt doubt, Warnings warnings)
    {
        if (!Intervals.IsNamed && doubt.Relief == Relief.Full) return;

        bool advisesRobust = Intervals.IsNamed && doubt is { Relief: not Relief.None, Remedy: null };
        bool isClassic = Intervals.Resampling == ResamplingKind.Classic;
        string advice = isClassic ? "Set interval to robust." : "Set interval to robust, and resampling to classic.";
        var robust = new Remedy
        {
            Interval = Names.Of(IntervalKind.Robust),
            Resampling = isClassic ? null : Names.Of(ResamplingKind.Classic),
        };

        string?[] sentences = [doubt.Seen, advisesRobust ? advice : null, doubt.Alternative];
        warnings.Add(doubt.Code, string.Join(" ", sentences.OfType<string>()), advisesRobust ? robust : doubt.Remedy);
    }
}
