using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Designs;

public enum Combine { None, Difference, WeightedMean }

internal static class Combining
{
    /// <summary>Refuses a number of comparisons that cannot be combined in this way.</summary>
    public static void CheckCount(this Combine kind, int count)
    {
        InputException.ThrowIf(kind == Combine.Difference && count != 2, "combine",
            $"difference needs exactly two comparisons, but there {(count == 1 ? "is" : "are")} {count}.");
        InputException.ThrowIf(kind == Combine.WeightedMean && count < 2, "combine",
            "weightedMean needs at least two comparisons.");
    }
}
