using System.Text;

namespace EstimationApi.Input.Tables;

/// <summary>A cell's trimmed text, where it lies in its sheet. Equal texts are equal cells.</summary>
internal readonly struct Cell(byte[]? sheet, int start, int length, bool isTyped) : IEquatable<Cell>
{
    public ReadOnlySpan<byte> Utf8 => new(sheet, start, length);

    public bool IsEmpty => length == 0;

    /// <summary>Whether the file stored a number, so that no decimal mark is in doubt.</summary>
    public bool IsTyped => isTyped;

    /// <summary>A new string each time. Loops over millions of cells read the bytes.</summary>
    public string Text => Encoding.UTF8.GetString(Utf8);

    public bool Equals(Cell other) => Utf8.SequenceEqual(other.Utf8);

    public override bool Equals(object? obj) => obj is Cell other && Equals(other);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(Utf8);
        return hash.ToHashCode();
    }
}
