using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Hosting;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>One small table, as people and programs really save it.</summary>
public class SavedFileTests
{
    private const string Clean = "[1.5,-2,1234.5] [4,5.25,6]";

    [Theory]
    [InlineData("a,b\n1.5,4\n-2,5.25\n1234.5,6\n")]
    [InlineData("\uFEFFa,b\r\n1.5,4\r\n-2,5.25\r\n1234.5,6")]
    [InlineData("a,b\r1.5,4\r-2,5.25\n1234.5,6\r\n\r\n")]
    [InlineData("a\tb\n1.5\t4\n−2\t5.25\n1,234.5\t6\n")]
    [InlineData("a;b\n1,5;4\n-2;5,25\n1.234,5;6\n")]
    [InlineData("a;b\n1,5;4\n-2;5,25\n1\u00A0234,5;6\n")]
    [InlineData("a;b\n1.5;4\n-2;5.25\n1'234.5;6\n")]
    [InlineData("a,b\n\"1,5\",4\n-2,\"5,25\"\n\"1234,5\",6\n")]
    [InlineData("sep=;\na;b\n1.5;4\n-2;5.25\n1234.5;6\n")]
    [InlineData("\"a\", \"b\" \n \"1.5\" , 4\n-2,\" 5.25\"\n\"1,234.5\",+6\n")]
    [InlineData("a,b\n15e-1,４\n-2.0,5.25\n1.2345E+03,6.\n")]
    [InlineData("Pilot study\na,b\n1.5,4\n-2,5.25\n1234.5,6\n")]
    [InlineData("Pilot study, 2021, second run\n\na,b\n1.5,4\n-2,5.25\n1234.5,6\n")]
    [InlineData("Pilot study;\n;\na;b\n1,5;4\n-2;5,25\n1234,5;6\n")]
    [InlineData("# made by a script\n# a,b\n1.5,4\n-2,5.25\n1234.5,6\n")]
    [InlineData("\n,,,,\n,a,,b,\n,1.5,,4,\n  \n,-2,,5.25,\n,1234.5,,6,\n,,,,\n")]
    [InlineData("\"\",\"a\",\"b\"\n\"1\",1.5,4\n\"2\",-2,5.25\n\"7\",1234.5,6\n")]
    [InlineData("Unnamed: 0,a,b\n0,1.5,4\n1,-2,5.25\n2,1234.5,6\n")]
    [InlineData("\"a\" \"b\"\n\"1\" 1.5 4\n\"2\" -2 5.25\n\"3\" 1234.5 6\n")]
    [InlineData("a\tb\n1\t1.5\t4\n2\t-2\t5.25\n3\t1234.5\t6\n")]
    [InlineData("     a     b\n   1.5  4.00\n  -2.0  5.25\n1234.5  6.00\n")]
    [InlineData("Subject ID,a,b,notes\n101,1.5,4,\n107,-2,5.25,5\" nail; bent\n103,1234.5,6,\"two\nlines\"\n")]
    [InlineData("```\n| a | b |\n|---|--:|\n| 1.5 | 4 |\n| -2 | 5.25 |\n| 1234.5 | 6 |\n```")]
    public void SavedForm_GivesTheCleanTable(string text)
    {
        var (request, notes) = Read<EffectSizesRequest>(text, "paired=false");

        Assert.Equal(Clean + " 'a' 'b'", Show(request.X, request.Y, request.XName, request.YName));
        Assert.Empty(notes.Warnings);
    }

