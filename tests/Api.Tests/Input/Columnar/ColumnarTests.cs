using System.Text.Json.Nodes;
using EstimationApi.Analyses.Distributions;
using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Tables;
using EstimationApi.Tests.Support;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>Parquet and Arrow. The saved files come from files/write.py and files/write.R.</summary>
public class ColumnarTests
{
    private static readonly string Folder = Repository.PathTo("tests/Api.Tests/Input/Columnar/files");

    public static IEnumerable<string> Names(string pattern) =>
        Directory.GetFiles(Folder, pattern).Select(path => Path.GetFileName(path)).Order();

    public static byte[] Saved(string name) => File.ReadAllBytes(Path.Combine(Folder, name));

    public static TheoryData<string> UsersFiles() => [.. Names("users.*.*").Except(["users.csv"])];

    [Theory, MemberData(nameof(UsersFiles))]
    public void FileOfAnotherTool_ReadsAsItsCsv(string name)
    {
        string Previewed(string file) => TypedTable.WithoutFileDetails(JsonNode.Parse(Wire.Bytes(Preview(Saved(file), "", null, new())))!);

        Assert.Equal(Previewed("users.csv"), Previewed(name));
        foreach (string query in new[] { "value=revenue&group=country", "value=converted&group=day&where=arm:new", "value=bytes&group=arm" })
            Assert.Equal(Outcome(Saved("users.csv"), query), Outcome(Saved(name), query));
    }

    [Theory]
    [InlineData("nothing", "NA", "NA")]
    [InlineData("int8", "-128", "127")]
    [InlineData("uint32", "4294967295", "0")]
    [InlineData("uint64", "18446744073709551615", "9007199254740993")]
    [InlineData("float", "0.1", "NA")]
    [InlineData("double", "1E-07", "Infinity")]
    [InlineData("decimal", "-12.3", "0.07")]
    [InlineData("wide", "-1234567890123456789015e-1", "2")]
    [InlineData("flag", "true", "false")]
    [InlineData("text", "padded", "NA")]
    [InlineData("dose", "10", "20")]
    [InlineData("date", "2024-02-29", "1900-01-01")]
    [InlineData("moment", "2024-01-31 08:00:01.5", "1969-12-31", "int96.parquet")]
    [InlineData("time", "08:00", "23:59:58")]
    [InlineData("uuid", "01000000-0000-0000-0000-0000000000ff", "NA")]
    public void Type_IsShownAsPeopleWriteIt(string column, string first, string second, params string[] otherFiles)
    {
        foreach (string file in Names("types.*").Concat(otherFiles)) Assert.Equal([first, second, "NA"], CellsOf(file, column));
    }

    [Fact]
    public void ArrowDuration_IsInSeconds() => Assert.Equal(["1.5", "0.02", "NA"], CellsOf("types.feather", "wait"));

    [Fact]
    public void UnnamedIndexOfPandas_IsNoSample()
    {
        var request = Read<EffectSizesRequest>(Saved("pandas-index.parquet")).Request;

        Assert.Equal("[1.5,2,4] [3.5,7,5]", Show(request.X, request.Y));
    }

    [Theory]
    [InlineData("value=list&group=flag", "list", "lists or records")]
    [InlineData("value=int8&group=record", "record", "lists or records")]
    [InlineData("groups=blob,int8", "blob", "binary data")]
    [InlineData("groups=int8,dose&where=blob:a", "blob", "binary data")]
    [InlineData("value=half&group=flag", "half", "16-bit floats")]
    public void ColumnOfTheWrongType_IsRefusedByName(string query, string column, string words)
    {
        foreach (string file in Names("types.*")) Refused<DistributionsRequest>(Saved(file), query, $"column {column}", words);
    }

    [Fact]
    public void Infinity_IsRefusedAtItsCell() =>
        Refused<DistributionsRequest>(Saved("types.parquet"), "groups=double", "row 3, column double", "is not a number");

    [Theory, InlineData("many-rows.parquet"), InlineData("many-rows.arrows"), InlineData("long-text.parquet"), InlineData("long-text.feather")]
    public void SmallFileThatHoldsTooMuch_IsRefusedBeforeItIsUnpacked(string name)
    {
        foreach (var analysis in Analysis.All.Where(analysis => analysis.Route is "effect-sizes" or "outcomes"))
        {
            long before = GC.GetAllocatedBytesForCurrentThread();

            Assert.Equal(413, Assert.Throws<RefusalException>(() => Read(analysis.RequestType, Saved(name))).Status);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
        }
    }

    [Theory, InlineData("users.polars.parquet"), InlineData("users.polars.arrow"), InlineData("users.pyarrow-deltas.arrows")]
    public void FileCutShortAnywhere_IsRefused(string name)
    {
        byte[] whole = Saved(name);
        for (int length = 8; length < whole.Length; length += 8) Refused<DistributionsRequest>(whole[..length], "", "body", "cut short");
    }

