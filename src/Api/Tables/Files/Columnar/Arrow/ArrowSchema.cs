using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>A column at the top of an Arrow schema.</summary>
/// <param name="Dictionary">The id of its dictionary, if it has one.</param>
internal sealed record ArrowColumn(string Name, IArrowType Arrow, StoredType Type, long? Dictionary);

/// <summary>Reads an Arrow schema with Apache.Arrow. Field numbers are those of the format's Schema.fbs.</summary>
internal sealed class ArrowSchema
{
    private const int Endianness = 0, Fields = 1, SchemaMetadata = 2;
    private const int Name = 0, TypeTag = 2, Type = 3, DictionaryEncoding = 4, Children = 5, FieldMetadata = 6;
    private const int TimestampTag = 10, UnionTag = 14, ZoneOrTypeIds = 1;
    private const int MostDepth = 32;

    private long bytesLeft = 32 << 20;

    public int FieldCount { get; private set; }

    /// <param name="open">Opens the file with the library, once that is safe.</param>
    public ArrowColumn[] Read(FlatTable schema, Func<ArrowStreamReader> open)
    {
        InputException.ThrowIf(schema.Number<short>(Endianness) != 0, "body",
            "This Arrow file is big-endian. Write it as Parquet.");
        CheckMetadata(schema, SchemaMetadata);
        foreach (var field in schema.Tables(Fields)) Check(field, depth: 0);

        using var reader = open();
        return [.. reader.Schema.FieldsList.Zip(schema.Tables(Fields), (field, flat) => new ArrowColumn(
            field.Name, StorageOf(field.DataType), TypeOf(field), flat.Table(DictionaryEncoding)?.Number<long>(0)))];
    }

    public static IArrowType StorageOf(IArrowType type) =>
        type is Apache.Arrow.ExtensionType extension ? extension.StorageType : type;

    public static StoredType TypeOf(IArrowType type) => StorageOf(type) switch
    {
        DictionaryType dictionary => TypeOf(dictionary.ValueType),
        NullType => StoredType.Null,
        BooleanType => StoredType.Boolean,
        HalfFloatType => StoredType.Half,
        FloatingPointType number => new(StoredKind.Float, number.BitWidth / 8),
        IntegerType whole => new(whole.IsSigned ? StoredKind.Signed : StoredKind.Unsigned, whole.BitWidth / 8),
        Decimal32Type number => Scaled(number.ByteWidth, number.Scale),
        Decimal64Type number => Scaled(number.ByteWidth, number.Scale),
        Decimal128Type number => Scaled(number.ByteWidth, number.Scale),
        Decimal256Type number => Scaled(number.ByteWidth, number.Scale),
        DurationType duration => Scaled(sizeof(long), ScaleOf(duration.Unit)),
        Date32Type => StoredType.Date,
        Date64Type => StoredType.Clock(StoredKind.Timestamp, sizeof(long), ScaleOf(TimeUnit.Millisecond)),
        TimestampType moment => StoredType.Clock(StoredKind.Timestamp, sizeof(long), ScaleOf(moment.Unit)),
        TimeType time => StoredType.Clock(StoredKind.Time, time.BitWidth / 8, ScaleOf(time.Unit)),
        StringType or LargeStringType or StringViewType => StoredType.Text,
        BinaryType or LargeBinaryType or BinaryViewType or FixedSizeBinaryType => StoredType.Binary,
        NestedType and not RunEndEncodedType => StoredType.Nested,
        _ => StoredType.Other,
    };

    private static StoredType TypeOf(Apache.Arrow.Field field) =>
        StorageOf(field.DataType) is FixedSizeBinaryType { ByteWidth: 16 }
        && field.Metadata?.GetValueOrDefault("ARROW:extension:name") == "arrow.uuid"
            ? StoredType.Uuid
            : TypeOf(field.DataType);

    private static StoredType Scaled(int width, int scale) => new(StoredKind.Signed, width) { Scale = scale };

    private static int ScaleOf(TimeUnit unit) =>
        unit switch { TimeUnit.Second => 0, TimeUnit.Millisecond => 3, TimeUnit.Microsecond => 6, _ => 9 };

    // The library trusts the schema: it allocates lists by their declared lengths, and follows fields that contain themselves.
    private void Check(FlatTable field, int depth)
    {
        if (depth > MostDepth) throw ColumnarFile.Damaged();
        if (++FieldCount > Sheet.MostColumns) throw Sheet.TooWide();
        Spend(field.List<byte>(Name).Length);
        if (field.Number<byte>(TypeTag) is TimestampTag or UnionTag)
            Spend(sizeof(int) * (field.Table(Type)?.List<byte>(ZoneOrTypeIds).Length ?? 0));
        CheckMetadata(field, FieldMetadata);
        foreach (var child in field.Tables(Children)) Check(child, depth + 1);
    }

    private void CheckMetadata(FlatTable owner, int field)
    {
        const int Key = 0, Value = 1, BytesPerPair = 100;
        foreach (var pair in owner.Tables(field))
            Spend(BytesPerPair + pair.List<byte>(Key).Length + pair.List<byte>(Value).Length);
    }

    private void Spend(long bytes)
    {
        bytesLeft -= bytes;
        if (bytesLeft < 0) throw Limits.TooLarge("This file's schema is over 32 MB. Write it without its metadata.");
    }
}
