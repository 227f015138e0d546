using EstimationApi.Output.Csv;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output;

public class FormulaTests
{
    [Theory]
    [InlineData("a;=1+1;", "a;'=1+1;")]
    [InlineData("a\t@b", "a\t'@b")]
    [InlineData("a\n=1", "a\n'=1")]
    [InlineData("=a; \"+b", "'=a;' \"+b")]
    [InlineData("low; high", "low; high")]
    [InlineData("a-b=c", "a-b=c")]
    [InlineData("-1e-5", "-1e-5")]
    public void Label_GetsAnApostropheWhereAFormulaWouldBegin(string label, string written) =>
        Assert.Equal(written, Formulas.Defuse(label));

    [Fact]
    public async Task NoLabel_IsAFormulaToAReaderOfSemicolonsOrTabs()
    {
        var random = new Random(3);
        string Label(int i) => $"{i}{new string(random.GetItems(";\t\r\n\" ,=+-@a".AsSpan(), 8))}";
        var groups = Enumerable.Range(0, 150).Select(i => new { name = Label(i), values = new[] { 1, 2, 4 } });

        var response = await Service.Client.Post("/v1/group-means?format=csv", new { groups });

        string text = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        var cells = text.Split(';', '\t', '\r', '\n').Select(cell => cell.TrimStart(' ', '"'));
        Assert.All(cells, cell => Assert.DoesNotMatch("^[=+@-]", cell));
    }
}
