namespace EstimationApi.Tables;

/// <summary>A column at the top of a Parquet file's schema.</summary>
/// <param name="Leaf">The place of its chunk in each row group.</param>
internal sealed record ParquetColumn(string Name, StoredType Type, int Leaf, bool IsOptional)
{
    // Fields of SchemaElement.
    private const int PhysicalType = 1, TypeLength = 2, Repetition = 3, ElementName = 4, Children = 5;
    private const int ConvertedType = 6, DecimalScale = 7, LogicalType = 10;

    private const int Optional = 1, Repeated = 2;

    // pandas stores an index without a name under this one, after the other columns.
    private const string UnnamedIndex = "__index_level_0__";

    private enum Physical { Boolean, Int32, Int64, Int96, Float, Double, Bytes, FixedBytes }

    private enum Logical { None, Text, Enum = 4, Decimal, Date, Time, Timestamp, Integer = 10, Null, Json, Uuid = 14, Half }

    /// <param name="schema">The tree of fields, depth first from its root.</param>
    public static (ParquetColumn[] Columns, int Leaves) AllIn(Thrift[] schema)
    {
        var columns = new List<ParquetColumn>();
        int leaves = 0;
        for (int next = 1; next < schema.Length;)
        {
            var element = schema[next];
            long? repetition = element.Integer(Repetition);
            bool isNested = element.Integer(Children) > 0 || repetition == Repeated;
            string name = element.Text(ElementName);
            var type = isNested ? StoredType.Nested : TypeOf(element);
            var column = new ParquetColumn(name, type, leaves, repetition == Optional);
            if (name == UnnamedIndex) columns.Insert(0, column with { Name = "" });
            else columns.Add(column);

            for (long open = 1; open > 0; open--)
            {
                long children = schema[next++].Integer(Children) ?? 0;
                if (children > 0) open += children;
                else leaves++;
            }
        }
        return ([.. columns], leaves);
    }

    private static StoredType TypeOf(Thrift element)
    {
        var physical = (Physical)element.Size(PhysicalType);
        int width = WidthOf(physical, element);
        var (logical, scale, isUnsigned) =
            element.Struct(LogicalType) is { } union ? Annotation(union) : OldAnnotation(element);
        bool isWhole = physical is Physical.Int32 or Physical.Int64;
        return (physical, logical) switch
        {
            (_, Logical.Null) => StoredType.Null,
            (Physical.Boolean, Logical.None) => StoredType.Boolean,
            (Physical.Float or Physical.Double, Logical.None) => new(StoredKind.Float, width),
            (Physical.Int96, Logical.None) => new(StoredKind.JulianTimestamp, width),
            (Physical.Int32, Logical.Date) => StoredType.Date,
            (Physical.Int64, Logical.Timestamp) => StoredType.Clock(StoredKind.Timestamp, width, scale),
            (_, Logical.Time) when isWhole => StoredType.Clock(StoredKind.Time, width, scale),
            (_, Logical.None or Logical.Integer or Logical.Decimal) when isWhole =>
                new(isUnsigned ? StoredKind.Unsigned : StoredKind.Signed, width) { Scale = scale },
            (Physical.Bytes or Physical.FixedBytes, Logical.Decimal) => new(StoredKind.BigEndian, width) { Scale = scale },
            (Physical.Bytes, Logical.Text or Logical.Enum or Logical.Json) => StoredType.Text,
            (Physical.FixedBytes, Logical.Uuid) when width == StoredType.Uuid.Width => StoredType.Uuid,
            (Physical.FixedBytes, Logical.Half) when width == StoredType.Half.Width => StoredType.Half,
            (Physical.Bytes or Physical.FixedBytes, Logical.None) => StoredType.Binary,
            _ => StoredType.Other,
        };
    }

    private static int WidthOf(Physical physical, Thrift element) => physical switch
    {
        Physical.Int32 or Physical.Float => 4,
        Physical.Int64 or Physical.Double => 8,
        Physical.Int96 => 12,
        Physical.FixedBytes => element.Size(TypeLength),
        _ => StoredType.AnyWidth,
    };

    private static (Logical Logical, int Scale, bool IsUnsigned) Annotation(Thrift union)
    {
        const int Scale = 1, Unit = 2, IsSigned = 2;
        var logical = (Logical)union.Choice;
        var details = union.Struct(union.Choice) ?? throw ColumnarFile.Damaged();
        return logical switch
        {
            Logical.Decimal => (logical, details.Size(Scale), false),
            Logical.Integer => (logical, 0, details.Flag(IsSigned) == false),

            // The units are numbered 1 for milliseconds, 2 for microseconds and 3 for nanoseconds.
            Logical.Time or Logical.Timestamp when details.Struct(Unit)?.Choice is >= 1 and <= 3 and int unit =>
                (logical, 3 * unit, false),
            Logical.Time or Logical.Timestamp => throw ColumnarFile.Damaged(),
            _ => (logical, 0, false),
        };
    }

    private static (Logical Logical, int Scale, bool IsUnsigned) OldAnnotation(Thrift element) =>
        element.Integer(ConvertedType) switch
        {
            null => (Logical.None, 0, false),
            0 or 4 or 19 => (Logical.Text, 0, false),
            5 => (Logical.Decimal, (int)(element.Integer(DecimalScale) ?? 0), false),
            6 => (Logical.Date, 0, false),
            7 => (Logical.Time, 3, false),
            8 => (Logical.Time, 6, false),
            9 => (Logical.Timestamp, 3, false),
            10 => (Logical.Timestamp, 6, false),
            >= 11 and <= 14 => (Logical.Integer, 0, true),
            >= 15 and <= 18 => (Logical.Integer, 0, false),
            _ => ((Logical)(-1), 0, false),
        };
}
