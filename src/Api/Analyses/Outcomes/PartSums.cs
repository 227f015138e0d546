using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>The rows of a file that share their arm, their segment and their labels in the columns of a filter.</summary>
/// <param name="Key">Those labels as one text.</param>
internal sealed record Stratum(string Key, int FirstRow)
{
    /// <summary>The first row with a number that is too large to sum, such as infinity.</summary>
    public int? BadRow { get; set; }
}

/// <summary>Each metric's sums in each stratum, for one part of a Parquet or Arrow file or for several merged.</summary>
internal sealed class PartSums(Metric[] metrics, UnpackingRoom room)
{
    private const int BytesPerSum = 800;

    private readonly Dictionary<string, int> indexOf = [];

    public List<Stratum> Strata { get; } = [];

    /// <summary>Their cells are the strata.</summary>
    public MetricSums[] Sums { get; } = Array.ConvertAll(metrics, metric => new MetricSums(metric, cells: 0));

    /// <summary>Adds a later part, whose room is given back.</summary>
    public void Merge(PartSums later)
    {
        foreach (var (from, stratum) in later.Strata.Index())
        {
            if (indexOf.TryAdd(stratum.Key, Strata.Count)) Add(stratum);
            int to = indexOf[stratum.Key];
            Strata[to].BadRow ??= stratum.BadRow;
            for (int metric = 0; metric < Sums.Length; metric++) Sums[metric].Merge(to, later.Sums[metric], from);
        }
        room.GiveBack((long)BytesPerSum * Sums.Length * later.Strata.Count);
    }

    public void Add(Stratum stratum)
    {
        InputException.ThrowIf((long)Strata.Count * Sums.Length >= 2L * OutcomesDesign.MostOutcomes, "by",
            $"The outcomes, segments and arms make over {OutcomesDesign.MostOutcomes:N0} rows, the limit. Ask for fewer.");
        room.Take((long)BytesPerSum * Sums.Length);
        foreach (var sums in Sums) sums.MakeRoom(Strata.Count + 1);
        Strata.Add(stratum);
    }
}
