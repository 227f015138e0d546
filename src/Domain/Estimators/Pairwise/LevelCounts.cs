using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>How often each distinct value of x and of y occurs in a resample.</summary>
internal sealed class LevelCounts(Level[] levelsOfX, Level[] levelsOfY)
{
    public int[] X { get; } = new int[levelsOfX.Length];

    public int[] Y { get; } = new int[levelsOfY.Length];

    /// <summary>Item j is the total count of y from its j-th distinct value upward.</summary>
    public int[] YFrom { get; } = new int[levelsOfY.Length + 1];

    /// <summary>Overwrites these counts with another resample's, and returns them.</summary>
    /// <param name="ofX">A count for each sorted value, as is that of y.</param>
    public LevelCounts Gather(byte[] ofX, byte[] ofY)
    {
        AddUp(ofX, levelsOfX, X);
        AddUp(ofY, levelsOfY, Y);
        for (int j = Y.Length - 1; j >= 0; j--) YFrom[j] = YFrom[j + 1] + Y[j];
        return this;
    }

    private static void AddUp(byte[] ofValues, Level[] levels, int[] totals)
    {
        int next = 0;
        for (int level = 0; level < levels.Length; level++)
        {
            int total = 0;
            for (long end = next + levels[level].Count; next < end; next++) total += ofValues[next];
            totals[level] = total;
        }
    }
}
