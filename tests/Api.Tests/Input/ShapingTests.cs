using EstimationApi.Analyses.Contrasts;
using EstimationApi.Analyses.Correlations;
using EstimationApi.Analyses.Distributions;
using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Analyses.TimeCourses;
using EstimationApi.Analyses.TwoByTwo;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>The caller says what is meant, and nothing is guessed. A bar stands for a line break.</summary>
public class ShapingTests
{
    private const string Panels = "Liver,,,Heart,|WT,KO,,WT,KO|3,8,,30,80|1,6,,10,60|2,,,20,70";
    private const string Factorial = "sex,drug,v|F,A,5|F,B,1|M,A,7|M,B,3|F,A,6|F,B,2|M,A,8|M,B,4";
    private const string Cells = "mouse,g,v|1,a,1|1,a,2|1,a,9|2,a,5|3,b,7|3,b,9|4,b,2|4,b,4";
    private const string Prism = ",WT,,,KO,,|rest,3,1,2,8,6,|run,30,,20,80,60,70|notes: none,,,,,,";

    [Theory]
    [InlineData(Panels, "range=D2:E5", "WT: 30 10 20; KO: 80 60 70")]
    [InlineData(Panels, "range=$a$2:b", "WT: 3 1 2; KO: 8 6")]
    [InlineData(Panels, "range=D:E&headerRow=2", "WT: 30 10 20; KO: 80 60 70")]
    [InlineData(Panels, "headerRow=2&groups=column 4,column 5", "WT: 30 10 20; KO: 80 60 70")]
    [InlineData(Panels, "headerRow=2&groups=column 1,column 4", "WT (column 1): 3 1 2; WT (column 4): 30 10 20")]
    [InlineData("WT,3,1,2|KO,8,6,7", "transpose=true", "WT: 3 1 2; KO: 8 6 7")]
    [InlineData("WT,3,1,2|KO,8,6,7|Het,5,4,6", "groups=KO,WT", "KO: 8 6 7; WT: 3 1 2")]
    [InlineData(",1,2,3,Mean|WT,3,1,2,2|KO,8,6,7,7", "range=A2:D3&transpose=true", "WT: 3 1 2; KO: 8 6 7")]
    [InlineData("a,b|1,-99|9999.0,4|n.d.,6|2,5", "missing=-99,9999,n.d.", "a: 1 NaN NaN 2; b: NaN 4 6 5")]
    [InlineData(Factorial, "where=sex:F", "A: 5 6; B: 1 2")]
    [InlineData(Factorial, "where=sex:F&where=sex:M&where=drug:B&group=sex", "F: 1 2; M: 3 4")]
    [InlineData(Factorial, "group=sex,drug", "F / A: 5 6; F / B: 1 2; M / A: 7 8; M / B: 3 4")]
    [InlineData(Factorial, "group=sex,drug&groups=M / B,F / A", "M / B: 3 4; F / A: 5 6")]
    [InlineData("old,new|Agree,neutral|Disagree,Agree|Agree,Agree", "levels=Disagree,Neutral,Agree", "old: 3 1 3; new: 2 3 3")]
    [InlineData("g,v|a,None|a,Some|b,Much|b,Some", "levels=None,Some,Much", "a: 1 2; b: 3 2")]
    [InlineData(Cells, "id=mouse&aggregate=mean", "a: 4 5; b: 8 3")]
    [InlineData(Cells, "id=mouse&aggregate=median", "a: 2 5; b: 8 3")]
    [InlineData(Cells, "aggregate=sum", "a: 12 5; b: 16 6")]
    [InlineData("id,g,v|1,a,1|2,a,5|1,a,3|2,b,7|1,b,8|2,b,9", "aggregate=mean&paired=true", "a: 2 5; b: 8 8")]
    [InlineData("id,pre,post|1,1,4|2,5,9|1,3,8", "aggregate=mean&paired=true", "pre: 2 5; post: 6 9")]
    [InlineData("placebo,drug|3,8|1,6", "groupNames=drug,placebo", "drug: 8 6; placebo: 3 1")]
    [InlineData("placebo,drug|3,8|1,6", "groupNames=Sugar,Aspirin", "Sugar: 3 1; Aspirin: 8 6")]
    [InlineData("region,v|NA,1|EU,4|NA,2|EU,5", "groups=NA,EU", "NA: 1 2; EU: 4 5")]
    public void Query_ShapesTheTable(string table, string query, string expected)
    {
        var (groups, notes) = GroupsOf(table, query);

        Assert.Equal((expected, ""), (groups, notes.Codes()));
    }

