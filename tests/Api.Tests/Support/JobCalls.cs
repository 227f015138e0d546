using System.Net;
using System.Text.Json.Nodes;

namespace EstimationApi.Tests.Support;

internal static class JobCalls
{
    /// <returns>The job's id.</returns>
    public static async Task<string> Submit(this HttpClient client, object request, string route = "gate") =>
        (string)(await (await client.Post($"/v1/{route}/jobs", request)).Json(HttpStatusCode.Accepted))["id"]!;

    public static async Task<JsonNode> Job(this HttpClient client, string id) => await (await client.GetAsync($"/v1/jobs/{id}")).Json();

    public static async Task<string> Status(this HttpClient client, string id) => (string)(await client.Job(id))["status"]!;

    /// <summary>Waits for the job to end, which it must do with this status.</summary>
    public static async Task<JsonNode> Ended(this HttpClient client, string id, string status = "succeeded")
    {
        await Eventually.Holds(async () => await client.Status(id) is not ("queued" or "running"));
        var job = await client.Job(id);
        Assert.True((string)job["status"]! == status, job.ToJsonString());
        return job;
    }

    /// <summary>Waits for a job of <see cref="Gate.Request"/>, and checks its result.</summary>
    public static async Task Completes(this HttpClient client, string id)
    {
        var result = await client.GetAsync((string)(await client.Ended(id))["resultUrl"]!);
        Assert.Equal(1 + 2 + 4, (await result.Json()).Number("sum"));
    }

    /// <returns>The problem's detail.</returns>
    public static async Task<string> Refused(this Task<HttpResponseMessage> call, int status)
    {
        var response = await call;
        var problem = await response.Json((HttpStatusCode)status);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType!.MediaType);
        Assert.Equal(status is 429 or 503, response.Headers.RetryAfter?.Delta > TimeSpan.Zero);
        return (string)problem["detail"]!;
    }
}
