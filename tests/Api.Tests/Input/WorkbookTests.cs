using EstimationApi.Analyses.Distributions;
using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Contract;
using EstimationApi.Hosting;
using EstimationApi.Tables;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

public class WorkbookTests
{
    private static readonly string Small = Row("a", "b") + Row(1, 2) + Row(3, 4);

    [Fact]
    public void StoredNumbers_KeepEveryDigitWhateverTheTextCellsUse()
    {
        string rows = Row("A title") + Row() + Row(null, "a", "b") + Row(null, 1.234, "2,5") + Row(null, 0.1 + 0.2, 1.234) +
            Row(null, 987, null);

        var (request, notes) = Read<EffectSizesRequest>(Xlsx(("Data", rows)));

        Assert.Equal("[1.234,0.30000000000000004,987] [2.5,1.234]", Show(request.X, request.Y));
        Assert.Equal(("Data", 3, ""), (notes.Source!.Sheet, notes.Source.HeaderRow, notes.Codes()));
    }

    [Theory]
    [InlineData("", "First", "assumed")]
    [InlineData("sheet=second", "Second", "")]
    [InlineData("sheet=3", "Second", "")]
    public void Sheet_IsChosen(string query, string sheet, string codes)
    {
        var (request, notes) = Read<EffectSizesRequest>(
            Xlsx(("Cover", Row("Pilot study") + Row("Year", 2021)), ("First", Small), ("Second", Small + Row(5, 6))), query);

        Assert.Equal((sheet, codes, sheet == "First" ? 2 : 3), (notes.Source!.Sheet, notes.Codes(), request.X.Length));
    }

    [Fact]
    public void UnknownSheet_ListsTheKnown() => Refused<EffectSizesRequest>(Xlsx(("First", Small)), "sheet=Other", "sheet", "\"First\"");

    [Theory]
    [InlineData("<c s=\"1\"><v>45000</v></c>", "date")]
    [InlineData("<c t=\"b\"><v>1</v></c>", "\"TRUE\"")]
    [InlineData("<c t=\"e\"><v>#DIV/0!</v></c>", "formula")]
    public void CellThatIsNoNumber_IsRefused(string cell, string words) =>
        Refused<EffectSizesRequest>(Xlsx(("Data", Small + Row(5, cell))), "", "row 4, column b", words);

    [Fact]
    public void NotAvailable_IsMissing_AndAFormulaIsItsResult()
    {
        var request = Read<EffectSizesRequest>(
            Xlsx(("Data", Small + Row("<c><f>A2+A3</f><v>4</v></c>", "<c t=\"e\"><v>#N/A</v></c>")))).Request;

        Assert.Equal("[1,3,4] [2,4,null]", Show(request.X, request.Y));
    }

    [Fact]
    public void SmallFileThatUnfoldsHugely_IsTooLarge()
    {
        TooLarge<EffectSizesRequest>(Xlsx(("Data", Small + new string(' ', 2 << 20))), new Settings { MaxBodyMegabytes = 1 });
        TooLarge<EffectSizesRequest>(Xlsx(("Data", Small + string.Concat(Enumerable.Repeat(Row("<c r=\"XFD1\"><v>1</v></c>"), 2000)))), new());
    }

    [Fact]
    public void OldWorkbook_IsRead_AndItsErrorCellsAreReported()
    {
        var (request, notes) = Read<EffectSizesRequest>(SavedWorkbook(), "sheet=Data");
        var broken = Read<EffectSizesRequest>(SavedWorkbook(), "sheet=Broken").Notes;

        Assert.Equal(("[1.5,-2] [4,5.25]", ""), (Show(request.X, request.Y), notes.Codes()));
        Assert.Equal(["B3"], Assert.Single(broken.Source!.Doubts!).Cells);
    }

    [Theory, InlineData("sheet=Fig%091"), InlineData("sheet=Fig_x0009_1")]
    public void EscapedSheetName_IsFoundEitherWay(string query)
    {
        var notes = Read<EffectSizesRequest>(Xlsx(("First", Small), ("Fig_x0009_1", Small)), query).Notes;

        Assert.Equal("Fig\t1", notes.Source!.Sheet);
    }

    [Fact]
    public void Cost_FollowsTheUnzippedSize()
    {
        var random = new Random(1);
        string Rows(int count, Func<double> value) => string.Concat(Enumerable.Range(0, count).Select(_ => Row(value())));
        byte[] ordinary = Xlsx(("Data", Rows(20_000, random.NextDouble)));
        byte[] repetitive = Xlsx(("Data", Rows(200_000, () => 1)));

        Assert.True(repetitive.Length < ordinary.Length / 5);
        Assert.InRange(Workbook.CostOf(ordinary).Bytes, 1e6, 32e6);
        Assert.True(Workbook.CostOf(repetitive).Seconds > 4 * Workbook.CostOf(ordinary).Seconds);
    }

