using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace EstimationApi.Tables;

/// <summary>Goes through one column of one part of a file, in steps that other columns can keep pace with.</summary>
internal abstract class ColumnCursor(ColumnarCells cells, int column, int part) : IDisposable
{
    /// <summary>The rows of one step then stay in the processor's nearest cache.</summary>
    public const int LongestStep = 2048;

    private readonly IEnumerator<ColumnBatch> batches = cells.File.Batches(column, part, cells.Room).GetEnumerator();

    protected ColumnBatch Batch { get; private set; }

    /// <summary>The batch's first row that has not been taken.</summary>
    protected int Next { get; set; }

    /// <summary>How many rows the next step can take. Call it only while the part has more.</summary>
    public int Ready()
    {
        if (Next == Batch.Rows)
        {
            var last = Batch.Values;
            if (!batches.MoveNext()) throw ColumnarFile.Damaged();
            (Batch, Next) = (batches.Current, 0);
            if (!Batch.SharesValues || Batch.Values != last) MeetValues();
        }
        return Math.Min(LongestStep, Batch.Rows - Next);
    }

    public virtual void Dispose() => batches.Dispose();

    /// <summary>Called for a batch whose values are not those of the one before.</summary>
    protected abstract void MeetValues();
}

/// <summary>Gives a column of numbers or booleans as doubles, with NaN for a null. Plain doubles are not copied.</summary>
internal sealed class NumberCursor(ColumnarCells cells, int column, int part) : ColumnCursor(cells, column, part)
{
    private readonly Scratch<double> converted = new(cells.Room), gathered = new(cells.Room);
    private int taken;
    private bool isGathered;

    private bool HoldsDoubles => Batch.Values.Type is { Kind: StoredKind.Float, Width: sizeof(double) };

    public static bool CanRead(StoredType type) =>
        type.Kind is StoredKind.Float or StoredKind.Signed or StoredKind.Unsigned or StoredKind.BigEndian or StoredKind.Boolean;

    /// <summary>The numbers of this step, which can be asked for again until <see cref="Advance"/>.</summary>
    public ReadOnlySpan<double> Numbers => isGathered ? gathered.Items.AsSpan(0, taken) : Values.Slice(Next - taken, taken);

    private ReadOnlySpan<double> Values => HoldsDoubles ? As<double>() : converted.Items.AsSpan(0, Batch.Values.Count);

    public void Advance(int rows)
    {
        (Next, taken, isGathered) = (Next + rows, rows, Batch.Codes is not null);
        if (!isGathered) return;

        var values = Values;
        ReadOnlySpan<int> codes = Batch.Codes.AsSpan(Next - rows, rows);
        Span<double> numbers = gathered.Grow(rows);
        for (int i = 0; i < codes.Length; i++) numbers[i] = codes[i] == ColumnBatch.Null ? double.NaN : values[codes[i]];
    }

    /// <summary>The numbers of this step, where changing them does not change the file.</summary>
    public Span<double> Editable()
    {
        Span<double> own = gathered.Grow(taken);
        Numbers.CopyTo(own);
        isGathered = true;
        return own;
    }

    public override void Dispose()
    {
        base.Dispose();
        converted.Dispose();
        gathered.Dispose();
    }

    protected override void MeetValues()
    {
        if (HoldsDoubles) return;
        var (stored, type) = (Batch.Values, Batch.Values.Type);
        Span<double> numbers = converted.Grow(stored.Count);
        switch (type.Kind, type.Width, type.Scale)
        {
            case (StoredKind.Float, sizeof(float), _): Widen(As<float>(), numbers); break;
            case (StoredKind.Signed, sizeof(long), 0): Widen(As<long>(), numbers); break;
            case (StoredKind.Signed, sizeof(int), 0): Widen(As<int>(), numbers); break;
            case (StoredKind.Unsigned, sizeof(uint), 0): Widen(As<uint>(), numbers); break;
            case (StoredKind.Signed, sizeof(sbyte), 0): Widen(As<sbyte>(), numbers); break;
            case (StoredKind.Unsigned or StoredKind.Boolean, sizeof(byte), 0): Widen(As<byte>(), numbers); break;
            default:
                for (int i = 0; i < numbers.Length; i++) numbers[i] = NumberOf(type.CellOf(stored[i]));
                break;
        }
    }

