using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Input;

/// <summary>Tables that have a plausible wrong reading. A bar stands for a line break.</summary>
public class MisreadTests
{
    private const string Measured = "5.1,6.3|4.8,6.9|5.5,6.1|5.0,6.6|4.6,7.0|5.3,6.4";

    [Theory]
    [InlineData("two-by-two?group=arm", "arm,events,n|drug,12,50|placebo,25,50", "sizes")]
    [InlineData("two-by-two", ",drug,placebo|events,12,25|Total,50,50", "sizes")]
    [InlineData("two-by-two", "arm,cured,percent|drug,12,24|placebo,25,50", "percentages")]
    [InlineData("effect-sizes?paired=true", "pre id,pre,post id,post|1,5,3,9|2,6,1,6|3,8,2,8|4,2,4,5", "different orders")]
    [InlineData("effect-sizes", "sex,score|1,2|2,3|1,1|2,4|1,2|2,2|1,3|2,4", "codes of groups")]
    [InlineData("group-means", "dose,len|0.5,4|0.5,11|0.5,7|1,16|1,15|1,17|2,23|2,18|2,33", "codes of groups")]
    [InlineData("contrasts", "0,0.5,1|5.1,6.3,7.7|4.8,6.9,8.1|5.5,6.1,7.4|5.2,6.6,7.9", "names or data")]
    [InlineData("contrasts", "100,10,1|5.1,6.3,7.7|4.8,6.9,8.1|5.5,6.1,7.4|5.2,6.6,7.9", "names or data")]
    [InlineData("effect-sizes", "Control,Treated|" + Measured + "|,|5.05,6.55|0.327,0.351", "holds the mean")]
    [InlineData("effect-sizes", "a,b|1,2|2,3|3,5|4,7|10,17", "holds the total")]
    [InlineData("effect-sizes", "group,value,count|a,1,9|a,2,4|a,3,1|b,1,2|b,2,6|b,3,8", "how often")]
    [InlineData("effect-sizes", "id,group,value|1,a,3|1,a,4|2,a,5|2,a,4|3,b,7|3,b,8|4,b,9|4,b,7", "repeat within a group")]
    [InlineData("two-by-two", "site,group,outcome,k|p,a,yes,3|p,a,no,47|p,b,yes,16|p,b,no,34|q,a,yes,4|q,a,no,46|q,b,yes,17|q,b,no,33",
        "value=k")]
    public async Task AnAmbiguousTable_IsRefused(string path, string table, string cause) =>
        Assert.Contains(cause, (await Send(path, table, HttpStatusCode.BadRequest))["errors"]!.ToJsonString(), StringComparison.Ordinal);

    [Theory]
    [InlineData("Control,Treated,|" + Measured + "|5.05,6.55,mean|0.327,0.351,sd")]
    [InlineData(",Control,Treated|,5.1,6.3|,4.8,6.9|,5.5,6.1|,5.0,6.6|,4.6,7.0|,5.3,6.4|M,5.05,6.55|SD,0.327,0.351")]
    [InlineData(",Control,Treated|,5.1,6.3|,4.8,6.9|,5.5,6.1|,5.0,6.6|,4.6,7.0|,5.3,6.4|Mean (g),5.05,6.55|SEM,0.13,0.14|p,0.001,")]
    [InlineData("Replicate,Control,Treated|1,5.1,6.3|2,4.8,6.9|3,5.5,6.1|4,5.0,6.6|5,4.6,7.0|6,5.3,6.4")]
    [InlineData("Mouse,Control,Treated|101,5.1,6.3|104,4.8,6.9|105,5.5,6.1|109,5.0,6.6|110,4.6,7.0|117,5.3,6.4")]
    public async Task SummariesAndIds_AreNotData(string table)
    {
        var comparison = Assert.Single((await Send("contrasts", table))["comparisons"]!.AsArray());

        Assert.Equal(6.55 - 5.05, comparison!.Number("estimate"), 1e-12);
    }

    [Theory, InlineData(1), InlineData(5)]
    public async Task AMixedDesign_LinksIdsWithinEachSet(int firstSham)
    {
        static string Rows(string group, int firstId, params int[] values) =>
            string.Concat(values.Select((value, i) => $"|{firstId + i},{group},{value}"));
        string table = "id,group,value" + Rows("a", 1, 12, 9, 14, 11) + Rows("b", 1, 15, 11, 16, 19)
            + Rows("c", firstSham, 11, 13, 9) + Rows("d", firstSham, 12, 13, 11);

        var answer = await Send("contrasts?paired=true&comparisons=b:a,d:c&combine=difference", table);

        // The changes are 3, 2, 2 and 8 in one set, and 1, 0 and 2 in the other.
        Assert.Equal(3.75 - 1, answer.Number("combined.estimate"), 1e-12);
        Assert.DoesNotContain("missingValues", answer.WarningCodes());
    }

    private static async Task<JsonNode> Send(string path, string table, HttpStatusCode expected = HttpStatusCode.OK) =>
        await (await Service.Client.PostAsync("/v1/" + path, new StringContent(table.Replace('|', '\n')))).Json(expected);
}
