using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Domain.Figures;
using EstimationApi.Tests.Analyses;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output.Figures;

/// <summary>The rules of figures, on seeded data, for every question that the tests know.</summary>
public class FigureLawTests
{
    [Theory, MemberData(nameof(ExtremeInputs.Names), MemberType = typeof(ExtremeInputs))]
    public async Task OnExtremeData_TextFits_AndPrintedNumbersAreTheAnswers(string name)
    {
        foreach (var (path, request) in ExtremeInputs.For(name).Take(5))
        {
            var response = await Service.Client.Post(path, request);
            if (response.StatusCode == HttpStatusCode.BadRequest) continue;

            var answer = await response.Json();
            if (answer["plot"] is null) continue;
            var figure = FigureRules.Of(answer);

            PageRules.CheckInPrint(figure);
            double[] known = [0, .. Printed.NumbersIn(answer)];
            Assert.Empty(Printed.Strangers(figure.PrintedEstimates(), known).Select(number => $"{number} for {request.ToJsonString()}"));
        }
    }

    [Theory, MemberData(nameof(Question.Names), MemberType = typeof(Question))]
    public async Task PointsThatStandAlone_AreDrawn_AndLongNamesStayWhole(string name)
    {
        const int Count = 340;
        var random = new Random(name.Sum(letter => letter));
        double?[] Crowd() => [.. Enumerable.Range(0, Count).Select(_ => (double?)Math.Round(50 + 10 * random.NextDouble(), 3))];
        double?[] x = Crowd();
        double[] alone = [700, 1500, 2500];
        for (int i = 0; i < alone.Length; i++) x[100 * i + random.Next(100)] = alone[i];

        var question = Question.All[name];
        var request = question.Request(x, Crowd());
        if (request.ContainsKey("resamples")) request["resamples"] = 20;
        request["xName"] = "Wild type + metformin 100 mg/kg (8 weeks, high-fat diet)";
        request["yName"] = "Wild type + metformin 10 mg/kg (8 weeks, high-fat diet)";
        if ((await Service.Client.Answer(question.Path, request)) is not JsonObject answer || answer["plot"] is null) return;
        var figure = FigureRules.Of(answer);

        PageRules.CheckInPrint(figure);
        var drawn = figure.Layers().Where(layer => layer.Role is Role.Sample or Role.Outlier)
            .SelectMany(FigureRules.Coordinates).ToHashSet();
        bool drawsTheValues = x.Count(value => drawn.Contains(value!.Value)) > alone.Length;
        if (drawsTheValues) Assert.All(alone, value => Assert.Contains(value, drawn));
    }
}
