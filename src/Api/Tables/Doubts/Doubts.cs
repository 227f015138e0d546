using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>What the reading of one table has to report.</summary>
internal sealed class Doubts
{
    private readonly List<Doubt> raised = [];
    private readonly List<Doubt> contradictions = [];

    public Warnings Warnings { get; } = new();

    public IReadOnlyList<Doubt> All => [.. contradictions, .. raised];

    /// <summary>For a doubt too great to answer with.</summary>
    public static DoubtException Refusal(string place, DoubtText text)
    {
        var doubt = text.ToDoubt();
        return new([new InputError(place, doubt.Message)], [doubt]);
    }

    /// <summary>The table allowed another reading.</summary>
    public void Assume(DoubtText text) => Raise(ReadingWarnings.Assumed, text);

    /// <summary>The table holds evidence against the reading. It goes on, so that one refusal can list all of it.</summary>
    public void Contradict(DoubtText text)
    {
        var doubt = text.ToDoubt();
        if (!contradictions.Exists(earlier => earlier.Message == doubt.Message)) contradictions.Add(doubt);
    }

    /// <summary>Evidence leads to a refusal, and a mere possibility to a warning.</summary>
    public void Raise(bool isEvidence, DoubtText text)
    {
        if (isEvidence) Contradict(text);
        else Assume(text);
    }

    public void RefuseIfContradicted()
    {
        if (contradictions.Count == 0) return;
        throw new DoubtException([.. All.Select(doubt => new InputError("body", doubt.Message))], All);
    }

    /// <summary>Rows that might have been data were left out.</summary>
    public void Skip(DoubtText text) => Raise(ReadingWarnings.SkippedRows, text);

    public void Dropped(string message) => Warnings.Add(WarningCode.MissingValues, message);

    private void Raise(string code, DoubtText text)
    {
        var doubt = text.ToDoubt();
        if (raised.Exists(earlier => earlier.Message == doubt.Message)) return;
        raised.Add(doubt);
        Warnings.Add(new Warning(code, doubt.Message));
    }
}
