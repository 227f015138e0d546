namespace EstimationApi.Tables;

/// <summary>A list of cells that can be read as numbers: a column, or a range row by row.</summary>
internal abstract class Cells
{
    public abstract int Count { get; }

    /// <summary>Other lists whose decimal mark this one is likely to share.</summary>
    public virtual IEnumerable<Cells> Neighbours => [];

    public abstract Cell this[int index] { get; }

    public abstract CellRange Address(int index);

    /// <summary>A cell's place, as the key of an error.</summary>
    public abstract string Place(int index);

    /// <summary>Where these cells lie, as few blocks as they make.</summary>
    /// <param name="indices">In ascending order.</param>
    public abstract IEnumerable<CellRange> Pieces(int[] indices);

    /// <summary>Whether a word among the numbers stands where a title or a name would.</summary>
    public virtual bool IsHeading(int index) => false;

    /// <summary>What else to say of a cell that holds a word in place of a number.</summary>
    public virtual DoubtText? AdviceOnWord(int index) => null;
}
