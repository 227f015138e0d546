using System.Globalization;
using System.Text;
using EstimationApi.Analyses.Distributions;
using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Hosting;
using EstimationApi.Pipeline;
using EstimationApi.Tables;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>What other programs export. A bar stands for a line break.</summary>
public class FormTests
{
    private const string Qualtrics =
        "StartDate,Q1,Q2|Start Date,Which one?,How clear?|" +
        "\"{\"\"ImportId\"\":\"\"startDate\"\"}\",\"{\"\"ImportId\"\":\"\"QID1\"\"}\",\"{\"\"ImportId\"\":\"\"QID2\"\"}\"|" +
        "2025-01-01,old,3|2025-01-02,old,1|2025-01-03,new,5|2025-01-04,new,4";

    [Theory]
    [InlineData(Qualtrics, "old: 3 1; new: 5 4", "")]
    [InlineData("a\tb|3.5\t8|31.0*\t6|1.5\t7", "a: 3.5 NaN 1.5; b: 8 6 7", "assumed")]
    [InlineData("# of mice,b|3,8|1,6", "# of mice: 3 1; b: 8 6", "")]
    [InlineData("group,v|1,3.5|1,1|2,8|2,6|.,9|.,7", "1: 3.5 1; 2: 8 6", "missingValues")]
    [InlineData(",Glucose,|Time (min),0,30|m1,3.5,8|m2,1,6|m3,2,7", "0: 3.5 1 2; 30: 8 6 7", "")]
    [InlineData("Mouse #,a,b|1,3,8|2,1,6", "a: 3 1; b: 8 6", "")]
    [InlineData("a,b|TRUE,false|FALSE,True|TRUE,true", "a: 1 0 1; b: 0 1 1", "")]
    [InlineData("""[{"g":"a","v":3},{"v":1,"g":"a"},{"g":"b","v":8},{"g":"b","v":null},{"g":"b"}]""", "a: 3 1; b: 8 NaN NaN", "")]
    [InlineData("""{"a":3,"b":8}|{"a":1.234,"b":NaN}|{"a":2,"b":"7"}""", "a: 3 1.234 2; b: 8 NaN 7", "")]
    public void Export_IsReadWithoutHelp(string table, string expected, string codes)
    {
        var (groups, notes) = GroupsOf(table, "paired=false");

        Assert.Equal((expected, codes), (groups, notes.Codes()));
    }

    [Theory]
    [InlineData("a,b|45%,52 %|41.5%,58%", "[45,41.5] [52,58] '%'")]
    [InlineData("a;b|$1,200.50;$3|-$4;$5", "[1200.5,-4] [3,5] '$'")]
    [InlineData("g;mass|a;1,5 kg|a;2 kg|b;3 kg|b;4,25 kg", "[1.5,2] [3,4.25] 'mass (kg)'")]
    public void SharedUnit_GoesToTheAxis(string table, string expected)
    {
        var request = Read<EffectSizesRequest>(table.Replace('|', '\n')).Request;

        Assert.Equal(expected, Show(request.X, request.Y, request.ValueLabel));
    }

    [Fact]
    public void MixedUnits_AreRefused() =>
        Refused<EffectSizesRequest>("a\n1 kg\n2 kg\n300 g\n", "", "row 2, column a", "without units");

    [Fact]
    public void JsonRequest_TakesWhatRAndPythonWrite()
    {
        var request = Read<DistributionsRequest>("""{"groups":{"a":[1,2],"b":[3,null]},"paired":[true],"title":["T"]}""").Request;

        Assert.Equal("[{'name':'a','values':[1,2]},{'name':'b','values':[3,null]}] true 'T'", Show(request.Groups, request.Paired, request.Title));
        Refused<EffectSizesRequest>("""{"x":[1,2,-Infinity]}""", "", "x[2]", "between");
        Refused<EffectSizesRequest>("""{"x":[1,2],"paired":[true,false]}""", "", "paired", "true or false");
        Refused<EffectSizesRequest>("""{"a":[1,2],"b":[3,4]}""", "", "a", "Unknown field");
    }

    [Fact]
    public void PlainNumbers_AreReadAsTheFrameworkReadsThem()
    {
        var random = new Random(1);
        string Digits(int most) => string.Concat(random.GetItems<char>("0123456789", random.Next(1, most)));
        for (int round = 0; round < 20_000; round++)
        {
            string text = $"{(round % 2 == 0 ? "-" : "")}{Digits(10)}{(round % 3 == 0 ? "" : "." + Digits(12))}";

            Assert.True(PlainNumbers.TryParse(Encoding.UTF8.GetBytes(text), '.', out double number));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), number);
        }
        Assert.False(PlainNumbers.TryParse("1.2.3"u8, '.', out _));
    }

    [Fact]
    public void UnquotedText_IsSplitAsTheParserSplitsIt()
    {
        var random = new Random(1);
        string[] pieces = [",", ",", "\n", "\r\n", "\r", " ", "1", "2.5", "word", "é", "\t"];
        for (int round = 0; round < 500; round++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(60)));

            Assert.Equal(CellsOf("\"a\"," + text), CellsOf("a," + text));
        }

        static string CellsOf(string text) =>
            Show([Preview(Encoding.UTF8.GetBytes(text), "delimiter=comma", contentType: null, new()).Cells]);
    }

    [Fact]
    public void LabelsThatFirstAppearLate_KeepTheirOrder()
    {
        string early = string.Concat(Enumerable.Repeat("|abc,1", 10_000));

        var ranges = GroupsOf($"group,v{early}|axc,2|z,3|abc,4|axc,6").Notes.Source!.Ranges!;

        Assert.Equal("['abc','axc','z'] [10001,2,1]", Show(ranges.Select(one => one.Name), ranges.Select(one => one.N)));
    }

    [Fact]
    public void Reading_StopsWhenTheCallerHasLeft()
    {
        byte[][] files = ["a,b\n1,2\n3,4"u8.ToArray(), """[{"a":1}]"""u8.ToArray(), Xlsx(("Data", Row(1, 2))), SavedWorkbook()];
        var left = new EstimationApi.Workers.SerialCompute(new CancellationToken(canceled: true));

        foreach (byte[] file in files)
        {
            Assert.ThrowsAny<OperationCanceledException>(() =>
                new RequestReader(new Settings()).Read(typeof(EffectSizesRequest), UploadOf(file, ""), left));
        }
    }
}
