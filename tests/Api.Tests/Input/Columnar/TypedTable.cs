using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Parquet;
using Parquet.Schema;

namespace EstimationApi.Tests.Input;

/// <summary>A table that Parquet.Net and Apache.Arrow write. Each column is a double?[] or a string?[].</summary>
internal sealed record TypedTable(params (string Name, System.Array Values)[] Columns)
{
    private int Rows => Columns[0].Values.Length;

    /// <summary>For text without quotes.</summary>
    public static TypedTable OfCsv(byte[] csv)
    {
        string[][] rows = [.. Encoding.UTF8.GetString(csv).TrimEnd().Split('\n').Select(line => line.Split(','))];
        System.Array Typed(int column)
        {
            string?[] cells = [.. rows.Skip(1).Select(row => row[column] is "" or "NA" ? null : row[column])];
            if (!cells.All(cell => cell is null || double.TryParse(cell, out _))) return cells;
            return System.Array.ConvertAll(cells, cell => cell is null ? (double?)null : double.Parse(cell, CultureInfo.InvariantCulture));
        }
        return new([.. rows[0].Select((name, column) => (name, Typed(column)))]);
    }

    /// <summary>Without what only text has.</summary>
    public static string WithoutFileDetails(JsonNode answer)
    {
        var source = (answer["source"] ?? answer["notes"]?["source"] ?? answer).AsObject();
        source.Remove("delimiter");
        source.Remove("encoding");
        return answer.ToJsonString();
    }

    public byte[] Csv()
    {
        string Line(int row) => string.Join(',', Columns.Select(column => column.Values.GetValue(row) ?? "NA"));
        string header = string.Join(',', Columns.Select(column => column.Name));
        return Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, Rows).Select(Line).Prepend(header)));
    }

    public async Task<byte[]> ParquetAsync(int rowsPerPart)
    {
        DataField[] fields = [.. Columns.Select(column => column.Values is string[]
            ? new DataField<string>(column.Name)
            : (DataField)new DataField<double?>(column.Name))];
        using var file = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file))
        {
            foreach (var part in Parts(rowsPerPart))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (field, column) in fields.Zip(Columns))
                {
                    if (column.Values is string?[] labels) await group.WriteAsync(field, labels[part]);
                    else await group.WriteAsync<double>(field, ((double?[])column.Values)[part].AsMemory());
                }
            }
        }
        return file.ToArray();
    }

    public byte[] Arrow(int rowsPerPart)
    {
        static IArrowArray Numbers(double?[] numbers) =>
            numbers.Aggregate(new DoubleArray.Builder(), (builder, number) => builder.Append(number)).Build();

        RecordBatch Batch(Range part) => Columns.Aggregate(new RecordBatch.Builder(), (batch, column) => batch.Append(
            column.Name,
            nullable: true,
            column.Values is string[] labels
                ? new StringArray.Builder().AppendRange(labels[part]).Build()
                : Numbers(((double?[])column.Values)[part]))).Build();

        RecordBatch[] batches = [.. Parts(rowsPerPart).Select(Batch)];
        using var file = new MemoryStream();
        using var writer = new ArrowFileWriter(file, batches[0].Schema);
        foreach (var batch in batches) writer.WriteRecordBatch(batch);
        writer.WriteEnd();
        return file.ToArray();
    }

    private IEnumerable<Range> Parts(int rowsPerPart) =>
        Enumerable.Range(0, Rows).Chunk(rowsPerPart).Select(rows => rows[0]..(rows[^1] + 1));
}
