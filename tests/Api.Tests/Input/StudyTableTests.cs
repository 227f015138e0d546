using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace EstimationApi.Tests.Input;

public class StudyTableTests
{
    private const string Means = "A,5,2,10,4,2,12\nB,7,3,20,4,2,22\n";
    private const string Rows = "A,0.5,0.2\nB,1.5,0.3\nC,0.9,0.25\n";
    private const string Ratios = "study,HR,lower,upper\nA,0.5,0.25,1\nB,2,1,4\n";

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
    [InlineData("study,effect,se\n" + Rows, "", "ratio=effect")]
    [InlineData("study,OR,lower,upper\nA,0.5,0.25,1\nB,2,1,40\n", "", "unevenly")]
    [InlineData("study,yi,sei\n" + Rows + "D,NA,0.1\n", "", "row 5")]
    [InlineData("study,yi,sei\n" + Rows + "A,1,0.1\n", "name=study", "independent")]
    [InlineData("study,yi,sei,r,n\nA,1,1,0.1,9\nB,2,1,0.3,9\n", "", "r=r")]
    public async Task ALikelySlip_IsWarnedOf(string table, string query, string words) =>
        Assert.Contains(words, (await Send(table, query))["warnings"]!.ToJsonString(), StringComparison.Ordinal);

    [Theory]
    [InlineData("study,OR,lower,upper\nA,0.5,0.6,1\nB,2,1,4\n", "", "row 2, column lower", "outside its bounds")]
    [InlineData("study,OR,lower,upper\nA,0.1,0.00,1\nB,2,1,4\n", "", "row 2, column lower", "rounded to 0")]
    [InlineData("study,OR,95% CI\nA,0.5,0.25-1\nB,2,wide\n", "", "row 3, column 95% CI", "not a number")]
    [InlineData("study,yi,a,b\nA,1,1,1\nB,2,1,1\n", "standardError=a&variance=b", "variance", "Leave one")]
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

