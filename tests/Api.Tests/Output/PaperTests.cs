using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Tests.Analyses;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output;

/// <summary>The methods paragraph and the HTML report.</summary>
public class PaperTests
{
    private const string Even = """ "x": [4, 5, 6, 7, 8, 5, 6, 7], "y": [1, 2, 3, 4, 5, 2, 3, 4] """;
    private const string Skewed = """ "x": [1, 1.2, 1.1, 1.5, 2, 2.2, 3, 9, 30, 1.3, 1.4, 1.6], "y": [1, 2, 1.5, 1.2, 1.1, 1.7, 1.3, 4] """;
    private const string Three = """ "groups": {"a": [1, 2, 3, 4], "b": [2, 3, 4, 5], "c": [4, 5, 6, 7]} """;
    private const string Two = $$""" "outcomes": [{"name": "a", {{Even}} }, {"name": "b", {{Even}} }] """;

    private static readonly HttpClient Client = Service.Client;

    public static TheoryData<string> Routes => [.. Analysis.All.Select(analysis => analysis.Route)];

    [Theory]
    [InlineData("effect-sizes", Even, "mean difference. The 95% confidence intervals came from Welch's t (Welch 1947,", "skewed")]
    [InlineData("effect-sizes", Skewed, "It used Hall's skew-adjusted t where the data were skewed.", "Welch")]
    [InlineData("effect-sizes", Even + """, "interval": "robust" """, "We asked for robust intervals", "were skewed")]
    [InlineData("effect-sizes", Skewed + """, "textbook": true""", "Caution: with skewed data", "default")]
    [InlineData("effect-sizes", Even + """, "variance": "equal", "alpha": 0.1""", "90% confidence intervals came from Student's t", "default")]
    [InlineData("effect-sizes", Even + """, "interval": "bca", "resamples": 2000, "seed": 7""", "2,000 resamples and seed 7.", "default")]
    [InlineData("shift-function", Even + """, "interval": "none" """, "Harrell and Davis 1982", "Intervals")]
    [InlineData("contrasts", Three, "Neither intervals nor p-values were adjusted for the 2 comparisons.", "Bonferroni")]
    [InlineData("contrasts", Three + """, "allPairs": true, "simultaneous": true""", "all 3 comparisons by Bonferroni's", "Neither")]
    [InlineData("outcomes", Two, "p-values were adjusted by Holm's method (Holm 1979,", "simultaneous")]
    [InlineData("outcomes", Two + """, "adjustment": "fdr" """, "Benjamini and Hochberg 1995", "Holm")]
    public async Task Methods_SayWhatWasDone(string route, string fields, string said, string unsaid)
    {
        string methods = (string)(await Client.Answer($"/v1/{route}", $"{{{fields}}}"))["methods"]!;

        Assert.Contains(said, methods, StringComparison.Ordinal);
        Assert.DoesNotContain(unsaid, methods, StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(Question.Names), MemberType = typeof(Question))]
    public async Task EveryQuestion_HasMethodsInWords_AndAReport(string name)
    {
        var question = Question.All[name];
        var request = question.Request(
            [.. Enumerable.Range(0, 30).Select(i => (double?)(1 + i * i % 17))],
            [.. Enumerable.Range(0, 30).Select(i => (double?)(2 + i * 7 % 11))]);

        var answer = await Client.Answer(question.Path, request);

        string methods = (string)answer["methods"]!;
        Assert.DoesNotMatch(@"\b[a-z]+[A-Z]|  |\.\.|the exact method", methods);
        Assert.Matches(@"\. The analysis was run in Estimation API \d+\.\d+\.\d+", methods);
        Assert.Equal(answer["seed"] is not null, methods.Contains("seed", StringComparison.Ordinal));
        Assert.Contains(methods, WebUtility.HtmlDecode(await Report($"{question.Path}?format=html&dpi=48", request)), StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(Routes))]
    public async Task Report_HoldsTheAnswer_AndIsTheSameFromAJob(string route)
    {
        var analysis = Analysis.All.Single(one => one.Route == route);
        var answer = await Client.Answer($"/v1/{route}", analysis.Example);

        string report = await Report($"/v1/{route}?format=html&dpi=48", analysis.Example);

        Assert.Contains((string)answer["summary"]!, WebUtility.HtmlDecode(report), StringComparison.Ordinal);
        Assert.Contains((string)answer["methods"]!, WebUtility.HtmlDecode(report), StringComparison.Ordinal);
        Assert.Contains("<td", report, StringComparison.Ordinal);
        Assert.Equal(analysis.HasPlot, report.Contains("src=\"data:image/png;base64,iVBOR", StringComparison.Ordinal));
        var job = await Client.Ended(await Client.Submit(analysis.Example, route));
        Assert.Equal(report, await Client.GetStringAsync($"{job["resultUrl"]}?format=html&dpi=48"));
    }

    /// <summary>R's t.test on its sleep data, paired, gives 1.58 [0.7001, 2.4599] and p = 0.002833.</summary>
    [Fact]
    public async Task Table_HasTheRoundedEstimate()
    {
        const string Sleep = """
            {"x": [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4], "y": [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2],
             "paired": true, "textbook": true, "includePlot": false}
            """;

        string report = await Report("/v1/effect-sizes?format=html", Sleep);

        Assert.Equal(["Effect", "Estimate", "95% CI", "Method", "Standard error", "p"], CellsIn(report, "th"));
        Assert.Equal(["mean difference", "1.58", "[0.70, 2.46]", "formula", "0.3890", "0.003"], CellsIn(report, "td"));
        Assert.DoesNotContain("<img", report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Report_KeepsTextAsText_AndForbidsScriptsAndRequests()
    {
        const string Label = "'><script>alert(1)</script>";
        string table = $"{Label}a,{Label}b\n1,2\n2,4\n3,5\n4,9\nNA,3\n";
        string title = Uri.EscapeDataString($"\"</title>{Label}");

        var response = await Client.PostAsync($"/v1/contrasts?format=html&title={title}&valueLabel={title}", new StringContent(table));

        string report = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, report);
        Assert.DoesNotContain("<script", report, StringComparison.Ordinal);
        Assert.Contains($"{Label}a", CellsIn(report, "td"));
        Assert.Contains("<h2>Warnings</h2>", report, StringComparison.Ordinal);
        Assert.Contains("<h2>What was read from the file</h2>", report, StringComparison.Ordinal);

        string style = Regex.Match(report, "<style>(.*)</style>").Groups[1].Value;
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(style)));
        string policy = response.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith($"default-src 'none'; style-src 'sha256-{hash}'; img-src data:;", policy, StringComparison.Ordinal);
        Assert.Contains(policy, report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task LongTable_IsCut_AndSaysSo()
    {
        var outcomes = Enumerable.Range(0, 1200).Select(i => JsonNode.Parse($$"""{"name": "gene {{i}}", {{Even}} }"""));

        string report = await Report("/v1/outcomes?format=html", new { outcomes, includePlot = false });

        Assert.Contains("the first 1,000 of 1,200 rows", report, StringComparison.Ordinal);
        Assert.Contains("gene 999", CellsIn(report, "td"));
        Assert.DoesNotContain("gene 1000", CellsIn(report, "td"));
    }

    private static string[] CellsIn(string report, string tag) =>
        [.. Regex.Matches(report, $"<{tag} [^>]*>([^<]*)</{tag}>").Select(cell => WebUtility.HtmlDecode(cell.Groups[1].Value))];

    private static async Task<string> Report(string path, object request)
    {
        var response = await Client.Post(path, request);
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, text);
        return text;
    }
}