    private static void Widen<T>(ReadOnlySpan<T> stored, Span<double> numbers) where T : INumberBase<T>
    {
        for (int i = 0; i < numbers.Length; i++) numbers[i] = double.CreateTruncating(stored[i]);
    }

    private static double NumberOf(Cell cell)
    {
        if (cell.HoldsNumber) return cell.Number;
        return double.TryParse(cell.Utf8, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
    }

    private ReadOnlySpan<T> As<T>() where T : struct => MemoryMarshal.Cast<byte, T>(Batch.Values.Bytes.AsSpan());
}

/// <summary>Numbers a column's different values as they come. A dictionary's entries are each looked at only once.</summary>
internal sealed class LabelCursor(ColumnarCells cells, int column, int part) : ColumnCursor(cells, column, part)
{
    private const int Unknown = -1;
    private const int BytesPerLabel = 200;
    private const int Slots = 256;

    private readonly UnpackingRoom room = cells.Room;
    private readonly Dictionary<Cell, int> levelOfBytes = [];

    // The newest value with each length and ends. Among a few labels, it is nearly always the one.
    private readonly (byte[]? Bytes, int Level)[] recent = new (byte[]?, int)[Slots];

    // By code, after the level of a null.
    private readonly Scratch<int> levelOfCode = new(cells.Room);
    private long bytesHeld;

    /// <summary>As a table's cells show them, so two may be alike.</summary>
    public List<string> Labels { get; } = [];

    /// <summary>Gives each row of the step its place in <see cref="Labels"/>.</summary>
    public void Advance(Span<int> levels)
    {
        int[] known = levelOfCode.Items;
        if (Batch.Codes is null)
        {
            for (int i = 0; i < levels.Length; i++) levels[i] = LevelOf(Next + i);
        }
        else
        {
            ReadOnlySpan<int> codes = Batch.Codes.AsSpan(Next, levels.Length);
            for (int i = 0; i < codes.Length; i++)
            {
                ref int level = ref known[codes[i] + 1];
                if (level == Unknown) level = LevelOf(codes[i]);
                levels[i] = level;
            }
        }
        Next += levels.Length;
    }

    public override void Dispose()
    {
        base.Dispose();
        levelOfCode.Dispose();
        room.GiveBack(bytesHeld);
    }

    protected override void MeetValues()
    {
        if (Batch.Codes is null) return;
        room.Unpack(Batch.Values.Count);
        levelOfCode.Grow(Batch.Values.Count + 1).AsSpan().Fill(Unknown);
    }

    private int LevelOf(int code)
    {
        // A cell serves as the key for a value's bytes. None stand for a null, which reads as empty text does.
        var bytes = code == ColumnBatch.Null ? ArraySegment<byte>.Empty : Batch.Values[code];
        ReadOnlySpan<byte> value = bytes;
        ref var last = ref recent[value.IsEmpty ? 0 : (7 * value[0] + value[^1] + 31 * value.Length) % Slots];
        if (last.Bytes is not null && value.SequenceEqual(last.Bytes)) return last.Level;
        if (levelOfBytes.TryGetValue(new(bytes.Array, bytes.Offset, bytes.Count, isTyped: false), out int level)) return level;

        room.Take(BytesPerLabel + bytes.Count);
        bytesHeld += BytesPerLabel + bytes.Count;
        Labels.Add(code == ColumnBatch.Null ? Cell.Missing.Text : Batch.Values.Type.CellOf(bytes).Text);
        last = (value.ToArray(), Labels.Count - 1);
        return levelOfBytes[new(last.Bytes, 0, value.Length, isTyped: false)] = last.Level;
    }
}