    [Theory]
    [InlineData("Mean treatment,SD treatment,N treatment,Mean control,SD control,N control", "treatment minus control")]
    [InlineData("Drug mean (kg),Drug SD (kg),Drug total,Placebo mean (kg),Placebo SD (kg),Placebo total", "Drug minus Placebo")]
    [InlineData("Mean (intervention),SD (intervention),n (intervention),Mean (control),SD (control),n (control)", "intervention minus")]
    [InlineData("mean_t,sd_t,n_t,mean_c,sd_c,n_c", "x minus y")]
    [InlineData("m1,sd1,n1,m2,sd2,n2", "x minus y")]
    [InlineData("Experimental,,,Control,,\nStudy or Subgroup,Mean,SD,Total,Mean,SD,Total", "Experimental minus Control")]
    public async Task UsualHeadings_NeedNoQuery(string headings, string direction)
    {
        var answer = await Send($"{(headings.Contains('\n') ? "" : "Study")},{headings}\n{Means}", "");
        var plain = await Send("study,m1i,sd1i,n1i,m2i,sd2i,n2i\n" + Means, "");

        Assert.True(JsonNode.DeepEquals(plain["studies"], answer["studies"]));
        Assert.Contains(direction, (string?)answer["summary"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("study,ai,bi,ci,di\nA,1,9,2,6\nB,3,7,4,8\n", "study,ai,n1i,ci,n2i\nA,1,10,2,8\nB,3,10,4,12\n")]
    [InlineData("study,Events control,Total control,Events treatment,Total treatment\nA,2,8,1,10\nB,4,12,3,10\n",
        "study,ai,n1i,ci,n2i\nA,1,10,2,8\nB,3,10,4,12\n")]
    [InlineData("study,yi,vi\nA,-1,0.25\nB,2,4\n", "study,yi,sei\nA,-1,0.5\nB,2,2\n")]
    [InlineData("study,m1,se1,n1,m2,se2,n2\nA,5,1,4,4,1,9\nB,7,1,16,4,2,4\n", "study,m1,sd1,n1,m2,sd2,n2\nA,5,2,4,4,3,9\nB,7,4,16,4,4,4\n")]
    [InlineData("study,MD,95% CI\nA,-0.3,-0.5--0.1\nB,0.2,\"[−0.1, 0.5]\"\n", "study,estimate,ci.lb,ci.ub\nA,-0.3,-0.5,-0.1\nB,0.2,-0.1,0.5\n")]
    [InlineData("study,HR (95% CI)\nA,0·5 (0·25–1)\nB,2 (1 to 4)\nC,NA\n", Ratios)]
    [InlineData("study;Hazard ratio [95% CI]\nA;0,5 [0,25 - 1,0]\nB;2,0 [1,0 - 4,0]\n", Ratios)]
    [InlineData("study,aHR,SE,Lower 95% CI,Upper 95% CI\nA,0.5,9,0.25,1\nB,2,9,1,4\n", Ratios)]
    public async Task OtherWayToGiveTheSameStudies_HasTheSameAnswer(string table, string plain)
    {
        var (answer, expected) = (await Send(table, ""), await Send(plain, ""));

        Assert.True(JsonNode.DeepEquals(expected["studies"], answer["studies"]), $"{answer["studies"]}");
        Assert.True(JsonNode.DeepEquals(expected["combined"], answer["combined"]));
    }

    // With equal errors, the fixed effect of 0.5 and 8 is their geometric mean.
    [Theory]
    [InlineData("study,log[Odds Ratio],SE\nA,-0.6931471805599453,1\nB,2.0794415416798357,1\n", "", "odds ratio")]
    [InlineData("study,yi,vi\nA,-0.6931471805599453,1\nB,2.0794415416798357,1\n", "effect=riskRatio", "risk ratio")]
    [InlineData("study,TE,seTE\nA,0.2876820724517809,1\nB,1.0986122886681098,1\n", "effect=hazardRatio", "hazard ratio")]
    [InlineData("study,IRR,SE(log IRR)\nA,0.5,1\nB,8,1\n", "", "rate ratio")]
    [InlineData("study,RR,low,high\nA,0.5,0.25,1\nB,8,4,16\n", "estimate=RR", "risk ratio")]
    public async Task Logarithms_AreTurnedBack(string table, string query, string title)
    {
        var answer = await Send(table, query);

        Assert.Equal(2, answer.Number("fixed.estimate"), 1e-12);
        Assert.StartsWith($"Combined {title} (2 studies)", (string?)answer["summary"], StringComparison.Ordinal);
    }

    // The normal quantile of 0.95 is 1.6448536269514722.
    [Theory, InlineData("90% lower,90% upper", ""), InlineData("lower,upper", "boundsLevel=0.9")]
    public async Task LevelOfTheBounds_ComesFromTheHeadingOrTheQuery(string headings, string query) => Assert.Equal(
        1 / 1.6448536269514722, (await Send($"study,md,{headings}\nA,0,-1,1\nB,1,-1,3\n", query)).Number("studies.0.standardError"), 1e-12);

    [Theory]
    [InlineData("study,effect,SE,lower,upper\nA,0.5,0.35,0.25,1\nB,2,0.35,1,4\n", "", "ratio=effect&estimate=", "Combined ratio (2 studies): 1.0")]
    [InlineData("study,estimate,lower,upper\nA,1.05,1.02,1.08\nB,1.02,0.99,1.05\n", "", "ratio=estimate&estimate=", "Combined ratio")]
    [InlineData("study,TE,lower,upper\nA,0.5,0.25,1\nB,2,1,4\n", "effect=oddsRatio", "ratio=TE&estimate=", "(2 studies): 1.0")]
    [InlineData("study,OR,se\n" + Rows, "", "standardError=se", "Combined odds ratio")]
    [InlineData("study,effect,se\n" + Rows, "effect=oddsRatio&standardError=se", "ratio=effect&estimate=", "Combined odds ratio")]
    [InlineData("study,yi,vi\n" + Rows, "standardError=vi", "variance=vi&standardError=", "3 studies")]
    [InlineData("study,m1i,SEM 1,n1i,m2i,sd2i,n2i\n" + Means, "xStandardDeviation=SEM 1", "xStandardError=SEM+1&xStandardDeviation=", "2 studies")]
    [InlineData("study,ai,bi,ci,di\nA,1,9,2,8\nB,3,7,4,6\n", "xN=bi", "xNonEvents=bi&xN=", "2 studies")]
    [InlineData("study,m1i,sd1i,n1i,m2i,sd2i,n2i\n" + Means + "C,66,24,30,51,25,30\n", "", "effect=hedgesG", "Hedges")]
    [InlineData("study,yi,sei\n" + Rows + "Pooled (random),0.9,0.1\n", "", "totals=skip", "3 studies")]
    [InlineData("study,yi,sei\nPain,2,0.5\nA,1.5,1\nB,2.5,1\nC,3,1\nD,1,1\n", "", "totals=skip", "4 studies")]
    [InlineData("study,ai,n1i,ci,n2i\nA,1,9,2,8\nB,3,7,4,6\nStroke,4,16,6,14\n", "", "totals=skip", "2 studies")]
    [InlineData("study,ai,n1i,ci,n2i\nStroke,16,68,23,64\nEarly,6,27,9,25\nA,1,9,2,8\nB,3,7,4,6\nC,2,11,3,11\n" +
        "Late,10,41,14,39\nD,4,12,5,13\nE,5,20,6,18\nF,1,9,3,8\n", "", "totals=skip", "6 studies")]
    [InlineData("study,yi,sei\n" + Rows + "A,1,0.1\n", "", "name=study", "4 studies")]
    [InlineData("study,yi,sei\nA,0.5,0.2\nTotal,1,0.1\nB,2,0.3\n", "", "totals=skip", "2 studies")]
    [InlineData("study,yi,sei,patient\nA,1,1,p1\nB,2,1,p1\nC,4,1,p2\n", "", "ignore=patient", "3 studies")]
    public async Task ContradictedReading_IsRefused_AndEachOfItsQueriesSettlesIt(string table, string query, string first, string summary)
    {
        var doubt = (await Send(table, query, HttpStatusCode.BadRequest))["doubts"]![0]!;
        string[] queries = [.. doubt["queries"]!.AsArray().Select(one => (string)one!)];
        Task<JsonNode> Settled(string more)
        {
            var parameters = QueryHelpers.ParseQuery(query);
            foreach (var (name, value) in QueryHelpers.ParseQuery(more)) parameters[name] = value;
            return Send(table, QueryString.Create(parameters).Value![1..]);
        }

        Assert.Equal(first, queries[0]);
        Assert.NotEmpty(doubt["cells"]!.AsArray());
        var answers = await Task.WhenAll(queries.Select(Settled));
        Assert.Contains(summary, (string?)answers[0]["summary"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("study,m1i,sd1i,n1i,m2i,sd2i,n2i\nSubtotal (95% CI),,,30,,,34\n" + Means, 2)]
    [InlineData("study,yi,sei\nTotal knee trial,1,0.4\n" + Rows, 4)]
    [InlineData("study,ai,n1i,ci,n2i\nA,1,10,2,10\nB,3,10,4,10\nC,4,20,6,20\nD,5,30,9,30\n", 4)]
    [InlineData("study,estimate,lower,upper\nA,0.5,0.2,0.8\nB,0.9,0.4,1.4\nC,1.2,0.6,1.8\n", 3)]
    [InlineData("study,estimate,lower,upper\nA,50,49,51\nB,54,52,56\n", 2)]
    [InlineData("author,year,yi,sei,weeks,dose\nA,2001,1,1,4,low\nA,2003,2,1,4,low\nB,2003,9,1,8,high\nC,2003,8,1,8,high\n", 4)]
    public async Task OrdinaryStudies_AreAllPooled(string table, int studies) => Assert.Equal(studies, (await Send(table, "")).Number("k"));

    private static async Task<JsonNode> Send(string table, string query, HttpStatusCode status = HttpStatusCode.OK) =>
        await (await Service.Client.PostAsync($"/v1/meta-analysis?{query}", new StringContent(table))).Json(status);
}
