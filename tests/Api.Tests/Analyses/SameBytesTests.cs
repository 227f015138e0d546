using System.Security.Cryptography;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

public class SameBytesTests
{
    private static readonly (string Environment, int Workers)[] Machines =
    [
        ("", 1),
        ("export DOTNET_EnableAVX512=0;", 3),
        ("export DOTNET_EnableAVX512=0 DOTNET_EnableAVX2=0;", 8),
    ];

    [ProcessFact]
    public async Task EveryAnalysis_GivesTheSameBytesOnAnyVectorWidthAndThreadCount()
    {
        var random = new Random(3);
        double?[] Draw() => [.. Enumerable.Range(0, 150).Select(_ => (double?)-Math.Log(1 - random.NextDouble()))];
        double?[] x = Draw(), y = Draw();
        (string Path, object Request)[] calls =
        [
            .. Question.All.Values.Select(question => (question.Path, (object)question.Request(x, y))),
            ("/v1/effect-sizes", new { x, y, effects = new[] { "meanDifference", "hedgesG" }, interval = "bca", resamples = 100_000 }),
            ("/v1/bootstrap", new { x, y, resampling = "bayesian", statistic = "standardDeviation" }),
            ("/v1/bootstrap", new { x = Enumerable.Range(0, 5).SelectMany(_ => Draw()).ToArray(), resampling = "wild" }),
            ("/v1/bootstrap", new { x, y, paired = true, statistic = "variance", interval = "studentized" }),
            ("/v1/bootstrap", new { x, xCounts = x.Select((_, i) => 1e4 * i).ToArray(), interval = "bca" }),
            ("/v1/outcomes", new
            {
                outcomes = Enumerable.Range(0, 53).Select(_ => new { x = Draw(), y = Draw() }).ToArray(),
                linked = true,
                simultaneous = true,
                interval = "percentile",
                resamples = 1203,
            }),
            ("/v1/two-by-two", """{"table": [[120, 95], [180, 210]]}"""),
            ("/v1/simulations/coverage",
                """{"population": {"distribution": "logNormal"}, "n": 140, "experiments": 100, "resamples": 200}"""),
        ];

        var answers = new List<List<string>>();
        foreach (var (environment, workers) in Machines)
        {
            using var node = await new Node(
                [$"--Estimation:Workers={workers}", $"--Estimation:DataDirectory={Scratch.NewDirectory()}"], environment).Listening();
            answers.Add([]);
            foreach (var (path, request) in calls)
            {
                var response = (await node.Client.Post(path, request)).EnsureSuccessStatusCode();
                answers[^1].Add($"{path} {Convert.ToHexString(SHA256.HashData(await response.Content.ReadAsByteArrayAsync()))}");
            }
        }

        Assert.All(answers.Skip(1), others => Assert.Equal(answers[0], others));
    }
}
