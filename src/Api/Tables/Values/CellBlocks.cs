namespace EstimationApi.Tables;

/// <summary>Spreads a pass over millions of cells across the pool's workers.</summary>
internal static class CellBlocks
{
    public const int Size = 4096;

    private const double SecondsPerBlock = Size * 20e-9;

    /// <param name="read">Given a block's first index, and the one after its last.</param>
    public static void For(Cells cells, TableContext context, Action<int, int> read)
    {
        // A Parquet or Arrow column is unpacked on first use, which should not keep the workers waiting.
        if (cells.Count > 0) _ = cells[cells.Count / 2];
        int blocks = (cells.Count + Size - 1) / Size;
        context.Compute.For(blocks, SecondsPerBlock, block =>
            read(block * Size, Math.Min(cells.Count, (block + 1) * Size)));
    }
}
