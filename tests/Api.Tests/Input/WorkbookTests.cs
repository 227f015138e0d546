using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Hosting;
using EstimationApi.Input.Tables;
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
        TooLarge<EffectSizesRequest>(Xlsx(("Data", Small + "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>")), new());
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

    [Fact]
    public void OtherFile_IsRefusedWithTheWayOut()
    {
        Refused<EffectSizesRequest>(Xlsx(("Data", Small))[..200], "", "body", "damaged");
        Refused<EffectSizesRequest>((byte[])[0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1], "", "body", "Save it as xlsx");
    }
}
