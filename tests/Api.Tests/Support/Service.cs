using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;

namespace EstimationApi.Tests.Support;

/// <summary>The service, hosted in the test's process.</summary>
internal sealed class Service(params (string Name, string Value)[] settings) : WebApplicationFactory<Program>
{
    private static readonly Lazy<HttpClient> SharedClient = new(() => new Service().CreateClient());
    private static readonly Lazy<Task<JsonNode>> SharedDocument = new(async () => await (await Client.GetAsync("/openapi/v1.json")).Json());

    /// <summary>A client of one service with default settings, shared by all tests.</summary>
    public static HttpClient Client => SharedClient.Value;

    /// <summary>That service's OpenAPI description. Shared: never write to it.</summary>
    public static Task<JsonNode> Document => SharedDocument.Value;

    /// <summary>Adds or replaces services.</summary>
    public Action<IServiceCollection> With { get; init; } = _ => { };

    /// <summary>A service that also offers the <see cref="GateAnalysis"/>.</summary>
    public static Service Gated(params (string Name, string Value)[] settings) => new(settings) { With = GateAnalysis.AddTo };

    public HttpClient ClientOf(string? key)
    {
        var client = CreateClient();
        if (key is not null) client.DefaultRequestHeaders.Add("X-Api-Key", key);
        return client;
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.ConfigureTestServices(With);
        builder.UseSetting("Estimation:DataDirectory", Scratch.NewDirectory());
        builder.UseSetting("Serilog:MinimumLevel:Override:Microsoft.Hosting.Lifetime", "Fatal");
        builder.UseSetting("Serilog:MinimumLevel:Default", "Fatal");
        foreach (var (name, value) in settings) builder.UseSetting(name, value);
    }
}

internal static class Calls
{
    /// <param name="request">JSON text, or anything that serialises to the request.</param>
    public static Task<HttpResponseMessage> Post(
        this HttpClient client, string path, object request, CancellationToken cancellation = default) =>
        client.PostAsync(
            path, new StringContent(request as string ?? JsonSerializer.Serialize(request), Encoding.UTF8, "application/json"),
            cancellation);

    public static async Task<JsonNode> Json(this HttpResponseMessage response, HttpStatusCode expected = HttpStatusCode.OK)
    {
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"Status {(int)response.StatusCode}: {text[..Math.Min(text.Length, 500)]}");
        return JsonNode.Parse(text)!;
    }

    public static async Task<JsonNode> Answer(this HttpClient client, string path, object request) =>
        await (await client.Post(path, request)).Json();

    /// <summary>The errors of the 400 that the request must get, by place.</summary>
    public static async Task<JsonObject> Errors(this HttpClient client, string path, object request) =>
        (await (await client.Post(path, request)).Json(HttpStatusCode.BadRequest))["errors"]!.AsObject();

    /// <summary>The node at a dotted path, where * takes every item of a list: "quantiles.*.lower".</summary>
    public static JsonNode? At(this JsonNode? node, string path)
    {
        if (path == "") return node;
        var (step, rest) = path.Split('.', 2) is [var first, var others] ? (first, others) : (path, "");
        return node switch
        {
            JsonArray list when step == "*" => new JsonArray([.. list.Select(item => item.At(rest)?.DeepClone())]),
            JsonArray list when int.TryParse(step, out int index) => list[index].At(rest),
            JsonObject fields when fields.TryGetPropertyValue(step, out var field) => field.At(rest),
            _ => throw new KeyNotFoundException($"The answer has no \"{step}\"."),
        };
    }

    public static double Number(this JsonNode node, string path) => node.At(path)!.GetValue<double>();

    public static double[] Numbers(this JsonNode node, string path) =>
        [.. node.At(path)!.AsArray().Select(item => item!.GetValue<double>())];

    public static string[] WarningCodes(this JsonNode answer) =>
        [.. answer.At("warnings.*.code")!.AsArray().Select(code => code!.GetValue<string>())];
}
