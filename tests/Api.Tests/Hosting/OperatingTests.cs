using System.Collections.Concurrent;
using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace EstimationApi.Tests.Hosting;

public class OperatingTests
{
    [ProcessFact]
    public async Task Log_IsJson_WithOneLineARequest_AndNeitherDataNorKeys()
    {
        using var node = await Node.Start("--Estimation:ApiKeys=private-key");
        node.Client.DefaultRequestHeaders.Add("X-Api-Key", "private-key");
        await node.Client.Answer("/v1/gate", """{"x": [3.14159265358]}""");
        var problem = await (await node.Client.Post("/v1/gate?private=1", """{"x": ["private"]}""")).Json(HttpStatusCode.BadRequest);
        await node.Client.Submit("""{"x": [3.14159265358]}""");
        await node.Client.GetAsync("/a%0Ab");
        await node.Stop("TERM");

        JsonNode[] requests = [.. node.Log.Split('\n').Select(line => JsonNode.Parse(line)!).Where(line => line["Path"] is not null)];
        Assert.Equal(
            ["GET /a%0Ab 404", "POST /v1/gate 200", "POST /v1/gate 400", "POST /v1/gate/jobs 202"],
            requests.Select(line => $"{line["Method"]} {line["Path"]} {line["Status"]}").Order(StringComparer.Ordinal));
        Assert.Equal((string)problem["traceId"]!, (string)requests.Single(line => (int)line["Status"]! == 400)["@tr"]!);
        Assert.DoesNotMatch("private|14159265358", node.Log);
    }

    [ProcessFact]
    public async Task Log_ShowsOnlyTheStartOfAJobsId_WhateverItsLevel()
    {
        using var node = await Node.Start(
            "--Serilog:MinimumLevel:Override:Microsoft=Debug", "--Serilog:MinimumLevel:Override:Quartz=Debug");
        string id = await node.Client.Submit(new { x = new[] { 7 } });
        await node.Client.Completes(id);
        await node.Client.Ended(await node.Client.Submit(new { throws = true }), "failed");
        await node.Client.GetAsync($"/v1/job/{id[..^1]}");
        await node.Stop("TERM");

        Assert.Contains($"GET /v1/jobs/{id[..8]}... answered 200", node.Log, StringComparison.Ordinal);
        Assert.DoesNotContain(id[8..^1], node.Log, StringComparison.Ordinal);
    }

    [ProcessFact]
    public async Task CallerWhoLeavesDuringADownload_IsNoErrorInTheLog()
    {
        using var node = await Node.Start();
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/gate")
        {
            Content = new StringContent("""{"paddingBytes": 40000000}"""),
        };

        (await node.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead)).Dispose();
        await node.Stop("TERM");

