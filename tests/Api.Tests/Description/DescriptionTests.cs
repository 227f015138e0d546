using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Description;

public class DescriptionTests
{
    public static TheoryData<string> Routes() => [.. Analysis.All.Select(analysis => "/v1/" + analysis.Route)];

    [Theory, MemberData(nameof(Routes))]
    public async Task Example_IsAnswered(string route)
    {
        var example = (await Service.Document)["paths"]![route].At("post.requestBody.content.application/json.example")!;

        var answer = await Service.Client.Answer(route, example);

        Assert.EndsWith(".", (string)answer["summary"]!, StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(Routes))]
    public async Task Example_GetsTheSameAnswerWithEveryDefaultSpeltOut(string route)
    {
        var analysis = Analysis.All.Single(candidate => "/v1/" + candidate.Route == route);
        var speltOut = JsonNode.Parse(analysis.Example)!.AsObject();
        foreach (var (name, field) in (await Service.Document).At($"components.schemas.{analysis.RequestType.Name}.properties")!.AsObject())
            speltOut.TryAdd(name, field!["default"]?.DeepClone());

        Assert.Equal(
            (await Service.Client.Answer(route, analysis.Example)).ToJsonString(),
            (await Service.Client.Answer(route, speltOut)).ToJsonString());
    }

    [Fact]
    public async Task EveryField_IsDescribed()
    {
        var undescribed =
            from schema in (await Service.Document).At("components.schemas")!.AsObject()
            from field in schema.Value!["properties"]?.AsObject() ?? []
            where field.Value!["description"] is null && field.Value["$ref"] is null
            select $"{schema.Key}.{field.Key}";

        Assert.Empty(undescribed);
    }

    [Fact]
    public async Task NoSchema_IsAUnion()
    {
        string text = (await Service.Document).ToJsonString();

        Assert.DoesNotContain("\"oneOf\"", text, StringComparison.Ordinal);
        Assert.DoesNotContain("\"anyOf\"", text, StringComparison.Ordinal);
    }

    [Theory, InlineData("/swagger/index.html"), InlineData("/health/live"), InlineData("/health/ready")]
    public async Task Page_IsServed(string path) => Assert.True((await Service.Client.GetAsync(path)).IsSuccessStatusCode);
}
