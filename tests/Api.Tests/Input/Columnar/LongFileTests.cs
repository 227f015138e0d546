using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Analyses.Outcomes;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Hosting;
using EstimationApi.Pipeline;
using EstimationApi.Tests.Support;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>Parquet and Arrow files that /v1/outcomes sums as they go by, because they hold more values than the limit.</summary>
public class LongFileTests
{
    private const int Rows = 45_000;
    private const string Metrics = "group=arm&outcomes=revenue,converted,revenue/orders";

    private static readonly Settings Tight = new() { MaxValues = 85_000 };

    private static readonly TypedTable Users = MakeUsers();

    [Theory]
    [InlineData($"{Metrics}&by=country")]
    [InlineData($"{Metrics}&by=country,platform&covariates=revenue:before&effect=percentChange")]
    [InlineData($"{Metrics}&where=country:late,FR&groups=c,control&missing=2")]
    [InlineData("group=arm&by=platform&where=orders:1,3&interval=sequential&plannedN=100000")]
    [InlineData("group=arm&x=b&y=control&outcomes=revenue/orders,before")]
    public async Task Sums_GiveTheAnswerOfTheCsv(string query)
    {
        var expected = Answer(Users.Csv(), query, new());

        AssertClose(expected, Answer(await Users.ParquetAsync(rowsPerPart: 7001), query, Tight));
        AssertClose(expected, Answer(Users.Arrow(rowsPerPart: 20_000), query, Tight));
    }

    [Fact]
    public void TwoArmsWithTooManyValues_GetTheNumbersOfTheirValues()
    {
        const string Query = "group=platform&outcomes=revenue,before";
        var (expected, summed) = (Answer(Users.Csv(), Query, new()), Answer(Users.Arrow(rowsPerPart: 9000), Query, Tight));

        foreach (string field in new[] { "estimate", "lower", "upper", "pValue" })
            for (int row = 0; row < 2; row++) AssertClose(expected["outcomes"]![row]![field], summed["outcomes"]![row]![field]);
    }

    [Fact]
    public void Digits_DoNotDependOnWhichPartEndsFirst()
    {
        byte[] file = Users.Arrow(rowsPerPart: 1000);
        byte[] Request(Compute compute) =>
            Wire.Bytes(new RequestReader(Tight).Read(typeof(OutcomesRequest), UploadOf(file, $"{Metrics}&by=country"), compute).Request);

        Assert.Equal(Request(Compute.Current), Request(new Backwards()));
    }

    [Fact]
    public void AnalysisThatNeedsValues_IsStillBoundByTheLimit()
    {
        byte[] file = Users.Arrow(rowsPerPart: 9000);

        var refusal = Assert.Throws<RefusalException>(() => Read<OutcomesRequest>(file, $"{Metrics}&interval=bca", settings: Tight));

        Assert.Equal(413, refusal.Status);
    }

    [Fact]
    public void InfinityInTheMiddle_IsRefusedAtItsCell_UnlessItsRowIsLeftOut()
    {
        var table = MakeUsers();
        ((double?[])table.Columns[4].Values)[20_002] = double.PositiveInfinity;
        byte[] file = table.Arrow(rowsPerPart: 9000);

        Refused<OutcomesRequest>(file, Metrics, "row 20004, column revenue", "is not a number", Tight);
        Assert.NotEmpty(Read<OutcomesRequest>(file, $"{Metrics}&groups=control,c", settings: Tight).Request.Outcomes);
        AssertClose(Answer(table.Csv(), $"{Metrics}&missing=Infinity", new()), Answer(file, $"{Metrics}&missing=Infinity", Tight));
    }

    [Fact]
    public void UsersWhoRepeatOnlyInTheMiddle_AreRefused()
    {
        var table = MakeUsers();
        for (int row = 15_000; row < 30_000; row++) ((string?[])table.Columns[0].Values)[row] = $"u{15_000 + row % 3000}";

        Refused<OutcomesRequest>(table.Arrow(rowsPerPart: 9000), Metrics, "body", "repeat within a group", Tight);
    }

