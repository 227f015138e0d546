using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Pipeline;
using EstimationApi.Tests.Analyses;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Pipeline;

/// <summary>A short request may stand for millions of values, and must not get their memory before it is admitted.</summary>
public class PlanningRoomTests
{
    private const long FewMegabytes = 4 << 20;

    private static readonly Settings Settings = new();

    [Theory, InlineData("nested/shift-function")]
    [MemberData(nameof(CountsTests.ByRepeating), MemberType = typeof(CountsTests))]
    [MemberData(nameof(CountsTests.ForAnyCounts), MemberType = typeof(CountsTests))]
    public Task Counts_TakeOnlyTheMemoryThatWasAdmitted(string question) =>
        AssertWithinAdmission(question.Split(' ')[0], CountsTests.Request(question, times: 3000, repeat: false));

    [Fact]
    public Task PairwiseGaps_TakeOnlyTheMemoryThatWasAdmitted()
    {
        double?[] values = [null, .. Enumerable.Range(0, 999).Select(i => (double?)i)];
        var groups = Enumerable.Repeat(new { values }, 40);
        return AssertWithinAdmission("contrasts", new { groups, paired = true, allPairs = true, gaps = "pairwise" });
    }

    [Fact]
    public async Task PostponedWork_GivesWhatTheRepeatedValuesDo_AsACallAndAsAJob()
    {
        var counted = CountsTests.Request("nested", times: 200, repeat: false);

        var repeated = await Service.Client.Answer("/v1/nested", CountsTests.Request("nested", times: 200, repeat: true));
        var called = await Service.Client.Answer("/v1/nested", counted);
        var job = await Service.Client.Ended(await Service.Client.Submit(counted, "nested"));

        Assert.Equal(repeated.ToJsonString(), called.ToJsonString());
        Assert.Equal(repeated.ToJsonString(), (await (await Service.Client.GetAsync((string)job["resultUrl"]!)).Json()).ToJsonString());
    }

    private static async Task AssertWithinAdmission(string route, object request)
    {
        var analysis = Analysis.All.Single(one => one.Route == route);
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(request);
        var submission = new Submission(JsonRequestReader.Read(json, analysis.RequestType, Settings), new());
        var planning = new Planning<Work<AnalysisResponse>>(() => submission.Plan(analysis, Settings), work => work, Settings);

        AssertAllocatesAtMost(FewMegabytes, () => planning.Try());
        await planning.FinishAsync((cost, step) =>
        {
            AssertAllocatesAtMost(FewMegabytes + (long)cost.Bytes, () => step(Domain.Execution.Compute.Current));
            return Task.CompletedTask;
        });
    }

    private static void AssertAllocatesAtMost(long bytes, Action step)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        step();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, bytes);
    }
}