    [Theory]
    [InlineData(false, "xl")]
    [InlineData(true, "xl")]
    [InlineData(false, "other/folder")]
    public void AnyValidWorkbook_IsRead(bool isStrict, string folder)
    {
        var file = new XlsxFile { IsStrict = isStrict, Folder = folder, Columns = "<cols><col min=\"1\" max=\"2\"/></cols>" };

        var request = Read<EffectSizesRequest>(file.With(("Data", Small + "<row r=\"1048576\" ht=\"12\"><c r=\"XFD1048576\"/></row>"))).Request;

        Assert.Equal("[1,3] [2,4]", Show(request.X, request.Y));
    }

    [Fact]
    public void RichText_IsJoined_WithoutItsPhoneticGuide()
    {
        const string Name = "<c t=\"inlineStr\"><is><r><t>体</t></r><r><rPr/><t>重_x0031_</t></r><rPh><t>タイ</t></rPh></is></c>";

        Assert.Equal("体重1", Read<EffectSizesRequest>(Xlsx(("Data", Row(Name, "b") + Row(1, 2) + Row(3, 4)))).Request.XName);
    }

    // The expected texts follow ECMA-376: day 45352 is 1 March 2024, and the 1904 calendar starts 1,462 days later.
    [Theory]
    [InlineData("[Magenta]0.0", "<v>1.25</v>", "", "1.25")]
    [InlineData("0.0 &quot;days&quot;;[Red]\\-0.0\\ \\m", "<v>1.25</v>", "", "1.25")]
    [InlineData("0.0 mm", "<v>2.2999999999999998</v>", "", "2.3")]
    [InlineData("0.00E+00", "<v>1E-3</v>", "", "0.001")]
    [InlineData("yyyy\\-mm\\-dd", "<v>45352</v>", "", "2024-03-01")]
    [InlineData("yyyy\\-mm\\-dd", "<v>43890</v>", "1", "2024-03-01")]
    [InlineData("[$-407]d/m/yy h:mm", "<v>43890.5</v>", "true", "2024-03-01 12:00:00")]
    [InlineData("d/m/yy", "<v>1</v>", "false", "1900-01-01")]
    [InlineData("h:mm AM/PM", "<v>0.33333333333333331</v>", "", "08:00")]
    [InlineData("h:mm:ss", "<v>0.5001736111111111</v>", "1", "12:00:15")]
    [InlineData("mm:ss.0", "<v>9.6527777777777779E-4</v>", "", "83.4 s")]
    [InlineData("[h]:mm", "<v>1.5</v>", "1", "129600 s")]
    [InlineData("mm:ss.0", "<v>45352.25</v>", "", "2024-03-01 06:00:00")]
    [InlineData("d/m/yy", "t=\"d\"><v>2024-03-01</v>", "", "2024-03-01")]
    [InlineData("h:mm", "t=\"d\"><v>08:30:00.000</v>", "", "08:30")]
    [InlineData("mm:ss.0", "t=\"d\"><v>00:01:23.400</v>", "", "83.4 s")]
    [InlineData("[h]:mm", "t=\"d\"><v>PT36H</v>", "", "129600 s")]
    public void NumberFormat_DecidesWhatACellIs(string format, string content, string date1904, string expected)
    {
        var file = new XlsxFile { Format = format, Settings = $"<workbookPr date1904=\"{date1904}\"/>" };
        string cell = $"<c s=\"2\" {(content.StartsWith('<') ? ">" : "")}{content}</c>";

        Assert.Equal(expected, Preview(file.With(("Data", Row("a") + Row(cell))), "", null, new()).Cells[1][0]);
    }

    [Fact]
    public void Durations_AreMeasuredInSeconds()
    {
        static string Lap(double seconds) => FormattableString.Invariant($"<c s=\"2\"><v>{seconds / 86400}</v></c>");
        string rows = Row("a", "b") + Row(Lap(61.5), Lap(70)) + Row(Lap(59.123), Lap(125));

        var request = Read<EffectSizesRequest>(new XlsxFile { Format = "mm:ss.0" }.With(("Data", rows))).Request;

        Assert.Equal("[61.5,59.123] [70,125] 's'", Show(request.X, request.Y, request.ValueLabel));
    }