    [Fact]
    public void UsersWhoComeAgainEachDay_AreRefused()
    {
        const int People = 150_001;
        T[] Column<T>(Func<int, T> cell) => [.. Enumerable.Range(0, 2 * People).Select(row => cell(row % People))];
        var table = new TypedTable(
            ("user_id", Column<double?>(user => 7 * user)),
            ("arm", Column(user => $"arm {user % 3}")),
            ("revenue", Column<double?>(user => user % 101)));

        Refused<OutcomesRequest>(table.Arrow(rowsPerPart: 65_536), "group=arm", "body", "repeat within a group", Tight);
    }

    [Fact]
    public async Task Job_GivesTheAnswerOfTheCall()
    {
        const string Query = $"{Metrics}&by=country&covariates=revenue:before&includePlot=false";
        byte[] file = await MakeUsers(rows: 100_000).ParquetAsync(rowsPerPart: 30_000);
        Task<HttpResponseMessage> Send(string route) => Service.Client.PostAsync($"/v1/{route}?{Query}", new ByteArrayContent(file));

        var job = await (await Send("outcomes/jobs")).Json(HttpStatusCode.Accepted);
        var ended = await Service.Client.Ended((string)job["id"]!);

        var result = await (await Service.Client.GetAsync((string)ended["resultUrl"]!)).Json();
        Assert.Equal((await (await Send("outcomes")).Json()).ToJsonString(), result.ToJsonString());
    }

    // The arms come one after another, and one country only far from both ends.
    private static TypedTable MakeUsers(int rows = Rows)
    {
        var random = new Random(1);
        T[] Column<T>(Func<int, T> cell) => [.. Enumerable.Range(0, rows).Select(cell)];
        double? Sometimes(double number) => random.Next(50) == 0 ? null : number;
        string[] arms = ["control", "b", "c"], countries = ["DE", "FR", " DE"];
        string Country(int row) => row is > 9000 and < 36_000 && row % 7 == 0 ? "late" : countries[random.Next(3)];
        return new(
            ("user_id", Column(row => $"u{row}")),
            ("arm", Column(row => row % 997 == 500 ? null : arms[3 * row / rows])),
            ("country", Column(row => row % 89 == 88 ? null : Country(row))),
            ("platform", Column(_ => random.Next(2) == 0 ? "web" : "app")),
            ("revenue", Column(_ => Sometimes(Math.Exp(3 * random.NextDouble())))),
            ("orders", Column(_ => Sometimes(random.Next(5)))),
            ("converted", Column(_ => Sometimes(random.Next(10) == 0 ? 1 : 0))),
            ("before", Column(_ => Sometimes(100 + random.NextDouble()))));
    }

    private static JsonNode Answer(byte[] body, string query, Settings settings)
    {
        var analysis = Analysis.All.Single(analysis => analysis.Route == "outcomes");
        var work = Read(analysis.RequestType, body, $"{query}&includePlot=false", settings: settings).Plan(analysis, new());
        return JsonNode.Parse(TypedTable.WithoutFileDetails(JsonNode.Parse(Wire.Bytes(work.Run(Compute.Current)))!))!;
    }

    private static void AssertClose(JsonNode? expected, JsonNode? actual)
    {
        if (expected is JsonObject fields)
        {
            Assert.Equal(fields.Select(field => field.Key), actual!.AsObject().Select(field => field.Key));
            foreach (var (name, value) in fields) AssertClose(value, actual[name]);
        }
        else if (expected is JsonArray items)
        {
            Assert.True(items.Count == actual!.AsArray().Count, $"{expected}\n{actual}");
            foreach (var (first, second) in items.Zip(actual.AsArray())) AssertClose(first, second);
        }
        else if (expected is JsonValue value && value.TryGetValue(out double number))
            Assert.Equal(number, (double)actual!, 1e-9 * Math.Max(1, Math.Abs(number)));
        else Assert.Equal(expected?.ToJsonString(), actual?.ToJsonString());
    }

    private sealed class Backwards() : Compute(CancellationToken.None)
    {
        protected override void RunSlices(int count, double secondsEach, Action<int> slice)
        {
            for (int i = count - 1; i >= 0; i--) slice(i);
        }
    }
}
