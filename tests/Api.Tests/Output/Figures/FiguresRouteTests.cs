using System.Net;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using EstimationApi.Contract;
using EstimationApi.Tests.Analyses;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output.Figures;

public class FiguresRouteTests
{
    private const string Markup = "</text><script>alert(1)</script>";

    private static readonly HttpClient Client = Service.Client;

    private static readonly Analysis[] Plotted = [.. Analysis.All.Where(analysis => analysis.HasPlot)];

    public static TheoryData<string> Routes => [.. Plotted.Select(analysis => analysis.Route)];

    [Theory, MemberData(nameof(Routes))]
    public async Task OnePlot_IsTheRoutesOwnPicture(string route)
    {
        var plot = await PlotOf(route);
        foreach (string query in new[] { "format=svg", "format=svg&widthMm=170&colors=grey&numbers=false" })
        {
            var own = await Client.Post($"/v1/{route}?{query}", ExampleOf(route));
            Assert.Equal(await own.Content.ReadAsStringAsync(), await Drawn(query, plot));
        }
    }

    [Theory, MemberData(nameof(Question.Names), MemberType = typeof(Question))]
    public async Task EveryAnswersPlot_IsAccepted(string name)
    {
        var question = Question.All[name];
        double?[] x = [.. Enumerable.Range(0, 40).Select(i => (double?)(1 + i * i % 17))];
        double?[] y = [.. Enumerable.Range(0, 40).Select(i => (double?)(2 + i * 7 % 11))];
        var request = question.Request(x, y);
        request["includePlot"] = true;

        var answer = await Client.Answer(question.Path, request);

        Assert.StartsWith("<svg", await Drawn("", answer["plot"]!), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData("widthMm=180", 2)]
    [InlineData("widthMm=180&heightMm=240", 2)]
    [InlineData("width=1600&height=1600", 2)]
    [InlineData("widthMm=90", 1)]
    public async Task SeveralPlots_AreLetteredInRows_AndKeepTheirMarks(string query, int columns)
    {
        JsonNode[] plots = [await PlotOf("effect-sizes"), await PlotOf("bootstrap"), await PlotOf("distributions")];

        var svg = XElement.Parse(await Drawn(query, plots));

        var titles = svg.Elements().Where(text => text.Attribute("font-weight") is not null)
            .Where(text => text.Value.Length == 1 || text.Value[1] == '\u2002').ToArray();
        Assert.Equal("ABC", string.Concat(titles.Select(title => title.Value[0])));
        Assert.Equal(columns, titles.DistinctBy(title => (double)title.Attribute("x")!).Count());

        static int Dots(XElement picture) => picture.Descendants().Count(element => element.Name.LocalName == "circle");
        int apart = 0;
        foreach (var plot in plots) apart += Dots(XElement.Parse(await Drawn("", plot)));
        Assert.Equal(apart, Dots(svg));
    }

    [Fact]
    public async Task WidthThatTakesManyRoundsToFit_IsNotRefused() =>
        Assert.Contains("width=\"95mm\"", await Drawn("widthMm=95&fontSize=8", await PlotOf("bootstrap")), StringComparison.Ordinal);

    [Theory]
    [InlineData("application/json", "image/svg+xml")]
    [InlineData("image/png", "image/png")]
    [InlineData("application/pdf", "application/pdf")]
    [InlineData("application/vnd.vegalite.v6+json", "application/vnd.vegalite.v6+json")]
    public async Task Format_IsSvgUnlessAnotherIsNamed(string accept, string expected)
    {
        var plot = await PlotOf("bootstrap");
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/figures") { Content = new StringContent(Body(plot, plot)) };
        request.Headers.Add("Accept", accept);

        Assert.Equal(expected, (await Client.SendAsync(request)).Content.Headers.ContentType!.MediaType);
    }

    [Theory]
    [InlineData("\"size\": 6", "\"color\": \"url(x)\"", "plots[0].panels[0].layers[0].color")]
    [InlineData("\"size\": 6", "\"sise\": 6", "plots[0].panels[0].layers[0].sise")]
    [InlineData("[2, 5, 7]", "[2, 5]", "plots[0].panels[0].layers[0].y")]
    [InlineData("\"max\": 10", "\"max\": 0", "plots[0].panels[0].yAxis")]
    [InlineData("\"row\": 0", "\"row\": 3", "plots[0].panels[0]")]
    [InlineData("{\"plots\"", "{\"columns\": 0, \"plots\"", "columns")]
    public async Task Fault_IsNamedByItsPlace(string old, string wrong, string place) =>
        Assert.Equal(place, Assert.Single(await Client.Errors("/v1/figures", FiguresRequest.Example.Replace(old, wrong))).Key);

    [Fact]
    public async Task TooMuch_IsRefused()
    {
        var plot = JsonNode.Parse(FiguresRequest.Example).At("plots.0")!;
        async Task<string> Refusal(params JsonNode[] plots) => (await Client.Errors("/v1/figures", Body(plots))).ToJsonString();
        JsonNode WithPoints(int count, int size)
        {
            var changed = plot.DeepClone();
            var layer = changed.At("panels.0.layers.0")!;
            layer["size"] = size;
            layer["x"] = JsonNode.Parse($"[{string.Join(',', new int[count])}]");
            layer["y"] = layer["x"]!.DeepClone();
            return changed;
        }

        Assert.Contains("1 to 26 plots", await Refusal([.. Enumerable.Repeat(plot, 27)]), StringComparison.Ordinal);
        Assert.Contains("400,000 marks", await Refusal(WithPoints(400_001, size: 1)), StringComparison.Ordinal);
        Assert.Contains("cover this panel", await Refusal(WithPoints(1000, size: 200)), StringComparison.Ordinal);
        plot["title"] = new string('a', 1001);
        Assert.Contains("1,000 characters", await Refusal(plot), StringComparison.Ordinal);
    }

    [Fact]
    public async Task MutatedPlot_IsDrawnOrRefused_AndTextStaysText()
    {
        string[] numbers = ["0", "-1", "1", "2", "0.5", "199", "4000", "1e-320", "1e308", "-1e308", "2147483647", "null"];
        string[] texts =
        [
            "\"\"", "\" \"", "\"\\n\\n\"", "\"a\\u0000\\uffff\"", $"\"{Markup}\"", "\"\\u05d0 (\\u202e\"", "\"log\"", "\"text\"",
            "\"rule\"", "\"band\"", "\"points\"", "\"above\"", $"\"{new string('W', 900)}\"", "null",
        ];
        string[] others = ["[]", "{}", "[null]", "true", "false", "null", "[0, 1]"];
        string[] queries =
        [
            "", "widthMm=120", "heightMm=90&fontSize=6", "colors=grey&numbers=false", "width=500&height=900",
            "format=vega-lite", "format=png&width=200", "format=pdf",
        ];
        var plots = await Task.WhenAll(Plotted.Select(analysis => PlotOf(analysis.Route)));
        var random = new Random(26);
        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

        int drawn = 0;
        const int Rounds = 600;
        for (int round = 0; round < Rounds; round++)
        {
            var plot = Any(plots).DeepClone();

            // Each field is as likely as any other, however many values it has.
            var field = Any([.. NodesIn(plot).GroupBy(node => string.Concat(node.GetPath().Where(c => !char.IsDigit(c))))]);
            var node = Any([.. field]);
            string[] alike = node is JsonValue value ? (value.TryGetValue(out string? _) ? texts : numbers) : others;
            string change = $"{node.GetPath()} in round {round}";
            if (random.Next(8) == 0 && node.Parent is JsonObject parent) parent.Remove(node.GetPropertyName());
            else node.ReplaceWith(JsonNode.Parse(Any(random.Next(6) == 0 ? others : alike)));

            var response = await Client.Post($"/v1/figures?{Any(queries)}", round % 5 == 0 ? Body(plot, plots[0]) : Body(plot));

            string text = await response.Content.ReadAsStringAsync();
            Assert.True(response.StatusCode is HttpStatusCode.OK or HttpStatusCode.BadRequest, $"{change}: {text}");
            if (response.IsSuccessStatusCode) drawn++;
            if (response.Content.Headers.ContentType!.MediaType != "image/svg+xml") continue;
            var elements = XElement.Parse(text).DescendantsAndSelf().ToArray();
            Assert.DoesNotContain(elements, element => element.Name.LocalName == "script");
            Assert.DoesNotMatch("NaN|Infinity|alert", string.Concat(elements.Attributes()));
        }
        Assert.InRange(drawn, Rounds / 5, Rounds * 4 / 5);
    }

    private static IEnumerable<JsonNode> NodesIn(JsonNode node)
    {
        IEnumerable<JsonNode?> children = node is JsonObject fields ? fields.Select(field => field.Value) : node as JsonArray ?? [];
        return children.OfType<JsonNode>().SelectMany(child => NodesIn(child).Prepend(child));
    }

    private static string ExampleOf(string route) => Plotted.Single(analysis => analysis.Route == route).Example;

    private static async Task<JsonNode> PlotOf(string route) => (await Client.Answer($"/v1/{route}", ExampleOf(route)))["plot"]!;

    private static string Body(params JsonNode[] plots) =>
        $$"""{"plots": [{{string.Join(',', plots.Select(plot => plot.ToJsonString()))}}]}""";

    private static async Task<string> Drawn(string query, params JsonNode[] plots)
    {
        var response = await Client.Post($"/v1/figures?{query}", Body(plots));
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, text);
        return text;
    }
}
