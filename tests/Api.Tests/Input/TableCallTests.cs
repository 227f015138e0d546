using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Tables;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Input;

/// <summary>The files in examples/, sent over HTTP.</summary>
public class TableCallTests
{
    private static readonly Dictionary<string, string> Files = new()
    {
        ["effect-sizes"] = "chick-weights.csv",
        ["shift-function"] = "chick-weights.csv",
        ["differences"] = "chick-weights.csv",
        ["bootstrap"] = "chick-weights.csv",
        ["quantiles"] = "chick-weights.csv?x=soybean",
        ["group-means"] = "plant-growth.csv",
        ["contrasts"] = "plant-growth.csv?comparisons=treatment 2:control",
        ["distributions"] = "plant-growth.csv",
        ["nested"] = "rat-pups.csv",
        ["nested/shift-function"] = "school-maths.csv",
        ["adjusted"] = "anorexia.csv?covariates=before",
        ["correlations"] = "cars.csv",
        ["time-courses"] = "chick-growth.csv",
        ["meta-analysis"] = "bcg-trials.csv?subgroup=allocation",
        ["proportions"] = "colon-deaths.csv",
        ["outcomes"] = "motor-trend.csv",
        ["two-by-two"] = "admissions.csv",
    };

    public static TheoryData<string> Routes() =>
        [.. Analysis.All.Where(analysis => TableInput.For(analysis.RequestType) is not null).Select(analysis => analysis.Route)];

    [Theory, MemberData(nameof(Routes))]
    public async Task EveryAnalysisOfRawData_AnswersATableAsItWouldTheSameJson(string route)
    {
        var (file, query) = Files[route].Split('?') is [var name, var given] ? (name, given) : (Files[route], "");
        var request = Reading.Read(Analysis.All.Single(analysis => analysis.Route == route).RequestType, Bytes(file), query).Request;

        var answer = (await (await Send($"/v1/{route}?{query}", new ByteArrayContent(Bytes(file)))).Json()).AsObject();

        Assert.True(answer.Remove("source"));
        Assert.True(JsonNode.DeepEquals(answer, await Service.Client.Answer($"/v1/{route}", JsonNode.Parse(Wire.Bytes(request))!)));
    }

    [Theory, MemberData(nameof(Routes))]
    public async Task EveryAnalysisOfRawData_AnswersParquetAndArrowAsItDoesTheirCsv(string route)
    {
        var (file, query) = Files[route].Split('?') is [var name, var given] ? (name, given) : (Files[route], "");
        async Task<string> Answer(byte[] body) =>
            TypedTable.WithoutFileDetails(await (await Send($"/v1/{route}?{query}", new ByteArrayContent(body))).Json());

        var table = TypedTable.OfCsv(Bytes(file));
        string expected = await Answer(table.Csv());

        Assert.Equal(expected, await Answer(await table.ParquetAsync(rowsPerPart: 17)));
        Assert.Equal(expected, await Answer(table.Arrow(rowsPerPart: 17)));
    }

    // R 4.2.2: t.test(extra ~ group, data = sleep, paired = TRUE), with its groups swapped.
    [Theory, InlineData("sleep.csv"), InlineData("sleep.xlsx")]
    public async Task Upload_GivesStudentsResult(string file)
    {
        var form = new MultipartFormDataContent { { new ByteArrayContent(Bytes(file)), "file", file } };

        var answer = await (await Send("/v1/effect-sizes?paired=true&textbook=true", form)).Json();

        Assert.Equal(0.7001142, answer.Number("effects.meanDifference.lower"), 1e-7);
        Assert.Equal(2.4598858, answer.Number("effects.meanDifference.upper"), 1e-7);
        Assert.Contains("hyoscine minus hyoscyamine", (string)answer["summary"]!, StringComparison.Ordinal);
    }

    // R 4.2.2: t.test(len ~ supp, subset(ToothGrowth, dose == 0.5), var.equal = TRUE).
    [Fact]
    public async Task MessySheet_IsReadByItsCells_AndByTheQueryThatItsRefusalOffers()
    {
        Task<HttpResponseMessage> Ask(string query) =>
            Send($"/v1/effect-sizes?textbook=true&{query}", new ByteArrayContent(Bytes("messy-sheet.xlsx")));

        var refusal = await (await Ask("")).Json(HttpStatusCode.BadRequest);
        foreach (string query in new[] { "x=B4:K4&y=B5:K5", (string)refusal["doubts"]![0]!["queries"]![0]! })
        {
            var answer = await (await Ask(query)).Json();

            Assert.Equal(1.770262, answer.Number("effects.meanDifference.lower"), 1e-6);
            Assert.Contains("Orange juice minus Ascorbic acid", (string)answer["summary"]!, StringComparison.Ordinal);
            Assert.Empty(answer.WarningCodes());
        }
    }

