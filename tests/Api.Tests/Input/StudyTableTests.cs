using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Input;

public class StudyTableTests
{
    private const string Means = "A,5,2,10,4,2,12\nB,7,3,20,4,2,22\n";
    private const string Rows = "A,0.5,0.2\nB,1.5,0.3\nC,0.9,0.25\n";

    [Theory]
    [InlineData("study,xMean,xStandardDeviation,xN,yMean,yStandardDeviation,yN\n" + Means, "", 1)]
    [InlineData("Author,X mean,x_SD,x n,Y mean,y_SD,y n\n" + Means, "", 1)]
    [InlineData("slab,m1i,sd1i,n1i,m2i,sd2i,n2i\n" + Means, "", 1)]
    [InlineData("paper,mean.c,sd.c,n.c,mean.e,sd.e,n.e\n" + Means, "", -1)]
    [InlineData("trial,paper,yi,sei\n1,A,0.5,0.2\n2,B,1,1\n", "name=paper", 0.5)]
    [InlineData("Study;d;error\nA;0,5;0,2\nB;1,5;0,3\n", "estimate=d&standardError=error", 0.5)]
    [InlineData("name,r,n\nA,0.25,40\nB,0.1,90\n", "", 0.25)]
    [InlineData("name,yi,sei,ai,n1i,ci,n2i\nA,9,9,6,10,2,10\nB,9,9,5,20,4,20\n", "effect=riskDifference", 0.4)]
    public async Task Columns_AreFoundByNameOrQuery(string table, string query, double first)
    {
        var answer = await Send(table, query);

        Assert.Equal("A", (string?)answer.At("studies.0.name"));
        Assert.Equal(first, answer.Number("studies.0.estimate"), 1e-12);
        Assert.DoesNotContain("assumed", answer.WarningCodes());
    }

    [Theory]
    [InlineData("study,OR,se\n" + Rows, "estimate=OR", "logarithms")]
    [InlineData("study,yi,vi\n" + Rows, "standardError=vi", "square roots")]
    [InlineData("study,yi,sei\n" + Rows + "Pooled (random),0.9,0.1\n", "", "range=A1:C4")]
    [InlineData("study,yi,sei\n" + Rows + "D,NA,0.1\n", "", "row 5")]
    [InlineData("study,yi,sei\n" + Rows + "A,1,0.1\n", "", "independent")]
    [InlineData("study,yi,sei,r,n\nA,1,1,0.1,9\nB,2,1,0.3,9\n", "", "r=r")]
    [InlineData("study,m1i,SEM 1,n1i,m2i,sd2i,n2i\n" + Means, "xStandardDeviation=SEM 1", "multiply")]
    [InlineData("study,ai,bi,ci,di\nA,1,9,2,8\nB,3,7,4,6\n", "xN=bi&yN=di", "add the events")]
    public async Task ALikelySlip_IsWarnedOf(string table, string query, string words) =>
        Assert.Contains(words, (await Send(table, query))["warnings"]!.ToJsonString(), StringComparison.Ordinal);

    [Theory]
    [InlineData("study,yi,vi\n" + Rows, "", "standardError", "square roots")]
    [InlineData("study,a,b\n" + Rows, "", "estimate", "xEvents")]
    [InlineData("study,a,b\n" + Rows, "estimate=a&r=b", "r", "different forms")]
    [InlineData("study,ai,n1i,ci\nA,1,9,2\nB,3,7,4\n", "", "yN", "sizes of y")]
    [InlineData("study,yi,sei\n" + Rows + "D,1,0\n", "", "row 5, column sei", "above 0")]
    [InlineData("study,ai,n1i,ci,n2i\nA,,9,2,8\nB,3,7,4,6\n", "", "row 2, column ai", "empty")]
    [InlineData("study,ai,n1i,ci,n2i\nA,1,9,2,8\nB,8,7,4,6\n", "", "row 3, column ai", "which is 7")]
    [InlineData("study,ai,n1i,ci,n2i\nA,0.25,9,2,8\nB,3,7,4,6\n", "", "row 2, column ai", "whole number")]
    [InlineData("study,subgroup,r,n\nA,a,0.1,9\nB,,0.2,9\nC,b,0.3,9\n", "", "row 3, column subgroup", "empty")]
    public async Task Refusal_NamesTheCellOrParameter(string table, string query, string place, string words)
    {
        var errors = (await Send(table, query, HttpStatusCode.BadRequest))["errors"]!.AsObject();

        Assert.Contains(words, Assert.Contains(place, errors)!.ToJsonString(), StringComparison.Ordinal);
    }

    private static async Task<JsonNode> Send(string table, string query, HttpStatusCode status = HttpStatusCode.OK) =>
        await (await Service.Client.PostAsync($"/v1/meta-analysis?{query}", new StringContent(table))).Json(status);
}
