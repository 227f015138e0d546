using EstimationApi.Analyses.Outcomes;

namespace EstimationApi.Tests.Input;

/// <summary>In these tables, a bar ends a row.</summary>
public class OutcomeTableTests
{
    private const string Wide = "id,arm,a,b|p,t,1,5|q,c,2,6|r,t,3,|s,c,4,8";
    private const string Twice = "id,phase,a|p,pre,1|q,pre,2|q,post,4|p,post,3";
    private const string Long = "id,group,metric,value|p,t,a,1|q,c,a,2|r,t,a,3|s,c,a,4|s,c,b,8|q,c,b,6|r,t,b,7";
    private const string Genes = "|g,1,2,3,4|h,5,6,7,8";

    [Theory]
    [InlineData(Wide, "", "a [1,3] [2,4]; b [5,null] [6,8]", "")]
    [InlineData(Wide, "x=c&outcomes=b", "b [6,8] [5,null]", "")]
    [InlineData("arm,a,sex|t,1,1|c,2,1|t,3,2|c,4,2", "", "a [1,3] [2,4]; sex [1,2] [1,2]", "assumed")]
    [InlineData(Twice, "paired=true&x=post", "a [4,3] [2,1]", "")]
    [InlineData(Twice, "paired=false", "a [1,2] [4,3]", "")]
    [InlineData(Long, "", "a [1,3] [2,4]; b [7] [8,6]", "")]
    [InlineData(Long, "linked=true", "a [1,3] [2,4]; b [null,7] [6,8]", "")]
    [InlineData("id,group,metric,value|p,t,a,1|q,t,a,2|q,c,a,4|r,t,b,5|r,c,b,6", "paired=true", "a [1,2] [null,4]; b [5] [6]", "")]
    [InlineData("gene,WT_1,WT_2,KO_1,KO_2" + Genes, "", "g [1,2] [3,4]; h [5,6] [7,8]", "")]
    [InlineData("gene,WT,WT,KO,KO" + Genes, "x=KO&outcomes=h", "h [7,8] [5,6]", "")]
    [InlineData("gene,a,b,c,d" + Genes, "x=a,c&y=b,d", "g [1,3] [2,4]; h [5,7] [6,8]", "")]
    [InlineData("subject,anx1,anx2,dep1,dep2" + Genes, "", "g [1,2] [3,4]; h [5,6] [7,8]", "assumed")]
    [InlineData("gene,a1,a2,b1,b2|g,1,2,3,4|g,5,6,7,8", "", "g (row 2) [1,2] [3,4]; g (row 3) [5,6] [7,8]", "assumed")]
    public void ATable_GivesItsOutcomes(string table, string query, string expected, string warnings)
    {
        var (request, notes) = Reading.Read<OutcomesRequest>(table.Replace('|', '\n'), query);

        var outcomes = request.Outcomes.Select(outcome => $"{outcome.Name} {Reading.Show(outcome.X!, outcome.Y!)}");
        Assert.Equal(expected, string.Join("; ", outcomes));
        Assert.Equal(warnings, notes.Codes());
        Assert.Equal(query.Contains("linked", StringComparison.Ordinal), request.Linked);
    }

    [Theory]
    [InlineData("kind,a|p,1|q,2|r,3|p,4|q,5|r,6", "x=p", "y", "y=q")]
    [InlineData(Twice, "", "body", "paired=true")]
    [InlineData(Wide + "|p,t,9,9", "id=id", "row 6, column id", "repeated")]
    [InlineData(Wide, "x=drug", "x", "no level")]
    [InlineData("group,metric,value|t,a,1|c,a,2|t,a,3|c,a,4", "linked=true", "id", "participants")]
    [InlineData(Long + "|p,t,a,9", "linked=true", "row 9, column id", "repeated")]
    [InlineData(Long, "paired=true", "id", "no pairs")]
    [InlineData("gene,a1,a2,b1,b2,c1,c2|g,1,2,3,4,5,6|h,1,2,3,4,5,7", "", "x", "x=b&y=a")]
    public void ADoubtfulTable_IsRefused(string table, string query, string place, string words) =>
        Reading.Refused<OutcomesRequest>(table.Replace('|', '\n'), query, place, words);
}
