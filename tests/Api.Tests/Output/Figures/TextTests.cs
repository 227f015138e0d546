using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Tests.Output.Figures;

public class TextTests
{
    /// <summary>Each letter's place in the text, from left to right, by FriBiDi 1.0.8's fribidi_log2vis.</summary>
    [Theory]
    [InlineData("تأثير 10 mg على", "14 13 12 11 9 10 8 6 7 5 4 3 2 1 0")]
    [InlineData("الوزن (كغ)", "9 8 7 6 5 4 3 2 1 0")]
    [InlineData("אב (n = 12)", "10 4 5 6 7 8 9 3 2 1 0")]
    [InlineData("a minus אב 2", "0 1 2 3 4 5 6 7 11 10 9 8")]
    [InlineData("אב 1.5% ג", "8 7 3 4 5 6 2 1 0")]
    [InlineData("אב −3,000 ג", "10 9 4 5 6 7 8 3 2 1 0")]
    [InlineData("عل 5% و 1-2", "10 9 8 7 6 5 4 3 2 1 0")]
    [InlineData("x (אב) y", "0 1 2 4 3 5 6 7")]
    [InlineData("אב [x (ג)] 7", "11 10 9 8 7 6 5 4 3 2 1 0")]
    [InlineData("dose אב (10) x", "0 1 2 3 4 11 9 10 8 7 6 5 12 13")]
    public void MixedDirections_AreInUnicodesOrder(string text, string places)
    {
        string[] letters = [.. Lettering.Letters(text)];
        int[] levels = Directions.Levels(letters, Directions.StartsOnTheRight([text]));
        int[] order = [.. Enumerable.Range(0, letters.Length)];

        Directions.Reorder(order.AsSpan(), place => levels[place]);

        Assert.Equal(places, string.Join(' ', order));
    }

    [Fact]
    public void HebrewLine_HasItsFirstWordOnTheRight()
    {
        var line = new TextLine(default).Stack(["מינון 10 ליום"]).Single();

        Assert.Equal(["ליום", "10", "מינון"], Typesetter.Runs(line).Select(run => run.Text.Trim()).Where(word => word != ""));
    }

    [Fact]
    public void CombiningDot_LiesOverTheMiddleOfItsLetter()
    {
        const int Size = 100;
        var line = new TextLine(new(0, Size), Size).Stack(["V̇"]).Single();
        using var image = new SKBitmap(2 * Size, Size);
        using var canvas = new SKCanvas(image);
        canvas.Clear();

        Typesetter.Draw(line, canvas);

        // A capital is 69% of the font size high.
        var overLetter = from x in Enumerable.Range(0, image.Width)
                         from y in Enumerable.Range(0, Size - 71)
                         where image.GetPixel(x, y).Alpha > 0
                         select x;
        Assert.Equal(line.Width / 2, overLetter.Average(), tolerance: 4);
    }

    [Theory]
    [InlineData("Doxorubicin 100 nM for 6 hours", 95, "Doxorubicin|100 nM for 6|hours")]
    [InlineData("Median 30.3 [18.1, 43.3]", 110, "Median|30.3 [18.1, 43.3]")]
    [InlineData("treated n = 12", 60, "treated|n = 12"), InlineData("placebo-controlled", 60, "placebo-|controlled")]
    public void Lines_BreakWhereAReaderWould(string text, float room, string lines) =>
        Assert.Equal(lines.Split('|'), new LineBreaker(room).Break(text));
}
