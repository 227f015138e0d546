using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Correlations;

/// <summary>One pair of variables, or two to compare: overlapping, non-overlapping or independent.</summary>
public sealed class CorrelationDesign
{
    private const int FewestRows = 3;

    public CorrelationDesign(RawValues x, RawValues y, RawValues? x2, RawValues? y2, bool independent, Warnings warnings)
    {
        InputException.ThrowIf(x2 is not null && y2 is null, "y2", "x2 needs a y2 to be correlated with.");
        InputException.ThrowIf(independent && x2 is null, "independent",
            "Independent correlations need the second group's own x2 and y2.");
        Independent = independent;
        Overlapping = y2 is not null && x2 is null;

        List<RawValues> first = [x, y];
        List<RawValues> second = [];
        if (x2 is not null) second.Add(x2.Value);
        if (y2 is not null) second.Add(y2.Value);

        var columns = new Dictionary<string, Column>();
        List<RawValues>[] sets = independent ? [first, second] : [[.. first, .. second]];
        foreach (var (stream, set) in sets.Index())
        {
            foreach (var (raw, sample) in set.Zip(Samples.Linked(Repetition.WrittenOut(set), warnings, FewestRows)))
                columns[raw.Place] = new(sample, stream, Linked: true);
        }

        var firstPair = (columns["x"], columns["y"]);
        Pairs = y2 is null ? [firstPair] : [firstPair, (columns[Overlapping ? "x" : "x2"], columns["y2"])];
    }

    public bool Independent { get; }

    /// <summary>Whether both pairs have the same x.</summary>
    public bool Overlapping { get; }

    internal (Column X, Column Y)[] Pairs { get; }

    internal int SmallerCount => Pairs.Min(pair => pair.X.Count);

    internal int Participants => Independent ? Pairs.Sum(pair => pair.X.Count) : Pairs[0].X.Count;
}
