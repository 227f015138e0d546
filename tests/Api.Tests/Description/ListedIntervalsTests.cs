using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Description;

public class ListedIntervalsTests
{
    private static readonly string[] Narrowing = ["effect", "effects", "method", "margin"];

    private static IEnumerable<Analysis> WithIntervals =>
        Analysis.All.Where(analysis => analysis.RequestType.GetProperty("Interval") is not null);

    public static TheoryData<string> Routes() => [.. WithIntervals.Select(analysis => analysis.Route)];

    [Theory, MemberData(nameof(Routes))]
    public async Task Route_ListsTheIntervalsThatItTakes_AndNoOthers(string route)
    {
        var analysis = WithIntervals.Single(candidate => candidate.Route == route);
        var document = await Service.Document;
        var inBody = document.At($"components.schemas.{analysis.RequestType.Name}.properties.interval.enum");
        var parameters = document["paths"]![$"/v1/{route}"].At("post.parameters")!.AsArray();
        var inQuery = parameters.SingleOrDefault(parameter => (string)parameter!["name"]! == "interval");

        // The example's choices are left out, since an effect, a method or a margin may take fewer.
        var request = JsonNode.Parse(analysis.Example)!.AsObject();
        foreach (string choice in Narrowing) request.Remove(choice);
        if (analysis.RequestType.IsAssignableTo(typeof(ResampledRequest))) request["resamples"] = 50;
        var taken = new JsonArray();
        foreach (string interval in Names.Offered(typeof(IntervalKind)))
        {
            request["interval"] = interval;
            request.Remove("plannedN");
            if (interval == "sequential") request["plannedN"] = 1000;
            if ((await Service.Client.Post($"/v1/{route}", request)).IsSuccessStatusCode) taken.Add(interval);
        }

        Assert.Equal(taken.ToJsonString(), inBody!.ToJsonString());
        if (inQuery is not null) Assert.Equal(taken.ToJsonString(), inQuery.At("schema.enum")!.ToJsonString());
    }
}