    [Fact]
    public async Task Job_KeepsTheSourceAndTheWarningsOfReading()
    {
        var direct = await (await Send("/v1/group-means", new ByteArrayContent(Bytes("sleep.csv")))).Json();

        var job = await (await Send("/v1/group-means/jobs", new ByteArrayContent(Bytes("sleep.csv")))).Json(HttpStatusCode.Accepted);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while ((string)job["status"]! is "queued" or "running")
        {
            await Task.Delay(50, patience.Token);
            job = await (await Service.Client.GetAsync($"/v1/jobs/{job["id"]}")).Json();
        }

        Assert.Equal(["assumed"], direct.WarningCodes());
        Assert.Equal(direct.ToJsonString(), (await (await Service.Client.GetAsync((string)job["resultUrl"]!)).Json()).ToJsonString());
    }

    [Theory]
    [InlineData("contrasts", "a,b\n1,2\n3,\n", "groups[1].values", "this is \"b\"")]
    [InlineData("effect-sizes/convert", "a,b\n1,2\n", "body", "not a table")]
    public async Task Refusal_SpeaksOfTheTable(string route, string text, string place, string words)
    {
        var problem = await (await Send($"/v1/{route}", new StringContent(text))).Json(HttpStatusCode.BadRequest);

        Assert.Contains(words, (string)problem["errors"]![place]![0]!, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nested?groupNames=None,Some&groups=a,b", "group,mouse,value|a,1,1|a,1,2|a,2,3|a,2,5|b,3,4|b,3,6|b,4,8|b,4,9", "Some minus None")]
    [InlineData("outcomes?groups=a,b&groupNames=Old,New", "arm,u,v|a,1.5,2.1|a,2.5,4.2|b,4.5,3.3|b,7.5,6.4", "New minus Old")]
    [InlineData(
        "adjusted?covariates=before&value=after&groupNames=Old,New",
        "arm,before,after|a,1.5,2.1|a,2.5,4.2|a,3.1,3.9|b,2.2,6.3|b,1.7,6.4|b,3.3,8.8", "New minus Old")]
    [InlineData("proportions?groupNames=Old,New", "arm,events,n|a,3,40|b,9,41", "New minus Old")]
    [InlineData("two-by-two?reference=a&xName=New&yName=Old", "outcome,a,b|yes,1,8|no,9,2", "New minus Old (8 of 10 and 1 of 10)")]
    [InlineData("time-courses?reference=a&xName=New&interval=none", "id,group,1,2|p,a,1,2|q,a,2,4|r,b,5,6|s,b,7,9", "New minus a")]
    [InlineData(
        "meta-analysis?xEvents=BCG+ill&xN=BCG+total&yEvents=no+jab+ill&yN=no+jab+total",
        "study,BCG ill,BCG total,no jab ill,no jab total|A,3,40,8,41|B,5,60,11,58", "BCG over no jab")]
    public async Task Sentence_UsesTheNamesOfTheGroups(string call, string table, string words)
    {
        var answer = await (await Send($"/v1/{call}", new StringContent(table.Replace('|', '\n')))).Json();

        Assert.Contains(words, (string)answer["summary"]!, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("two-by-two?xName=b&yName=a", "outcome,a,b|yes,1,8|no,9,2", "xName")]
    [InlineData("proportions?groupNames=b,a", "arm,events,n|a,3,40|b,9,41", "groupNames")]
    public async Task Name_IsNeverMovedToAnotherGroup(string call, string table, string place)
    {
        var problem = await (await Send($"/v1/{call}", new StringContent(table.Replace('|', '\n')))).Json(HttpStatusCode.BadRequest);

        Assert.NotNull(problem["errors"]![place]);
    }

    private static byte[] Bytes(string file) => File.ReadAllBytes(Repository.PathTo($"examples/{file}"));

    private static Task<HttpResponseMessage> Send(string path, HttpContent content) => Service.Client.PostAsync(path, content);
}
