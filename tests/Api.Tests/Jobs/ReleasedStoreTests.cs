using System.IO.Compression;
using System.Net;
using EstimationApi.Contract;
using EstimationApi.Jobs.Storage;
using EstimationApi.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace EstimationApi.Tests.Jobs;

/// <summary>
/// Each file is the jobs.db of a release that was killed with a finished job and an unfinished one in it. Never replace
/// one: add a file for each new format.
/// </summary>
public class ReleasedStoreTests
{
    // In format-2.db.gz, from release 1.1.0. Their keys are "finished", with its quotation marks, and waiting.
    private const string Finished = "338abb4f37c86314bdccd0838e22abaf";
    private const string Unfinished = "9d8e9356049dd9555741735c505aa1ab";

    /// <summary>Each of these asks for the mean difference of x = 2, 4, 6, null and y = 0, 2, 4.</summary>
    [Theory]
    [InlineData(1, "38cd0e73c6f01c5dbd88fc6f2ae36d43")]
    [InlineData(1, "62d9d2f93570276b319166a2fb1914dd")]
    [InlineData(2, Finished)]
    public async Task OlderJob_GivesItsResultInEveryFormat(int format, string id)
    {
        await using var service = ServiceOn(await UnpackAsync(format));
        var client = service.CreateClient();

        string result = (string)(await client.Ended(id))["resultUrl"]!;
        Assert.Equal(2, (await (await client.GetAsync(result)).Json()).Number("effects.meanDifference.estimate"));
        Assert.Contains("missingValues", await client.GetStringAsync($"{result}?format=csv"), StringComparison.Ordinal);
        Assert.Contains("<svg", await client.GetStringAsync($"{result}?format=svg"), StringComparison.Ordinal);

        Assert.Matches("(?s)<img .*<td", await client.GetStringAsync($"{result}?format=html"));

        string restyled = await client.GetStringAsync($"{result}?format=svg&widthMm=85&colors=123456&numbers=false");
        Assert.Matches("(?s)width=\"85mm\".*#123456", restyled);
        Assert.DoesNotContain("]</text>", restyled, StringComparison.Ordinal);
    }

    /// <summary>The bounds are Student's, which release 1.1.0 gave for these skewed data with unequal variances.</summary>
    [Fact]
    public async Task UnfinishedJob_GetsTheIntervalThatItWasAcceptedFor()
    {
        await using var service = ServiceOn(await UnpackAsync(format: 2));
        var client = service.CreateClient();

        var answer = await (await client.GetAsync((string)(await client.Ended(Unfinished))["resultUrl"]!)).Json();

        Assert.Equal(-9.20750909974685, answer.Number("effects.meanDifference.lower"), 1e-9);
        Assert.Equal(77.99322338546114, answer.Number("effects.meanDifference.upper"), 1e-9);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(StoreFormat.Current, false)]
    public void OnlyAnOlderRequest_AsksForTheTextbookMethods(int format, bool isTextbook)
    {
        var analysis = Analysis.All.Single(analysis => analysis.Route == "effect-sizes");
        var stored = StoredRequest.From(new(Activator.CreateInstance(analysis.RequestType)!, new()));

        var read = (stored with { Format = format }).ToSubmission(analysis);

        Assert.Equal(isTextbook, ((LevelRequest)read.Request).Textbook);
    }

    [Theory]
    [InlineData("\"finished\"", Finished)]
    [InlineData("waiting", Unfinished)]
    public async Task OlderKey_FindsItsJobOnItsRoute_EvenIfTheRequestWouldNowBeRefused(string key, string id)
    {
        await using var service = ServiceOn(await UnpackAsync(format: 2));
        var client = service.CreateClient();
        client.DefaultRequestHeaders.Add("Idempotency-Key", key);

        Assert.Equal(id, await client.Submit("""{"x": [2, 4, 6, null], "y": [0, 2, 4]}""", "effect-sizes"));
        Assert.Equal(id, await client.Submit("""{"noLongerAField": 1}""", "effect-sizes"));
        var elsewhere = await client.Post("/v1/bootstrap/jobs", """{"x": [2, 4, 6]}""");
        Assert.Equal(HttpStatusCode.UnprocessableEntity, elsewhere.StatusCode);
    }

    /// <summary>Release 1.1.0 also ran and deleted a job whose x was named DeletedLabel.</summary>
    [ProcessFact]
    public async Task JobThatAnEarlierReleaseDeleted_IsErased()
    {
        string directory = await UnpackAsync(format: 2);
        Assert.Contains("DeletedLabel", ErasureTests.TextIn(directory), StringComparison.Ordinal);

        await using var service = ServiceOn(directory);
        await service.CreateClient().Ended(Finished);

        await Eventually.Holds(() => !ErasureTests.TextIn(directory).Contains("DeletedLabel", StringComparison.Ordinal));
    }

    private static async Task<string> UnpackAsync(int format)
    {
        string directory = Scratch.NewDirectory();
        string released = Repository.PathTo($"tests/Api.Tests/Jobs/format-{format}.db.gz");
        await using var packed = new GZipStream(File.OpenRead(released), CompressionMode.Decompress);
        await using var file = File.Create(Path.Combine(directory, "jobs.db"));
        await packed.CopyToAsync(file);
        return directory;
    }

    // This clock stands in the year 2000, before the finished jobs expire.
    private static Service ServiceOn(string directory) => new(("Estimation:DataDirectory", directory))
    {
        With = services => services.AddSingleton<TimeProvider>(new FakeTimeProvider()),
    };
}
