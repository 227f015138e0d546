namespace EstimationApi.Tables;

/// <summary>Codes a column's cells, so that each spelling is decoded and cleaned once.</summary>
internal sealed class Spellings(TableColumn column, Func<Cell, int> decode)
{
    private const int Slots = 256;
    private const int MostHashed = 100_000;
    private const int Unknown = int.MinValue;

    // The last spelling with each length and ends. Among a few groups, it is nearly always the one.
    private readonly (Cell Cell, int Code)[] recent = new (Cell, int)[Slots];
    private readonly Dictionary<Cell, int> known = [];

    /// <summary>New spellings are decoded in the order of their rows.</summary>
    /// <param name="shouldStop">Asked before each new spelling.</param>
    public int[] CodeAll(Func<bool> shouldStop)
    {
        int[] codes = GC.AllocateUninitializedArray<int>(column.Count);
        for (int row = 0; row < Math.Min(codes.Length, CellBlocks.Size); row++)
        {
            if (shouldStop()) return codes;
            CodeOf(column[row]);
        }

        // The first rows have shown most spellings, so the rest can be matched on all cores.
        CellBlocks.For(column, column.Table.Context, (start, end) => Recall(codes, start, end));
        for (int row = Array.IndexOf(codes, Unknown); row >= 0; row = Array.IndexOf(codes, Unknown, row + 1))
        {
            if (shouldStop()) break;
            codes[row] = CodeOf(column[row]);
        }
        return codes;
    }

    private static int SlotOf(Cell cell)
    {
        if (cell.HoldsNumber) return (int)cell.Number & (Slots - 1);
        var text = cell.Utf8;
        return (7 * text[0] + text[^1] + 31 * text.Length) & (Slots - 1);
    }

    private void Recall(int[] codes, int start, int end)
    {
        for (int row = start; row < end; row++)
        {
            var cell = column[row];
            if (cell.IsEmpty)
            {
                codes[row] = Factor.Missing;
                continue;
            }
            ref var last = ref recent[SlotOf(cell)];
            codes[row] = last.Cell.Equals(cell) ? last.Code : Unknown;
        }
    }

    private int CodeOf(Cell cell)
    {
        if (cell.IsEmpty) return Factor.Missing;
        if (!known.TryGetValue(cell, out int code))
        {
            code = decode(cell);
            if (known.Count < MostHashed) known[cell] = code;
        }
        recent[SlotOf(cell)] = (cell, code);
        return code;
    }
}