    [Theory]
    [InlineData("id,a,b\n1,1.5,4\n2,-2,5.25\n3,1234.5,6\nTotal,1234,15.25\n")]
    [InlineData(",a,b\n,1.5,4\n,-2,5.25\n,1234.5,6\n\nMean,411.3,5.08\nSD,713,1\n")]
    [InlineData("a,b\n(cm),(cm)\n1.5,4\n-2,5.25\n1234.5,6\n")]
    [InlineData("id,a,b\n-,mg/dl,kg\n1,1.5,4\n2,-2,5.25\n3,1234.5,6\n")]
    [InlineData("a,b\n1.5,4\n-2,5.25\n1234.5,6\n\nSource: the second notebook\n")]
    [InlineData("Details,Values,More\nid,a,b\n1,1.5,4\n2,-2,5.25\n3,1234.5,6\n")]
    [InlineData("Pilot study, second run\na,b\n1.5,4\n-2,5.25\n1234.5,6\n")]
    public void RowThatIsNotData_IsSkippedWithAWarning(string text)
    {
        var (request, notes) = Read<EffectSizesRequest>(text, "paired=false");

        Assert.Equal(Clean, Show(request.X, request.Y));
        Assert.Equal("skippedRows", notes.Codes());
    }

    [Theory]
    [InlineData("1.5,4\n-2,5.25\n1234.5,6\n", "", "[1.5,-2,1234.5] [4,5.25,6]")]
    [InlineData("1,2,3\n4,5,6\n", "x=3&y=column 1", "[3,6] [1,4]")]
    [InlineData("a,b\n1,NA\nNaN,2\n#N/A,\n,3\n4,.\n5,\n6", "", "[1,null,null,null,4,5,6] [null,2,null,3,null]")]
    [InlineData("Before,After\n1,2\n3,4\n", "x=AFTER&y=before", "[2,4] [1,3]")]
    [InlineData("y,x\n1,2\n3,4\n", "", "[2,4] [1,3]")]
    [InlineData("a,b,,\n1,2,,\n3,4,sum,9\n5,9,,\n", "", "[1,3,5] [2,4,9]")]
    [InlineData("dose,v\n10 mg,1\n10 mg,2\n20 mg,4\n20 mg,6\n", "", "[1,2] [4,6]")]
    [InlineData("Na,K\n1,2\n3,4\n", "", "[1,3] [2,4]")]
    [InlineData("[Na],[K]\n1,2\n3,4\n", "", "[1,3] [2,4]")]
    [InlineData("patient,control\n12,2\n31,4\n", "", "[12,31] [2,4]")]
    [InlineData("subject,0,10\nS1,1,2\nS2,3,4\n", "paired=true", "[1,3] [2,4]")]
    [InlineData(",0,1\n0,1.5,2\n1,3,4\n", "", "[1.5,3] [2,4]")]
    [InlineData("2019,2020\n1.5,2.5\n3.5,4.5\n5.5,6.5\n", "headerRow=1", "[1.5,3.5,5.5] [2.5,4.5,6.5]")]
    [InlineData("a,b\n1.234,2.345\n3.456,4\n", "", "[1.234,3.456] [2.345,4]")]
    [InlineData("a\tb\n1,234\t2.5\n3,456\t4\n", "", "[1234,3456] [2.5,4]")]
    [InlineData("a\tb\n1,234\t2,5\n3,456\t4\n", "", "[1.234,3.456] [2.5,4]")]
    [InlineData("a\tb\n1,234\t2\n3,456\t4\n", "decimal=point", "[1234,3456] [2,4]")]
    [InlineData("a\tb\n1,234\t2\n3,456\t4\n", "decimal=,", "[1.234,3.456] [2,4]")]
    [InlineData("a;b\n1,5;2,5\n3,5\n4,5\n5,5\n", "", "[1.5,3.5,4.5,5.5] [2.5]")]
    [InlineData("weight\n1,5\n2\n3,25\n", "", "[1.5,2,3.25] null")]
    [InlineData("body weight\n1.5\n2\n", "", "[1.5,2] null")]
    [InlineData("1,5\n2,3\n", "decimal=comma", "[1.5,2.3] null")]
    [InlineData("1,5\n2,3\n", "delimiter=comma", "[1,2] [5,3]")]
    public void Table_IsReadAs(string text, string query, string expected)
    {
        var (request, notes) = Read<EffectSizesRequest>(text, query);

        Assert.Equal(expected, Show(request.X, request.Y));
        Assert.Empty(notes.Warnings);
    }