    [Theory]
    [InlineData(Prism, "groups=B2:D2,E2:G2&groupNames=a,b", "a: 3 1 2; b: 8 6")]
    [InlineData(Prism, "groups=B2:D3,E2:G3", "WT: 3 1 2 30 20; KO: 8 6 80 60 70")]
    [InlineData(Prism, "groups=B2:D2,B3:D3", "rest: 3 1 2; run: 30 20")]
    [InlineData(Prism, "groups=B2:D2,B3:D3&paired=true", "rest: 3 1 2; run: 30 NaN 20")]
    [InlineData(Panels, "groups=A3:A,D3:D", "WT (A3:A): 3 1 2; WT (D3:D): 30 10 20")]
    [InlineData("3;8|1;6", "groups=A1:A2,B1:B2", "A1:A2: 3 1; B1:B2: 8 6")]
    [InlineData("a,b|3,8|1,6|2,7", "groups=a,B2:B3", "a: 3 1 2; b: 8 6")]
    [InlineData("B2:B3,c|3,8|1,6", "groups=B2:B3,c", "B2:B3: 3 1; c: 8 6")]
    public void Samples_MayBeCells(string table, string query, string expected)
    {
        var (groups, notes) = GroupsOf(table, query);

        Assert.Equal((expected, ""), (groups, notes.Codes()));
    }

    [Theory]
    [InlineData(Panels, "range=B2", "range", "such as B3:H20")]
    [InlineData(Panels, "range=K1:L9", "range", "spans A1:E5")]
    [InlineData(Panels, "transpose", "transpose", "true or false")]
    [InlineData(Factorial, "where=sex:X", "where", "\"F\" and \"M\"")]
    [InlineData(Factorial, "where=age:3", "where", "column:level")]
    [InlineData(Factorial, "group=sex&levels=F,M", "levels", "None of these")]
    [InlineData(Factorial, "group=sex&aggregate=mean", "id", "Say which column")]
    [InlineData(Cells, "aggregate=max", "aggregate", "mean, median or sum")]
    [InlineData(Prism, "groups=A2:D2", "cell A2", "\"rest\" is not a number")]
    [InlineData(Prism, "groups=B2:D2,E2:F2&paired=true", "groups", "one size")]
    [InlineData(Prism, "groups=B2:D2&where=a:b", "where", "given as cells")]
    [InlineData(Prism, "groups=B2:D2,E2:G2&groupNames=a", "groupNames", "1 name for 2 groups")]
    [InlineData("a,b|1,2|3,4", "groups=a,b&groupNames=b,a", "groupNames", "so called")]
    [InlineData("a,b|45%,0.4|50%,0.6", "", "row 2, column a", "one unit")]
    public void WrongQuery_IsRefusedAtItsPlace(string table, string query, string place, string words) =>
        Refused<DistributionsRequest>(table.Replace('|', '\n'), query, place, words);

    [Theory]
    [InlineData("xName=drug&yName=placebo", "[8,6] [3,1] 'drug' 'placebo'")]
    [InlineData("yName=Placebo", "[8,6] [3,1] 'drug' 'Placebo'")]
    [InlineData("xName=sugar", "[3,1] [8,6] 'sugar' 'drug'")]
    [InlineData("x=B2:B3&y=A2:A3", "[8,6] [3,1] 'drug' 'placebo'")]
    public void Names_ChooseTheOrder(string query, string expected)
    {
        var request = Read<EffectSizesRequest>("placebo,drug\n3,8\n1,6", query).Request;

        Assert.Equal(expected, Show(request.X, request.Y, request.XName, request.YName));
    }

