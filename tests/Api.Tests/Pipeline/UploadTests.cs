using System.Net.Sockets;
using System.Text;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Pipeline;

public class UploadTests
{
    private const int Megabyte = 1 << 20;

    [ProcessFact]
    public async Task SlowUploads_HoldOnlyWhatHasArrived()
    {
        using var node = await Node.Start("--Estimation:TotalRequestMegabytes=256", "--Estimation:MaxStallSeconds=600");
        using var first = await Upload.Begin(node, declared: 120 * Megabyte);
        using var second = await Upload.Begin(node, declared: 120 * Megabyte);
        await first.Send(1000);
        await second.Send(1000);

        await node.Client.Answer("/v1/gate", """{"x": [5]}""".PadRight(4 * Megabyte));
    }

    [ProcessFact]
    public async Task UploadThatTricklesOrStops_Is408()
    {
        using var node = await Node.Start("--Estimation:MaxStallSeconds=0.5");
        using var stopped = await Upload.Begin(node, declared: 100);
        using var trickling = await Upload.Begin(node, declared: 120 * Megabyte);
        await trickling.Send(Megabyte);

        var status = trickling.NextLine();
        await Eventually.Holds(async () =>
        {
            if (!status.IsCompleted) await trickling.Send(100);
            return status.IsCompleted;
        });

        Assert.Equal("HTTP/1.1 408 Request Timeout", await status);
        Assert.Equal("HTTP/1.1 408 Request Timeout", await stopped.NextLine());
        Assert.Equal(0, await node.Stop("TERM"));
        Assert.DoesNotContain("\"Error\"", node.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task OneKey_LeavesAnotherRoomForItsData_AndItselfRoomForSmallCalls()
    {
        await using var service = Service.Gated(("Estimation:ApiKeys", "a,b"), ("Estimation:TotalRequestMegabytes", "16"));
        var (a, b, gate) = (service.ClientOf("a"), service.ClientOf("b"), new Gate());

        // Each value takes 16 bytes once read, and 2 while it is text.
        var holder = a.Post("/v1/gate", new { gate = gate.Path, x = new int[Megabyte / 2] });
        await gate.Reached();
        var threeMegabytes = new { x = new int[180_000] };

        await a.Post("/v1/gate", threeMegabytes).Refused(503);
        await a.Answer("/v1/gate", new { x = new int[100] });
        await b.Answer("/v1/gate", threeMegabytes);
        gate.Open();
        await (await holder).Json();
    }

    /// <summary>A request whose body the test sends piece by piece.</summary>
    private sealed class Upload(TcpClient connection) : IDisposable
    {
        private readonly StreamReader replies = new(connection.GetStream());

        /// <summary>Returns once the service has begun to read the body.</summary>
        public static async Task<Upload> Begin(Node node, int declared)
        {
            var address = node.Client.BaseAddress!;
            var upload = new Upload(new TcpClient(address.Host, address.Port));
            await upload.Send(
                $"POST /v1/gate HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: {declared}\r\n\r\n");
            Assert.Equal("HTTP/1.1 100 Continue", await upload.NextLine());
            await upload.NextLine();
            return upload;
        }

        public Task Send(int spaces) => Send(new string(' ', spaces));

        public Task<string?> NextLine() => replies.ReadLineAsync();

        public void Dispose()
        {
            replies.Dispose();
            connection.Dispose();
        }

        private async Task Send(string text) => await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(text));
    }
}
