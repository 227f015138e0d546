using System.Text;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>Whatever arrives, reading and planning end in work or a refusal. FUZZ_ROUNDS asks for a longer run.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS"), out int rounds) ? rounds : 1500;

    private static readonly Settings Small = new() { MaxValues = 10_000, MaxBodyMegabytes = 8 };

    private static readonly Analysis[] Analyses = [.. Analysis.All];

    private static readonly string[] Tables =
    [
        "a,b\n1.5,4\n-2,5.25\n7,6\n",
        "Title\n\nid;group;value\n1;a;1,5\n2;a;2\n1;b;3\n2;b;NA\nTotal;;6,5\n",
        "id\tgroup\tcondition\ttime\tv\n1\ta\tx\t0\t1\n1\ta\ty\t0\t2\n2\tb\tx\t0\t3\n2\tb\ty\t0\t4\n",
        "subject,condition,0,10\nS1,a,1,2\nS1,b,5,6\n",
        ",a,b\nyes,7,12\nno,8,3\n",
        "outcome group n\nyes a 1\nno a 2\nyes b 3\nno b 4\n",
        ",a,,b,\nday 1,1.5,2*,3,4\nday 2,5,6,7,8\n\n,a,,b,\nday 1,1,2,3,4\n",
        ",1,2,3,Mean,SD\na,1,2,6,3,2.6\nb,4,5,9,6,2.6\n",
        "mouse,group,value\nm1,a,45%\nm1,a,50%\nm2,a,5%\nm3,b,7%\nm3,b,9%\n,,\nm4,b,-99\n",
        "time,a1,a2,b1,b2\n0,TRUE,2,3,4\n5,FALSE,6,7,8\n",
        "group,value\na,1.25\n,2.5\n,4\nb,3\n,5\n,7.75\n",
        """[{"id":1,"group":"a","value":1},{"id":1,"group":"b","value":null,"more":[1]}]""",
        "{\"a\":1,\"b\":NaN}\n{\"a\":2,\"b\":3}\n{\"b\":true}",
        "study,subgroup,xEvents,xN,yEvents,yN\nA,a,0,10,2,12\nB,a,3,9,1,8\nC,b,4,20,5,21\n",
    ];

    private static readonly string[] Json =
    [
        .. Analyses.Select(analysis => analysis.Example).Where(example => example.Length < 400),
        """{"x":[1,2.5e3,null,"4"],"y":[1,2,3,4],"paired":true,"effects":["cliff"],"title":"\u00e9"}""",
        """{"x":[1,2.5e3,null,"4"],"y":[1,2,3,4]}""",
        """{"groups":[{"name":"a","values":[1,2]}],"comparisons":[{"x":"a","y":"b"}]} // end""",
        """{"time":[0,1],"cells":[{"group":"a","traces":[[1,2],[3,NaN]]}]}""",
        """{"groups":{"a":[1,2,-Infinity],"b":[3,4]},"paired":[true],"seed":[1]}""",
        """{"observations":[["a",1],[true,null]],"table":[[1,2],[3,4]]}""",
    ];

    private static readonly string[] Pieces =
    [
        ",", ";", "\t", " ", "|", "\n", "\r", "\n\n", "\"", "'", "-", ".", "0", "1", "1,234",
        "1e308", "99999999999", "NA", "a", "b", "id", "group", "Total", "#", "(",
        ")", "\0", "\uFEFF", "é", "😀", "sep=", "```", "[", "]", "{", "}", ":", "\\", "\\ud800", "null", "/*", "//", "-9223372036854775808",
    ];

    private static readonly string[] Queries =
    [
        "paired=true", "x=a", "y=b", "y=2", "x2=a&y2=b", "independent=true", "groups=a,b",
        "groups=a,a", "group=group", "group=1", "value=value", "id=id", "time=time",
        "outcome=a", "mu=1", "headerRow=0", "headerRow=2", "decimal=comma", "delimiter=space",
        "delimiter=none", "encoding=utf-16", "comparisons=a:b",
        "range=B2:C", "range=A1:A1", "range=A:XFD", "range=A2:E3", "transpose=true", "transpose=false",
        "where=group:a", "where=a:", "where=column 1:1", "group=id,group", "aggregate=mean",
        "aggregate=sum&id=id", "missing=-99,a", "levels=a,b", "x=A2:A4&y=B2:B4", "x=B2:ZZZ999999999",
        "groups=A2:B3,B:B", "groupNames=b,a", "xName=b", "yName=a", "rowNames=no,yes", "columnNames=b,a",
    ];

    [Fact]
    public void MangledText_IsReadOrRefused() => Fuzz(1, random => (Mangle(Pick(Tables, random), random), null));

    [Fact]
    public void MangledJson_IsReadOrRefused()
    {
        var random = new Random(2);
        int read = 0;
        foreach (var analysis in random.GetItems(Analyses, 2 * Rounds))
        {
            string text = random.Next(2) == 0 ? analysis.Example : Pick(Json, random);
            string query = random.Next(4) == 0 ? Pick(Queries, random) : "";
            if (IsRead(analysis, Mangle(text, random), query, "application/json")) read++;
        }
        Assert.True(read > 0, "Every input was refused, so little was tried.");
    }

    [Fact]
    public void RandomCells_AreReadOrRefused() =>
        Fuzz(3, random => (Encoding.UTF8.GetBytes(string.Concat(random.GetItems(Pieces, random.Next(30)))), null));

    [Fact]
    public void MangledForms_AreReadOrRefused() => Fuzz(4, random => (
        Mangle(
            "--b\r\nContent-Disposition: form-data; name=\"file\"\r\nContent-Type: text/csv; " +
            $"charset=latin1\r\n\r\n{Tables[0]}\r\n--b--\r\n", random),
        "multipart/form-data; boundary=b"));

    [Fact]
    public void MangledWorkbooks_AreReadOrRefused() => Fuzz(5, random =>
    {
        string rows = Row("a", "b") + "<row r=\"3\"><c r=\"A3\"><v>1</v></c><c r=\"B3\" s=\"1\"><v>2</v></c></row>" + Row(3, 4.5);
        if (random.Next(2) == 0) return (Xlsx(("Data", Encoding.UTF8.GetString(Mangle(rows, random)))), null);
        byte[] bytes = Xlsx(("Data", rows));
        bytes[random.Next(4, bytes.Length)] = (byte)random.Next(256);
        return (bytes, null);
    });

    [Fact]
    public void MangledOldWorkbooks_AreReadOrRefused() => Fuzz(6, random =>
    {
        byte[] bytes = SavedWorkbook();
        for (int changes = random.Next(1, 4); changes > 0; changes--)
            bytes[random.Next(8, bytes.Length)] = (byte)random.Next(256);
        return (bytes, null);
    });

    [Theory, InlineData(8, "*.parquet"), InlineData(9, "*.arrow*"), InlineData(10, "*.feather")]
    public void MangledParquetAndArrow_AreReadOrRefused(int seed, string pattern)
    {
        byte[][] files = [.. ColumnarTests.Names(pattern).Select(ColumnarTests.Saved)];
        Fuzz(seed, random => (Mangle(files[random.Next(files.Length)], random), null));
    }

    [Fact]
    public void MangledFilesThatAreSummed_AreReadOrRefused()
    {
        const string Query = "group=arm&outcomes=revenue,converted,bytes/orders&by=day";
        var (random, tiny) = (new Random(11), Small with { MaxValues = 400 });
        var outcomes = Analyses.Single(analysis => analysis.Route == "outcomes");
        byte[][] files = [.. ColumnarTests.Names("users.*").Where(name => name != "users.csv").Select(ColumnarTests.Saved)];

        Assert.All(files, file => Assert.True(IsRead(outcomes, file, Query, null, tiny)));
        foreach (byte[] file in random.GetItems(files, Rounds)) IsRead(outcomes, Mangle(file, random), Query, null, tiny);
    }

    [Fact]
    public void SoundTables_AreReadOrRefused_WhateverTheQuery() =>
        Fuzz(7, random => (Encoding.UTF8.GetBytes(Pick(Tables, random)), null));

    private static void Fuzz(int seed, Func<Random, (byte[] Body, string? Type)> make)
    {
        var random = new Random(seed);
        int read = 0;
        for (int round = 0; round < Rounds; round++)
        {
            var (body, contentType) = make(random);
            string query = string.Join("&", random.GetItems(Queries, random.Next(7) / 2));
            var previewFault = Record.Exception(() => Preview(body, query, contentType, Small));
            Assert.True(
                previewFault is null or InputException or RefusalException,
                $"tables ?{query} {Show(Encoding.UTF8.GetString(body))}\n{previewFault}");

            read += random.GetItems(Analyses, 2).Count(analysis => IsRead(analysis, body, query, contentType));
        }
        Assert.True(read > 0, "Every input was refused, so little was tried.");
    }

    private static bool IsRead(Analysis analysis, byte[] body, string query, string? contentType, Settings? settings = null)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var fault = Record.Exception(() => Read(analysis.RequestType, body, query, contentType, settings ?? Small).Plan(analysis, Small));
        string input = $"{analysis.Route} ?{query} {Show(Encoding.UTF8.GetString(body))}";

        Assert.True(fault is null or InputException or RefusalException, $"{input}\n{fault}");
        Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < 32 << 20, $"Too much memory for {input}");
        return fault is null;
    }

    // The ends of a Parquet or Arrow file describe it, so many changes go there.
    private static byte[] Mangle(byte[] file, Random random)
    {
        byte[] bytes = [.. file];
        for (int changes = random.Next(4); changes > 0; changes--)
        {
            int depth = random.Next(Math.Min(bytes.Length - 8, random.Next(2) == 0 ? 1000 : int.MaxValue));
            var place = bytes.AsSpan(random.Next(2) == 0 ? 4 + depth : bytes.Length - 5 - depth, 4);
            if (random.Next(4) > 0) place[0] = (byte)random.Next(256);
            else BitConverter.TryWriteBytes(place, random.GetItems([-1, -8, 0, int.MaxValue, int.MinValue, 1 << 27], 1)[0]);
        }
        return random.Next(20) == 0 ? bytes[..random.Next(8, bytes.Length)] : bytes;
    }

    private static byte[] Mangle(string text, Random random)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
        for (int changes = random.Next(1, 5); changes > 0; changes--)
        {
            int at = random.Next(bytes.Count), length = Math.Min(random.Next(6), bytes.Count - at);
            byte[] inserted = random.Next(8) switch
            {
                0 => [(byte)random.Next(256)],
                1 => [.. bytes.Skip(random.Next(bytes.Count)).Take(random.Next(20))],
                _ => Encoding.UTF8.GetBytes(Pick(Pieces, random)),
            };
            bytes.RemoveRange(at, random.Next(2) * length);
            bytes.InsertRange(at, inserted);
        }
        return [.. bytes];
    }

    private static string Pick(string[] items, Random random) => items[random.Next(items.Length)];
}