    [Fact]
    public void Cancellation_StopsAtTheNextPage()
    {
        using var stop = new CancellationTokenSource();
        var file = ColumnarFile.Open(Saved("users.pyarrow-pages.parquet"));
        using var pages = file.Batches(column: 3, part: 0, new(1 << 20, new(), stop.Token)).GetEnumerator();
        Assert.True(pages.MoveNext());

        stop.Cancel();

        Assert.ThrowsAny<OperationCanceledException>(() => pages.MoveNext());
    }

    [Fact]
    public void ChangedPageWithAChecksum_IsRefused()
    {
        byte[] bytes = Saved("users.pyarrow-pages.parquet");
        bytes[bytes.AsSpan().IndexOf("control"u8)]++;

        Refused<DistributionsRequest>(bytes, "value=revenue&group=arm", "body", "damaged");
    }

    [Fact]
    public void ArrowFieldThatContainsItself_IsRefused()
    {
        // Each list of one item is tried in turn with that item pointing back at each table before it.
        byte[] sound = Saved("types.feather");
        int footer = sound.Length - 10 - BitConverter.ToInt32(sound, sound.Length - 10);
        for (int list = footer; list < sound.Length - 16; list += 4)
        {
            for (int back = 4; BitConverter.ToInt32(sound, list) == 1 && back < 80; back += 4)
            {
                byte[] bytes = [.. sound];
                BitConverter.TryWriteBytes(bytes.AsSpan(list + 4), -back);
                Assert.True(Record.Exception(() => UploadOf(bytes, "").Columnar) is null or InputException or RefusalException);
            }
        }
    }

    [Fact]
    public async Task UnneededColumns_DoNotCountTowardsTheLimit()
    {
        var random = new Random(1);
        double?[] Numbers() => [.. Enumerable.Range(0, 100_000).Select(_ => (double?)random.NextDouble())];
        var table = new TypedTable([.. Enumerable.Range(0, 9).Select(column => ($"m{column}", (Array)Numbers()))]);
        var settings = new Settings { MaxValues = 200_000 };

        Assert.Throws<RefusalException>(() => Read<EffectSizesRequest>(table.Csv(), "x=m7&y=m2", settings: settings));
        foreach (byte[] file in new[] { await table.ParquetAsync(rowsPerPart: 15_000), table.Arrow(rowsPerPart: 100_000) })
        {
            var request = Read<EffectSizesRequest>(file, "x=m7&y=m2", settings: settings).Request;
            Assert.Equal((double?[])table.Columns[7].Values, request.X.Cast<double?>());
        }
    }

    // Refusals count too: the unused columns may repeat ids, or part the values into levels.
    [Fact]
    public async Task AnyTable_ReadsAsItsCsv()
    {
        var random = new Random(2);
        string[] queries = ["", "value=score", "group=arm&value=score", "group=dose&value=score&missing=3", "groups=score,dose", "where=site:b", "range=B1:D9"];
        var outcomes = new HashSet<bool>();
        for (int round = 0; round < 60; round++)
        {
            int rows = round % 20 == 0 ? 12_000 : random.Next(10, 80);
            int people = random.Next(3) == 0 ? 5 : rows, gap = random.Next(3) == 0 ? 100 : 0;
            T[] Column<T>(Func<int, T> cell) => [.. Enumerable.Range(0, rows).Select(cell)];
            var table = new TypedTable(
                ("subject", Column(row => $"s{row % people}")),
                ("arm", Column(_ => random.Next(30) == 0 ? null : random.Next(2) == 0 ? "control" : "treated")),
                ("dose", Column<double?>(_ => 0.5 * random.Next(3))),
                ("score", Column<double?>(row => random.Next(9) == 0 ? null : gap * (row % 2) + random.NextDouble())),
                ("site", Column(row => row % 2 == 0 ? "a" : "b")));
            string query = queries[random.Next(queries.Length)];
            int rowsPerPart = random.Next(rows / 8, rows + 1);

            string expected = Outcome(table.Csv(), query);
            Assert.Equal(expected, Outcome(await table.ParquetAsync(rowsPerPart), query));
            Assert.Equal(expected, Outcome(table.Arrow(rowsPerPart), query));
            outcomes.Add(expected.StartsWith('{'));
        }
        Assert.Equal(2, outcomes.Count);
    }

    private static string Outcome(byte[] body, string query)
    {
        try
        {
            var (request, notes) = Read<DistributionsRequest>(body, query);
            return TypedTable.WithoutFileDetails(JsonNode.Parse(Wire.Bytes(new { request, notes }))!);
        }
        catch (InputException refusal)
        {
            return string.Join('\n', refusal.Errors);
        }
    }

    private static IEnumerable<string> CellsOf(string file, string column)
    {
        var cells = Preview(Saved(file), "", null, new()).Cells;
        return cells.Skip(1).Select(row => row[Array.IndexOf(cells[0], column)]);
    }
}