    /// <summary>Written by xlwt 1.3, with the formats that the first row names. Row 3 and column G are hidden.</summary>
    [Fact]
    public void OldWorkbook_HasTheSameFormatsAndHiddenCells()
    {
        byte[] file = File.ReadAllBytes(Support.Repository.PathTo("tests/Api.Tests/Input/formats.xls"));

        string[][] shown = Preview(file, "hidden=skip", null, new()).Cells;

        Assert.Equal(["1.23456789", "83.4 s", "129600 s", "08:00", "2024-03-01", "5"], shown[1]);
        Assert.All(shown[2], cell => Assert.Equal("", cell));
        Refused<EffectSizesRequest>(file, "x=plain", "hidden", "in F3");
    }

    [Theory]
    [InlineData("<c><f>A4*2</f></c>", "")]
    [InlineData("<c><f>A4*2</f><v></v></c>", "")]
    [InlineData("<c><f>A4*2</f><v>0</v></c>", "<calcPr fullCalcOnLoad=\"1\"/>")]
    public void UncalculatedFormula_IsRefused(string cell, string settings) => Refused<EffectSizesRequest>(
        new XlsxFile { Settings = settings }.With(("Data", Small + Row(5, cell))), "", "row 4, column b", "formula without a result");

    [Fact]
    public void ColumnOfUncalculatedFormulas_IsNotPassedOver_UnlessTheValuesAreNamed()
    {
        const string Formula = "<c><f>1+1</f></c>";
        byte[] file = Xlsx(("Data", Row("a", "b", "c") + Row(1.5, 2, Formula) + Row(3, 4.5, Formula)));

        Refused<EffectSizesRequest>(file, "", "body", "never calculated, in C2 and C3");
        Assert.Equal([1.5, 3], Read<EffectSizesRequest>(file, "x=a&y=b").Request.X);
        Assert.Equal([1.5, 3], Read<EffectSizesRequest>(file, "x=A2:A3&y=B2:B3").Request.X);
    }

    [Fact]
    public void FormulaThatGivesZeroOrNoText_IsItsResult()
    {
        string rows = Small + Row("<c><f>A2-1</f><v>0</v></c>", "<c t=\"str\"><f>\"\"</f><v></v></c>");

        var request = Read<EffectSizesRequest>(Xlsx(("Data", rows))).Request;

        Assert.Equal("[1,3,0] [2,4]", Show(request.X, request.Y));
    }

    [Theory]
    [InlineData("hidden=skip", "[5,7] [8,9]")]
    [InlineData("hidden=include", "[5,95,7] [8,9]")]
    [InlineData("x=B4:B5&y=B6:B6", "[7,8] [9]")]
    public void HiddenRow_IsReadAsTheCallerSays(string query, string expected)
    {
        var (request, notes) = Read<EffectSizesRequest>(WithHiddenRow(), query);

        Assert.Equal((expected, ""), (Show(request.X, request.Y), notes.Codes()));
    }

    [Theory, InlineData(""), InlineData("x=B2:B4&y=B5:B6")]
    public void HiddenRow_IsRefusedWithBothQueries(string query)
    {
        var doubt = Assert.Single(Assert.Throws<DoubtException>(() => Read<EffectSizesRequest>(WithHiddenRow(), query)).Doubts);

        Assert.Equal(["B3"], doubt.Cells);
        Assert.Equal(["hidden=skip", "hidden=include"], doubt.Queries);
    }

    [Fact]
    public void HiddenColumn_MattersOnlyIfItIsReadUnasked()
    {
        var file = new XlsxFile { Columns = "<cols><col min=\"2\" max=\"2\" width=\"9\" hidden=\"true\"/></cols>" };
        byte[] bytes = file.With(("Data", Row("a", "b", "c") + Row(1.5, 2, 7) + Row(3, 4.5, 1.5)));

        Refused<DistributionsRequest>(bytes, "", "hidden", "B2 and B3");
        Assert.Equal([7, 1.5], Read<EffectSizesRequest>(bytes, "hidden=skip").Request.Y!);
        Assert.Equal([7, 1.5], Read<EffectSizesRequest>(bytes, "x=a&y=c").Request.Y!);
        Assert.Equal([2, 4.5], Read<EffectSizesRequest>(bytes, "x=a&y=b").Request.Y!);
    }

    [Fact]
    public void OtherFile_IsRefusedWithTheWayOut()
    {
        Refused<EffectSizesRequest>(Xlsx(("Data", Small))[..200], "", "body", "damaged");
        Refused<EffectSizesRequest>((byte[])[0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1], "", "body", "Save it as xlsx");
    }

    private static byte[] WithHiddenRow() => Xlsx(("Data",
        Row("group", "value") + Row("a", 5) + Row("a", 95).Replace("<row>", "<row hidden=\"1\">") + Row("a", 7) + Row("b", 8) + Row("b", 9)));
}
