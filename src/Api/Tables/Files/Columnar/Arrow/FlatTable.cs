using System.Runtime.InteropServices;

namespace EstimationApi.Tables;

/// <summary>A FlatBuffers table, in which Arrow describes itself. Fields are found by their numbers where they lie.</summary>
internal readonly struct FlatTable(ArraySegment<byte> bytes, int start)
{
    public static FlatTable RootOf(ArraySegment<byte> bytes) => new(bytes, BitConverter.ToInt32(bytes));

    /// <summary>0 if the field is absent.</summary>
    public T Number<T>(int field) where T : struct => Find(field) is { } at ? Read<T>(at) : default;

    public FlatTable? Table(int field) => Find(field) is { } at ? new FlatTable(bytes, Follow(at)) : null;

    /// <summary>A list of structs, or a string's bytes.</summary>
    public ReadOnlySpan<T> List<T>(int field) where T : struct
    {
        if (Find(field) is not { } at) return [];
        int list = Follow(at);
        return MemoryMarshal.Cast<byte, T>(bytes.AsSpan(list + sizeof(int)))[..Read<int>(list)];
    }

    public IEnumerable<FlatTable> Tables(int field)
    {
        int count = List<int>(field).Length;
        for (int i = 1; i <= count; i++) yield return new(bytes, Follow(Follow(Find(field)!.Value) + i * sizeof(int)));
    }

    private T Read<T>(int at) where T : struct => MemoryMarshal.Read<T>(bytes.AsSpan(at));

    private int Follow(int at) => checked(at + Read<int>(at));

    private int? Find(int field)
    {
        int offsets = start - Read<int>(start);
        int entry = (field + 2) * sizeof(short);
        return entry < Read<short>(offsets) && Read<short>(offsets + entry) is not 0 and var offset ? start + offset : null;
    }
}
