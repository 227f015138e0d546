using EstimationApi.Domain.Execution;
using EstimationApi.Output;
using EstimationApi.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace EstimationApi.Tests.Pipeline;

public class DrawingTests
{
    [Theory, InlineData(false), InlineData(true)]
    public async Task Drawing_CountsAgainstWorkingMemory_AndStopsWithItsCaller(bool ofAJob)
    {
        var gate = new Gate();
        await using var service = new Service(("Estimation:TotalMemoryMegabytes", "100"), ("Estimation:MaxWaitSeconds", "0.2"))
        {
            With = services => GateAnalysis.AddTo(services.AddSingleton<OutputFormat>(new EndlessFormat(gate))),
        };
        var client = service.CreateClient();
        using var caller = new CancellationTokenSource();
        var job = ofAJob ? await client.Ended(await client.Submit("{}")) : null;
        var drawing = job is null
            ? client.Post("/v1/gate?format=endless", "{}", caller.Token)
            : client.GetAsync($"{job["resultUrl"]}?format=endless", caller.Token);
        await gate.Reached();

        await client.Post("/v1/gate", new { megabytes = 60 }).Refused(503);
        await caller.CancelAsync();

        await Eventually.Holds(() => drawing.IsCompleted && gate.Stops == 1);
        await Eventually.Holds(async () => (await client.Post("/v1/gate", new { megabytes = 60 })).IsSuccessStatusCode);
    }

    /// <summary>Finds that it needs 60 MB only once it has seen the answer, and then never ends.</summary>
    private sealed class EndlessFormat(Gate gate) : OutputFormat
    {
        public override string Name => "endless";

        public override string MediaType => "image/endless";

        public override Shows Shows => Shows.Numbers;

        public override AnswerWriter Writer(IReadOnlyDictionary<string, string> query) =>
            new(MediaType, Cost: default, (_, _) => new Draft(new Cost(Seconds: 1, Bytes: 60 << 20), Draw));

        private byte[] Draw(CancellationToken cancellation)
        {
            gate.Note("arrived");
            cancellation.WaitHandle.WaitOne();
            gate.Note("stopped");
            throw new OperationCanceledException(cancellation);
        }
    }
}
