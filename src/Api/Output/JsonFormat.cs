using EstimationApi.Contract;

namespace EstimationApi.Output;

internal sealed class JsonFormat : OutputFormat
{
    public override string Name => "json";

    public override string MediaType => "application/json";

    public override Shows Shows => Shows.Everything;

    public override AnswerWriter Writer(IReadOnlyDictionary<string, string> query) =>
        AnswerWriter.Plain("application/json; charset=utf-8", (response, _) => Wire.Bytes(response));
}
