using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EstimationApi.Analyses.Adjusted;
using EstimationApi.Analyses.Nested;
using EstimationApi.Tests.Support;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>Long tables with a column of clusters or of covariates. A bar stands for a line break.</summary>
public class ClusterAndCovariateTableTests
{
    private const string Cells =
        "genotype,mouse,site,area|KO,m1,a,5|KO,m1,a,7|KO,m2,a,9|KO,m2,a,8|KO,m2,b,80|WT,m3,a,1|WT,m3,a,2|WT,m4,a,4|WT,m4,a,3";

    private const string Trials =
        "subject,task,rt|s1,easy,5|s1,easy,7|s1,hard,9|s1,hard,10|s2,easy,3|s2,easy,4|s2,hard,8|s2,hard,5|s3,easy,2|s3,hard,9";

    private const string Trial = "arm,sex,before,after|a,F,1,2|b,M,2,3|a,M,3,NA|b,,4,6|a,X,5,8|b,F,6,9|c,Y,?,?";

    [Fact]
    public void Clusters_AreGatheredWithinTheirGroups()
    {
        var (request, notes) = Read<NestedRequest>(Lines("group,rat,value|a,1,5|b,1,6|a,2,7|a,1,NA|b,2,9|a,NA,3"));

        Assert.Equal(
            "[{'name':'a','clusters':[{'name':'1','values':[5,null]},{'name':'2','values':[7]}]}," +
            "{'name':'b','clusters':[{'name':'1','values':[6]},{'name':'2','values':[9]}]}]",
            Show([request.Groups]));
        Assert.Equal("missingValues", notes.Codes());
        Assert.Equal("rat", notes.Source!.Cluster);
    }

    [Theory]
    [InlineData("group,x,value|a,1,5|a,1,6|b,2,7|b,2,8", "", "cluster", "Say which column")]
    [InlineData("group,mouse,cage,value|a,m1,c1,5|a,m1,c1,6|b,m2,c2,7|b,m2,c2,8", "", "cluster", "Say which column")]
    [InlineData("group,mouse,value|a,m1,5|a,m1,6|b,m2,7", "cluster=group&group=group", "cluster", "another role")]
    public void ClustersAreNotGuessed_WhereTheyAreInDoubt(string table, string query, string place, string words) =>
        Refused<NestedRequest>(Lines(table), query, place, words);

    [Theory]
    [InlineData(Cells, "/v1/effect-sizes?value=area&group=genotype&where=site:a", 4.75)]
    [InlineData(Cells, "/v1/contrasts?value=area&group=genotype&where=site:a&groups=KO,WT", -4.75)]
    [InlineData(Trials, "/v1/effect-sizes?value=rt&group=task&paired=true&x=hard&y=easy", 4.5)]
    public async Task RepeatedUnits_LeadToTheSameComparisonOfClusters(string table, string path, double expected)
    {
        var first = await Send(path, table, HttpStatusCode.BadRequest);
        string message = (string)first.At("doubts.0.message")!;

        var answer = await Send(Regex.Match(message, @"/v1/nested\?\S+").Value, table);

        Assert.Equal(expected, answer.Number("comparisons.0.estimate"), 1e-12);
    }

    [Fact]
    public void Covariates_StayWithTheirRows_AndWordsBecomeIndicators()
    {
        var (request, notes) = Read<AdjustedRequest>(Lines(Trial), "value=after&covariates=before,sex&x=b&y=a");

        Assert.Equal("[3,6,9] [2,null,8]", Show(request.X, request.Y));
        Assert.Equal(
            "[{'name':'before','values':[[2,4,6],[1,null,5]]},{'name':'sex: M','values':[[1,null,0],[0,1,0]]}," +
            "{'name':'sex: X','values':[[0,null,0],[0,0,1]]}]",
            Show([request.Covariates]));
        Assert.Equal(["before", "sex"], notes.Source!.Covariates!);
    }

    [Theory]
    [InlineData("value=after&x=a&y=b", "covariates", "Say which column")]
    [InlineData("value=after&covariates=after&x=a&y=b", "covariates", "another role")]
    [InlineData("value=after&covariates=before&x=a", "y", "Choose with y")]
    [InlineData("value=after&covariates=before&x=a&groups=a,b", "x", "not both")]
    [InlineData("value=after&covariates=before&groups=a,b&y=a&reference=b", "reference", "another level")]
    public void CovariatesAndLevels_AreNotGuessed(string query, string place, string words) =>
        Refused<AdjustedRequest>(Lines(Trial), query, place, words);

    private static string Lines(string table) => table.Replace('|', '\n');

    private static async Task<JsonNode> Send(string path, string table, HttpStatusCode status = HttpStatusCode.OK) =>
        await (await Service.Client.PostAsync(path, new StringContent(Lines(table), null, "text/csv"))).Json(status);
}