    [Theory]
    [InlineData("a,b\n\"1,234\",2\n\"3,456\",4\n", "row 2, column a", "decimal=point")]
    [InlineData("a;b\n1.234;2\n3.456;4\n", "row 2, column a", "decimal=comma")]
    [InlineData("a\tb\n987\t2\n3.456\t4\n", "row 3, column a", "3.456 or 3456")]
    [InlineData("a;b\n1.5;2\n2.5;3\n3,5;4\n", "row 4, column a", "decimal point")]
    [InlineData("1,5\n2,3\n", "delimiter", "delimiter=none")]
    [InlineData("Weight, kg\n1,5\n2,3\n", "delimiter", "delimiter=none")]
    [InlineData("a,b\n1,5,2\n3,4\n", "row 2", "quotes")]
    [InlineData("id,value\n1,5,3\n2,6,1\n", "row 2", "quotes")]
    [InlineData("a b\n1 2\n  3\n4 5\n", "row 3", "Write NA")]
    [InlineData("a,b,note\n1,2,\"open\n3,4,x\n5,6,y\n", "row 2", "quote")]
    [InlineData("a,b\n1,2\n\n3,oops\n5,6\n", "row 4, column b", "\"oops\" is not a number")]
    [InlineData("a,b\n1,2\nthree,four\n5,6\n7,8\n", "row 3, column a", "\"three\"")]
    [InlineData("a,b\none,two\n3,4\n5,6\n", "row 2, column a", "headerRow=2")]
    [InlineData("group,value\nA,oops\nA,1\nB,2\nB,3\n", "row 2, column value", "\"oops\"")]
    [InlineData("a,b\n1,2 kg\n3,4 kg\n5,6 kg\n", "row 2, column b", "without units")]
    [InlineData("a,b\n1,2\n3,<0.1\n", "row 3, column b", "number alone")]
    [InlineData("a,b\n1,2\n3,#DIV/0!\n", "row 3, column b", "formula")]
    [InlineData("a,b\n1,2\n3,(4.5)\n", "row 3, column b", "minus sign")]
    [InlineData("a,b\n1,2\n3,Inf\n", "row 3, column b", "\"Inf\"")]
    [InlineData("a,b\n1,2\n3,1e999\n", "row 3, column b", "1e300")]
    [InlineData("a;b\n1;2\n3;1,23,4\n", "row 3, column b", "not a number")]
    [InlineData("a,b\n1,\n3,\n", "column b", "no values")]
    [InlineData("a,a\n1,2\n3,4\n", "row 1", "More than one")]
    [InlineData("2019,2020\n1.5,2.5\n3.5,4.5\n5.5,6.5\n", "headerRow", "headerRow=1")]
    [InlineData("1.5,oops\n2.5,3\n4.5,5\n", "headerRow", "headerRow=0")]
    [InlineData("a,b\n", "body", "no rows")]
    [InlineData(",,\n,,\n", "body", "empty")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005", "body", "not text")]
    public void DoubtOrFault_IsRefusedAtItsPlace(string text, string place, string words) =>
        Refused<EffectSizesRequest>(text, "", place, words);

    [Theory]
    [InlineData("a\tb\n1.234\t2.345\n3.456\t4.567\n", "decimal=comma")]
    [InlineData("id,before,after\n1,2,3\n2,4,6\n", "paired=true")]
    [InlineData("a,b\nx,2\ny,4\nz,5\n", "single sample")]
    public void LikelyReading_ComesWithAWarning(string text, string words) =>
        Assert.Contains(words, Assert.Single(Read<EffectSizesRequest>(text).Notes.Warnings).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("a,b,note\n1,2,x\n3,4,\"\n5,6,y\n7,8,\"\n9,1,z\n", "row 3")]
    [InlineData("a,b,note\n1,2,x\n3,4,\"\n5,6,\"\n7,8,z\n", "row 3")]
    [InlineData("g\ta\tb\nx\t1\t2\n\"\t3\t4\n\"\t5\t6\ny\t7\t8\n", "row 3")]
    [InlineData("site,g,v\nN,x,1\n\",\",2\nN,y,3\nN,y,4\n", "row 3")]
    [InlineData("g,v\nx,1\nx,2\ny,3\ny,5\n\",4\n", "row 6")]
    [InlineData("size,a,b,note\n4\",1,2,x\n5\",3,4,\"open\n6,5,6,y\n7,7,8,z\n", "row 3")]
    public void LoneQuotes_DoNotSwallowCells(string text, string place) => Refused<EffectSizesRequest>(text, "", place, "quote");

    [Fact]
    public void NoteOfSeveralLines_MayHoldCommasAndNumbers()
    {
        var request = Read<EffectSizesRequest>("a,b,note\n1,2,\"weighed on days\n1, 2, 3, 4\nlate, wet, cold\"\n3,4,\n").Request;

        Assert.Equal("[1,3] [2,4]", Show(request.X, request.Y));
    }

    [Theory]
    [InlineData("weight group|4.2 ctl|5.1 ctl|6.3 drug|7 drug", "", "ctl: 4.2 5.1; drug: 6.3 7")]
    [InlineData("arm  weight note|A  4.2  ok|A  5.1  late|B  6.3  ok|B  7  wet", "value=weight&group=arm", "A: 4.2 5.1; B: 6.3 7")]
    [InlineData("body weight|4.2 kg|5.1 kg|6.3 kg", "", "body weight: 4.2 5.1 6.3")]
    public void SpacedRows_MayEndInWords(string table, string query, string groups) =>
        Assert.Equal(groups, GroupsOf(table, query).Groups);

    [Fact]
    public void Multipart_GivesItsFileAndItsOptions()
    {
        const string Form = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"d.csv\"\r\n\r\na,b\n1,2\n3,4\r\n" +
            "--b\r\nContent-Disposition: form-data; name=\"paired\"\r\n\r\ntrue\r\n--b--\r\n";

        var request = Read<EffectSizesRequest>(Form, "x=b&y=a", "multipart/form-data; boundary=b").Request;

        Assert.Equal("[2,4] [1,3] true", Show(request.X, request.Y, request.Paired));
    }

    [Fact]
    public void AnyTable_ReadsBackExactly_InAnyDialect()
    {
        var random = new Random(1);
        foreach (var (delimiter, mark, newLine) in new[] { (",", ".", "\n"), (";", ",", "\r\n"), ("\t", ",", "\r"), (" ", ".", "\n") })
        {
            double[] x = [.. Enumerable.Range(0, 5000).Select(_ => Math.Round(random.NextDouble() * 4000 - 2000, random.Next(8)))];
            double[] y = [.. x.Select(_ => Math.Exp(random.NextDouble() * 80 - 40))];
            var rows = x.Zip(y, (a, b) => FormattableString.Invariant($"{a}{delimiter}{b}").Replace(".", mark, StringComparison.Ordinal));

            var request = Read<EffectSizesRequest>(string.Join(newLine, rows.Prepend($"a{delimiter}b"))).Request;

            Assert.Equal(x, request.X);
            Assert.Equal(y, request.Y);
        }
    }

    [Fact]
    public void Limits_Hold()
    {
        var small = new Settings { MaxValues = 10 };
        string Rows(int count) => "a,b\n" + string.Concat(Enumerable.Repeat("1.5,2\n", count));

        Assert.Equal(5, Read<EffectSizesRequest>(Rows(5), settings: small).Request.X.Length);
        TooLarge<EffectSizesRequest>(Rows(6), small);
        TooLarge<EffectSizesRequest>(Rows(2) + new string('\n', 100), small);
        TooLarge<EffectSizesRequest>(Rows(2) + new string(',', 20_000), new());
        Refused<EffectSizesRequest>(Rows(2) + new string('7', 5 << 20), "", "row 4", "1 MB");
    }
}
