using System.Net;
using Dapper;
using EstimationApi.Jobs.Storage;
using EstimationApi.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace EstimationApi.Tests.Jobs;

public class IdempotencyTests
{
    private const string Request = """{"x": [1, 2, 4], "seconds": 1}""";

    [Fact]
    public async Task Repeat_MayDifferInSpacingAndOrder_AndInTheKeysQuotationMarks()
    {
        await using var service = Service.Gated();

        string id = await ClientWith("\"abc\"", service).Submit(Request);

        Assert.Equal(id, await ClientWith("abc", service).Submit("""{"seconds":1,"x":[1,2,4]}"""));
        await ClientWith("abc", service).Post("/v1/gate/jobs", """{"x": [1, 2, 5], "seconds": 1}""").Refused(422);
    }

    [Fact]
    public async Task Repeat_FindsItsJob_AfterAReleaseThatReadsRequestsDifferently()
    {
        await using var service = Service.Gated();
        var client = ClientWith("abc", service);
        string id = await PostFormAsync(client, "a,b\n1,2\n3,5\n4,9\n", HttpStatusCode.Accepted);

        await using var connection = service.Services.GetRequiredService<JobDatabase>().NewConnection();
        await connection.ExecuteAsync("UPDATE estimation_jobs SET fingerprint = 'of another release'");

        Assert.Equal(id, await PostFormAsync(client, "a,b\n1,2\n3,5\n4,9\n", HttpStatusCode.Accepted));
        await PostFormAsync(client, "a,b\n1,2\n3,5\n4,8\n", HttpStatusCode.UnprocessableEntity);
        await PostFormAsync(client, "a,b\n1,2\n3,5\n4,9\n", HttpStatusCode.UnprocessableEntity, seed: "2");
    }

    private static HttpClient ClientWith(string key, Service service)
    {
        var client = service.CreateClient();
        client.DefaultRequestHeaders.Add("Idempotency-Key", key);
        return client;
    }

    /// <summary>Each form gets a boundary of its own.</summary>
    private static async Task<string> PostFormAsync(HttpClient client, string table, HttpStatusCode status, string seed = "1")
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(table), "file", "data.csv" },
            { new StringContent(seed), "seed" },
        };
        var answer = await (await client.PostAsync("/v1/effect-sizes/jobs", form)).Json(status);
        return (string?)answer["id"] ?? "";
    }
}
