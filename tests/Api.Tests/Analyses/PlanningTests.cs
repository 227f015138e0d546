using System.Text.Json.Nodes;
using EstimationApi.Benchmarks;
using EstimationApi.Domain.Figures;
using EstimationApi.Tests.Output.Figures;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

public class PlanningTests
{
    private const string Path = "/v1/planning";

    [Theory]
    [InlineData("{}", "marginOfError")]
    [InlineData("""{"marginOfError":0.2,"n":9}""", "marginOfError n")]
    [InlineData("""{"marginOfError":0}""", "marginOfError")]
    [InlineData("""{"marginOfError":1e-6}""", "marginOfError")]
    [InlineData("""{"power":0.8,"expected":1e-6}""", "power")]
    [InlineData("""{"power":80,"expected":1}""", "power")]
    [InlineData("""{"power":0.05,"expected":1}""", "power")]
    [InlineData("""{"power":0.8}""", "expected")]
    [InlineData("""{"n":9.5}""", "n")]
    [InlineData("""{"n":9,"assurance":0.4}""", "assurance")]
    [InlineData("""{"n":9,"standardDeviation":0}""", "standardDeviation")]
    [InlineData("""{"n":9,"correlation":0.5}""", "correlation")]
    [InlineData("""{"n":9,"design":"paired","correlation":1}""", "correlation")]
    [InlineData("""{"n":9,"effect":"cohensD"}""", "expected")]
    [InlineData("""{"n":9,"effect":"cohensD","expected":1,"standardDeviation":2}""", "standardDeviation")]
    [InlineData("""{"n":9,"effect":"cohensD","expected":1,"design":"paired","correlation":0,"assurance":0.9}""", "assurance")]
    [InlineData("""{"n":3,"effect":"pearsonR","expected":0.3}""", "n")]
    [InlineData("""{"n":9,"effect":"pearsonR","expected":-1}""", "expected")]
    [InlineData("""{"n":9,"effect":"riskDifference","proportions":[15,5]}""", "proportions")]
    [InlineData("""{"n":9,"effect":"riskDifference","proportions":[0.1,0.2],"design":"paired"}""", "design")]
    [InlineData("""{"power":0.8,"effect":"riskDifference","proportions":[0.1,0.1]}""", "proportions")]
    public async Task Refusal_NamesItsPlace(string request, string places) =>
        Assert.Equal(places.Split(' '), (await Service.Client.Errors(Path, request)).Select(error => error.Key));

    [Fact]
    public async Task OnExtremeTargets_NMeetsTheTarget_AndNoSmallerSizeOfTheCurveDoes()
    {
        var random = new Random(1);
        int answered = 0;
        for (int i = 0; i < 80; i++)
        {
            var request = System.Text.Json.JsonSerializer.SerializeToNode(ExtremeSummaries.Planning(random))!;
            var response = await Service.Client.Post(Path, request);
            if (request["n"] is not null || (int)response.StatusCode == 400) continue;

            var answer = await response.Json();
            bool Meets(JsonNode size) => request["power"] is { } power
                ? size.Number("power") >= (double)power
                : (double)(size["assuredMarginOfError"] ?? size["marginOfError"]!) <= request.Number("marginOfError");
            var first = answer["curve"]!.AsArray().First(size => Meets(size!))!;
            Assert.True(first.Number("n") == answer.Number("n"), request.ToJsonString());
            answered++;
        }
        Assert.InRange(answered, 30, 80);
    }

    // A seeded part of the simulation in docs/methods/planning.md.
    [Theory, InlineData("meanDifference, paired"), InlineData("cohensD"), InlineData("riskDifference, rare"), InlineData("pearsonR")]
    public async Task APlannedN_GivesItsPowerAndAssurance(string plan)
    {
        const int Studies = 500;
        await using var service = new Service();

        var outcome = await new PlanTrial(service.CreateClient(), PlanTrial.Plans[plan]).Run(Studies);

        foreach (var (promised, kept) in new[] { outcome.Power, outcome.Assurance! })
            Assert.Equal(promised, kept, tolerance: 3 * Math.Sqrt(promised * (1 - promised) / Studies));
    }

    [Fact]
    public async Task ThePlannedMargin_IsThatOfTheServicesInterval_ForASampleAsAssumed()
    {
        var plan = await Service.Client.Answer(Path, new { effect = "cohensD", expected = 1.2, n = 7 });
        var study = await Service.Client.Answer("/v1/effect-sizes/from-summary", new { d = 1.2, nx = 7, ny = 7 });

        double width = study.Number("effects.cohensD.upper") - study.Number("effects.cohensD.lower");
        Assert.Equal(width / 2, plan.Number("marginOfError"), 1e-9);
    }

    [Theory]
    [InlineData("""{"effect":"riskDifference","proportions":[0.9,0.5],"n":49}""", true)]
    [InlineData("""{"effect":"riskDifference","proportions":[0.9,0.5],"n":50}""", false)]
    [InlineData("""{"effect":"pearsonR","expected":0.5,"n":9}""", true)]
    public async Task RoughFormulas_AreWarnedOf(string request, bool isWarned) =>
        Assert.Equal(isWarned, (await Service.Client.Answer(Path, request)).WarningCodes().Contains("smallSample"));

    [Theory]
    [InlineData("""{"expected":0.5,"power":0.8}""", "Power (%)")]
    [InlineData("""{"expected":0.5,"marginOfError":0.3}""", "Margin of error")]
    [InlineData("""{"expected":0.5,"n":30}""", "Margin of error", "Power (%)")]
    public async Task Figure_ShowsWhatWasAimedAt_AndMarksTheAnswer(string request, params string[] axes)
    {
        var answer = await Service.Client.Answer(Path, request);

        var panels = FigureRules.Of(answer).Panels;
        Assert.Equal(axes, panels.Select(panel => panel.YAxis.Label));
        Assert.All(panels, panel => Assert.Equal([answer.Number("n")], Assert.Single(panel.With(Role.Estimate)).X!));
    }

    [Fact]
    public async Task Csv_HasTheAnswer_AndThenTheCurve()
    {
        var response = await Service.Client.Post(Path + "?format=csv", new { n = 8 });

        string[] lines = (await response.Content.ReadAsStringAsync()).Split('\n');
        Assert.StartsWith("answer,meanDifference,8,16,", lines[1], StringComparison.Ordinal);
        Assert.StartsWith("curve,meanDifference,2,4,", lines[2], StringComparison.Ordinal);
    }
}