        Assert.Contains("POST /v1/gate answered", node.Log, StringComparison.Ordinal);
        Assert.DoesNotContain("\"@l\":\"Error\"", node.Log, StringComparison.Ordinal);
    }

    [ProcessFact]
    public async Task LongQuery_IsRead_AndOneTooLongIsExplained()
    {
        using var node = await Node.Start();

        var read = await node.Client.Post($"/v1/gate?{new string('a', 20_000)}=1", "{}").Refused(400);
        var refused = await node.Client.Post($"/v1/gate?{new string('a', 200_000)}=1", "{}").Refused(414);

        Assert.Contains("options go in the body", read, StringComparison.Ordinal);
        Assert.Contains("may have 65,536", refused, StringComparison.Ordinal);
    }

    [Fact]
    public async Task XGzip_IsGzip()
    {
        using var packed = new MemoryStream();
        await using (var packing = new GZipStream(packed, CompressionLevel.Fastest))
            packing.Write("""{"value": 0.5, "from": "cohensD", "to": ["auc"]}"""u8);
        using var body = new ByteArrayContent(packed.ToArray()) { Headers = { ContentEncoding = { "x-gzip" } } };

        Assert.Equal(HttpStatusCode.OK, (await Service.Client.PostAsync("/v1/effect-sizes/convert", body)).StatusCode);
    }

    [ProcessFact]
    public async Task DrainingNode_IsNotReady_ButStillAnswers()
    {
        using var node = await Node.Start("--Estimation:DrainSeconds=600");
        Assert.Equal("Healthy", await node.Client.GetStringAsync("/health/ready"));

        node.Signal("TERM");

        await Eventually.Holds(async () => (await node.Client.GetAsync("/health/ready")).StatusCode == HttpStatusCode.ServiceUnavailable);
        Assert.Equal("Healthy", await node.Client.GetStringAsync("/health/live"));
        await node.Client.Answer("/v1/gate", "{}");
    }

    [ProcessFact]
    public async Task StoppingNode_FinishesTheCallsInHand()
    {
        using var node = await Node.Start();
        var gate = new Gate();
        var call = node.Client.Answer("/v1/gate", gate.Request);
        await gate.Reached();

        node.Signal("TERM");
        await Eventually.Holds(() => node.Log.Contains("shutting down", StringComparison.Ordinal));
        gate.Open();

        Assert.Equal(7, (await call).Number("sum"));
        Assert.Equal(0, await node.Exit());
    }

    [ProcessFact]
    public async Task MetricsAndTraces_GoWhereTheStandardSettingsSay()
    {
        var received = new ConcurrentQueue<string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var collector = builder.Build();
        collector.Run(async (HttpContext context) =>
            received.Enqueue($"{context.Request.Path} {await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync()}"));
        await collector.StartAsync();
        using var node = await new Node([], $"""
            export OTEL_EXPORTER_OTLP_ENDPOINT={collector.Urls.Single()} OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf
            export OTEL_SERVICE_NAME=lab-service
            export OTEL_METRIC_EXPORT_INTERVAL=200 OTEL_BSP_SCHEDULE_DELAY=200
            """).Listening();

        await node.Client.Answer("/v1/gate", "{}");
        await node.Client.Post("/v1/gate?x=private", "{}");
        string id = await node.Client.Submit("{}");
        await node.Client.Ended(id);

        Task Exported(string path, params string[] names) => Eventually.Holds(() => names.All(name =>
            received.Any(batch => batch.StartsWith(path, StringComparison.Ordinal) && batch.Contains(name, StringComparison.Ordinal))));
        await Exported("/v1/traces", "lab-service", "POST /v1/gate/jobs", "compute", $"/v1/jobs/{id[..8]}...");
        await Exported(
            "/v1/metrics", "estimation.queue.depth", "estimation.queue.wait", "estimation.work.duration", "estimation.requests.memory",
            "estimation.jobs.waiting", "succeeded", "http.server.request.duration");
        Assert.DoesNotContain(received, batch => batch.Contains("private", StringComparison.Ordinal));
        Assert.DoesNotContain(received, batch => batch.Contains(id, StringComparison.Ordinal));
    }

    [Theory, InlineData("gzip"), InlineData("br")]
    public async Task Answer_IsCompressedOnRequest(string encoding)
    {
        const string Request = """{"value": 0.5, "from": "cohensD", "to": ["auc"]}""";
        var response = await Service.Client.SendAsync(new(HttpMethod.Post, "/v1/effect-sizes/convert")
        {
            Content = new StringContent(Request, null, "application/json"),
            Headers = { { "Accept-Encoding", encoding } },
        });

        var packed = await response.Content.ReadAsStreamAsync();
        using var text = new StreamReader(
            encoding == "br" ? new BrotliStream(packed, CompressionMode.Decompress) : new GZipStream(packed, CompressionMode.Decompress));
        Assert.Equal([encoding], response.Content.Headers.ContentEncoding);
        Assert.Equal(
            await (await Service.Client.Post("/v1/effect-sizes/convert", Request)).Content.ReadAsStringAsync(),
            await text.ReadToEndAsync());
    }

    [Fact]
    public async Task IndexPage_IsServedAtTheRootWithAStrictPolicy()
    {
        string pages = Scratch.NewDirectory();
        await File.WriteAllTextAsync(Path.Combine(pages, "index.html"), "<title>Try it</title>");
        await using var service = new Service(("webroot", pages));

        var page = await service.CreateClient().GetAsync("/");

        Assert.Equal("text/html", page.Content.Headers.ContentType!.MediaType);
        Assert.StartsWith("default-src 'self';", page.Headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
    }

    [Theory, InlineData("/health/live"), InlineData("/nothing"), InlineData("/openapi/v1.json"), InlineData("/swagger/index.html")]
    public async Task EveryResponse_ForbidsSniffing(string path) =>
        Assert.Equal(["nosniff"], (await Service.Client.GetAsync(path)).Headers.GetValues("X-Content-Type-Options"));
}
