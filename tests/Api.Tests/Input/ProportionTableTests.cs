using System.Text.RegularExpressions;
using EstimationApi.Analyses.Proportions;
using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Input;

/// <summary>In these tables, a bar ends a row.</summary>
public class ProportionTableTests
{
    [Theory]
    [InlineData("arm,events,n|a,12,60|b,18,55", "", "a 12/60 b 18/55", "")]
    [InlineData("arm,visitors,sales,rate|a,60,12,0.2|b,55,18,0.33", "groups=b,a", "b 18/55 a 12/60", "")]
    [InlineData("arm;events;n|a;1 200;60 000|b;1 300;55 000", "", "a 1200/60000 b 1300/55000", "")]
    [InlineData("arm,events,n|a,0,20|b,1,20", "", "a 0/20 b 1/20", "")]
    [InlineData("events,n|81,263", "", "all 81/263", "")]
    [InlineData("arm,y,n|a,12,60|b,18,55", "", "a 12/72 b 18/73", "")]
    [InlineData("arm,died,lived|a,12,60|b,18,55", "events=died&nonEvents=lived", "a 12/72 b 18/73", "")]
    [InlineData("site,arm,events,n|x,a,1,10|x,b,2,10|y,a,3,20|y,b,8,20", "", "a 4/30 b 10/30", "assumed")]
    [InlineData("arm,outcome,n|a,1,12|a,0,48|b,1,18|b,0,37", "", "a 12/60 b 18/55", "")]
    [InlineData("arm,outcome,site,n|a,1,x,1|a,0,x,2|a,1,y,3|b,1,x,4|b,0,y,5", "", "a 4/6 b 4/9", "assumed")]
    [InlineData("control,treated|0,1|0,1|1,1|0,0|1,", "", "control 2/5 treated 3/4", "")]
    [InlineData("smoker,ill|0,1|0,1|1,1|0,0", "", "smoker 1/4 ill 3/4", "assumed")]
    [InlineData("id,pre,post|1,no,Yes|2,No,y|3,yes,TRUE|4,no,no", "paired=true", "pre 1/4 post 3/4", "")]
    [InlineData("pre,post,count|yes,yes,7|yes,no,1|no,yes,3|no,no,5", "paired=true", "pre 8/16 post 10/16", "")]
    [InlineData("a,b|yes,no|no,no|yes,yes", "groups=A2:A4,B2:B4", "a 2/3 b 1/3", "")]
    [InlineData("arm,status|a,died|b,lived|a,lived|b,lived", "", "a 1/2 b 0/2", "assumed")]
    [InlineData("arm,status|a,died|b,lived|a,lived|b,lived", "event=lived", "a 1/2 b 2/2", "")]
    [InlineData("arm,status|a,not cured|b,cured|a,cured|b,cured", "", "a 1/2 b 2/2", "")]
    [InlineData("arm,status|a,True|b,None|a,False|b,True", "", "a 1/2 b 1/1", "")]
    [InlineData("arm,status|a,Marked|b,None|a,Some|b,Marked", "event=Marked", "a 1/2 b 1/2", "assumed")]
    public void ATable_GivesItsCounts(string table, string query, string expected, string warnings)
    {
        var (request, notes) = Reading.Read<ProportionsRequest>(table.Replace('|', '\n'), query);

        static double Those(ProportionInput group, Func<double, bool> fits) =>
            group.Values!.Select((value, row) => fits(value) ? group.Counts?[row] ?? 1 : 0).Sum();
        var counts = request.Groups.Select(group => group.Values is not null
            ? $"{group.Name} {Those(group, value => value == 1)}/{Those(group, double.IsFinite)}"
            : $"{group.Name} {group.Events}/{group.N}");
        Assert.Equal(expected, string.Join(' ', counts));
        Assert.Equal(warnings, notes.Codes());
    }

    [Theory]
    [InlineData("arm,died,lived|a,12,60|b,18,55", "", "n", "events=died&nonEvents=lived")]
    [InlineData("arm,events,n|a,12,60|b,70,55", "", "row 3, column events", "more events")]
    [InlineData("arm,events,n|a,12,60|b,7,55", "paired=true", "paired", "who changed")]
    [InlineData("a,b|yes,no|no,yse|yes,yes|no,no|no,yes", "", "event", "B3")]
    [InlineData("a,b,c|0,1,1|0,1,2|1,1,0|0,0,1", "", "event", "C3")]
    [InlineData("arm,status|a,died|b,lived|a,lived|b,lived", "event=dead", "event", "No outcome")]
    [InlineData("a,b|1.2,3.4|2.2,4.1|0.3,5", "", "outcome", "yes-or-no")]
    public void ADoubtfulTable_IsRefused(string table, string query, string place, string words) =>
        Reading.Refused<ProportionsRequest>(table.Replace('|', '\n'), query, place, words);

    [Theory]
    [InlineData("arm,ill,n|drug,7,20|placebo,12,20", "")]
    [InlineData(",drug,placebo|ill,7,12|n,20,20", "")]
    [InlineData(",drug,placebo|ill,7,12|n,20,20", "transpose=true")]
    [InlineData("arm;ill;asked|drug;7;20|placebo;12;20", "delimiter=semicolon")]
    [InlineData("id,arm,outcome|1,drug,0|2,drug,0|3,drug,1|4,drug,0|1,placebo,1|2,placebo,0|3,placebo,1|4,placebo,0", "")]
    public async Task WhatA2x2TableCannotTake_IsSentHereWithItsDirection(string table, string query)
    {
        using var file = new StringContent(table.Replace('|', '\n'), null, "text/csv");
        string doubted = await (await Service.Client.PostAsync($"/v1/two-by-two?{query}", file)).Content.ReadAsStringAsync();
        string route = Regex.Match(doubted, @"/v1/proportions\?[^ ""]*(?=\.)").Value;

        var answer = await (await Service.Client.PostAsync(route, file)).Json();

        Assert.Equal(-0.25, answer.Number("comparisons.0.estimate"));
        Assert.Equal(table.StartsWith("id", StringComparison.Ordinal), answer.At("comparisons.0")!["pairs"] is not null);
    }
}
