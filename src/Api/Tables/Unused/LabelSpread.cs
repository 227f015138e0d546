namespace EstimationApi.Tables;

/// <summary>How labels are spread over the groups' rows. A label counts once for each group that has it.</summary>
internal sealed class LabelSpread
{
    private readonly List<int> sizes = [];

    public LabelSpread(Factor labels, int[][] groups)
    {
        var counts = new int[labels.Levels.Count];
        var isSeen = new bool[labels.Levels.Count];
        foreach (int[] rows in groups)
        {
            var own = new List<int>();
            foreach (int row in rows)
            {
                int code = labels.Codes[row];
                if (code != Factor.Missing && counts[code]++ == 0) own.Add(code);
            }
            IsNested &= !own.Exists(code => isSeen[code]);
            foreach (int code in own)
            {
                sizes.Add(counts[code]);
                counts[code] = 0;
                isSeen[code] = true;
            }
        }
        IsNested &= groups.Length > 1;
        IsCrossed = Labels == isSeen.Count(true) * groups.Length;
        Rows = sizes.Sum();
    }

    public int Rows { get; }

    public int Labels => sizes.Count;

    /// <summary>Whether there are several groups, and no two share a label.</summary>
    public bool IsNested { get; } = true;

    /// <summary>Whether every group has every label.</summary>
    public bool IsCrossed { get; }

    /// <summary>Whether every label has as many rows as every other.</summary>
    public bool AreEqual => sizes.TrueForAll(size => size == sizes[0]);

    /// <summary>Whether at least nine rows in ten share their label with another row.</summary>
    public bool AreMostShared => 10 * sizes.Count(size => size == 1) <= Rows;
}