    [Fact]
    public void Names_NeverRelabel()
    {
        Refused<EffectSizesRequest>("placebo,drug\n3,8\n1,6", "x=placebo&y=drug&xName=drug", "xName", "so called");
        Refused<TwoByTwoRequest>("died,a,b\nno,4,3\nyes,1,2", "rowNames=yes,alive", "rowNames", "spell both");
    }

    [Theory]
    [InlineData("died,a,b|no,4,3|yes,1,2", "rowNames=yes,no", "[[1,2],[4,3]] ['yes','no'] ['a','b']")]
    [InlineData("died,a,b|no,4,3|yes,1,2", "rowNames=YES,NO&columnNames=b,a", "[[2,1],[3,4]] ['YES','NO'] ['b','a']")]
    [InlineData("arm,no,yes|a,4,1|b,3,2", "group=arm&rowNames=yes,no&columnNames=b,a", "[[2,1],[3,4]] ['yes','no'] ['b','a']")]
    [InlineData(",patients,controls|smoker,40,20|other,30,25", "", "[[40,20],[30,25]] ['smoker','other'] ['patients','controls']")]
    public void Counts_FollowTheirNames(string table, string query, string expected)
    {
        var (request, notes) = Read<TwoByTwoRequest>(table.Replace('|', '\n'), query);

        Assert.Equal((expected, ""), (Show(request.Table, request.RowNames, request.ColumnNames), notes.Codes()));
    }

    [Fact]
    public void Comparisons_UseTheNamesOfRanges()
    {
        const string Query = "groups=B2:D2,E2:G2&groupNames=a,b&comparisons=a:b";

        var request = Read<ContrastsRequest>(Prism.Replace('|', '\n'), Query).Request;

        Assert.Equal("[{'x':'a','y':'b'}]", Show([request.Comparisons]));
    }

    [Fact]
    public void Source_GivesEachSamplesCellsInTheFile()
    {
        var turned = GroupsOf("Title|WT,3,1,2|KO,8,6,", "range=A2:D&transpose=true").Notes.Source!.Ranges!;
        var filtered = GroupsOf(Factorial, "where=sex:F").Notes.Source!.Ranges!;
        var linked = Read<CorrelationsRequest>("a,b\n1,2\n3,\n5,9").Notes.Source!.Ranges!;

        Assert.Equal("{'name':'WT','cells':['B2:D2'],'n':3,'mean':2,'standardDeviation':1}", Show(turned[0]));
        Assert.Equal(["C3:C3", "C7:C7"], filtered[1].Cells!);
        Assert.Equal((2, 3), (linked[0].N, linked[0].Mean));
    }

    [Theory]
    [InlineData("time,cell 1,cell 2|5,2,4|0,1,3", "", "[0,5] [null] [[[1,2],[3,4]]]", "")]
    [InlineData("day,1,2|0,1,3|5,2,4", "", "[0,5] [null] [[[1,2],[3,4]]]", "")]
    [InlineData("min,WT,,KO,|0,1,3,5,9|5,2,4,6,8", "time=min", "[0,5] ['WT','KO'] [[[1,2],[3,4]],[[5,6],[9,8]]]", "assumed")]
    [InlineData("id,time,v|1,0,1|1,0,3|1,5,4|2,0,5|2,5,6|2,5,8", "aggregate=mean", "[0,5] [null] [[[2,4],[5,7]]]", "")]
    public void TimeCourses_MayRunDownTheRows(string table, string query, string expected, string codes)
    {
        var (request, notes) = Read<TimeCoursesRequest>(table.Replace('|', '\n'), query);

        Assert.Equal(expected, Show(request.Time, request.Cells.Select(cell => cell.Group), request.Cells.Select(cell => cell.Traces)));
        Assert.Equal(codes, notes.Codes());
    }
}
