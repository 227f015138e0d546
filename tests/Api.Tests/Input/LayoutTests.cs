using EstimationApi.Analyses.Contrasts;
using EstimationApi.Analyses.Correlations;
using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Analyses.Quantiles;
using EstimationApi.Analyses.TimeCourses;
using EstimationApi.Analyses.TwoByTwo;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

public class LayoutTests
{
    private const string Pairs = "id,drug,sleep\n1,B,10\n2,B,20\n3,B,30\n3,A,3\n1,A,1\n2,A,2\n";
    private const string Three = "feed,weight\nsoy,1\nflax,2\nsoy,3\nNone,4\nflax,5\nNone,6\n";

    [Theory]
    [InlineData(Pairs, "paired=true", "[10,20,30] [1,2,3] 'B' 'A'", "")]
    [InlineData(Pairs, "paired=true&x=a&y=b&id=ID&value=Sleep&group=DRUG", "[3,1,2] [30,10,20] 'A' 'B'", "")]
    [InlineData(Pairs + "4,A,4\n5,B,50\n", "paired=true", "[10,20,30] [1,2,3] 'B' 'A'", "missingValues")]
    [InlineData(Pairs, "paired=false&y=B&xName=first", "[3,1,2] [10,20,30] 'first' 'B'", "")]
    [InlineData(Pairs, "ignore=id", "[10,20,30] [3,1,2] 'B' 'A'", "")]
    [InlineData(Pairs, "x=A&mu=1", "[3,1,2] null 'A' null", "")]
    [InlineData("litter,group,v\n7,B,10\n9,B,20\n9,A,2\n7,A,1\n", "paired=true&value=v", "[10,20] [1,2] 'B' 'A'", "")]
    [InlineData("drug,v\nB,10\nB,20\nA,1\nA,2\n", "paired=true", "[10,20] [1,2] 'B' 'A'", "assumed")]
    [InlineData(
        "\"\",\"extra\",\"group\",\"ID\"\n\"1\",0.7,\"1\",\"1\"\n\"2\",-1.6,\"1\",\"2\"\n\"3\",0.8,\"2\",\"2\"\n\"4\",1.9,\"2\",\"1.0\"\n",
        "paired=true", "[0.7,-1.6] [1.9,0.8] '1' '2'", "")]
    [InlineData(Three, "x=flax&y=None", "[2,5] [4,6] 'flax' 'None'", "")]
    [InlineData("A,1\nA,2\nB,3\nB,4\n", "", "[1,2] [3,4] 'A' 'B'", "")]
    [InlineData("group,value,age\nA,1,30\nA,2,31\nNA,9,9\nB,3,32\nB,4,33\n", "", "[1,2] [3,4] 'A' 'B'", "missingValues")]
    [InlineData("group,v\nTotal,1\nPart,2\nPart,3\nTotal,4\n", "", "[1,4] [2,3] 'Total' 'Part'", "")]
    [InlineData("a,b\n1,2\n3,\n,6\n7,\n", "paired=true", "[1,3,null,7] [2,null,6,null] 'a' 'b'", "")]
    [InlineData("group1,group2\n1,2\n1,2\n2,1\n2,1\n", "", "[1,1,2,2] [2,2,1,1] 'group1' 'group2'", "")]
    [InlineData("control group,test group\n1,2\n1,2\n2,1\n2,1\n", "", "[1,1,2,2] [2,2,1,1] 'control group' 'test group'", "")]
    [InlineData("id,name,value\n1,pre,1\n1,post,2\n2,pre,3\n2,post,4\n", "paired=true", "[1,3] [2,4] 'pre' 'post'", "")]
    [InlineData("animal,weight\ncat,1\ndog,2\ncat,3\ndog,4\n", "x=dog&y=cat", "[2,4] [1,3] 'dog' 'cat'", "")]
    [InlineData("case,control\n1,0\n0,0\n1,1\n0,1\n", "", "[1,0,1,0] [0,0,1,1] 'case' 'control'", "")]
    [InlineData("control group,drug\n1,2\n1,2\n2,1\n2,1\n", "", "[1,1,2,2] [2,2,1,1] 'control group' 'drug'", "")]
    [InlineData("g,v\ncaf\u00E9,1\ncafe\u0301,2\ntea,3\ntea,4\n", "", "[1,2] [3,4] 'café' 'tea'", "")]
    [InlineData("g,v\nA,1\nA,2\nB,3\nB,4\nb,5\n", "x=A&y=B", "[1,2] [3,4] 'A' 'B'", "assumed")]
    [InlineData("1.5,2\n3,4\n", "", "[1.5,3] [2,4] 'column 1' 'column 2'", "")]
    public void TwoSamples_AreFound(string text, string query, string expected, string codes)
    {
        var (request, notes) = Read<EffectSizesRequest>(text, query);

        Assert.Equal(expected, Show(request.X, request.Y, request.XName, request.YName));
        Assert.Equal(codes, notes.Codes());
    }

    [Fact]
    public void Source_SaysWhatWasTaken_AndColumnsLabelTheFigure()
    {
        var (request, notes) = Read<EffectSizesRequest>("Trial\nid;drug;sleep;note\n1;B;1,5\n2;B;2\n1;A;3\n2;A;4;late\n", "paired=true");
        var ranges = notes.Source!.Ranges!;

        Assert.Equal(("sleep", "drug"), (request.ValueLabel, request.GroupLabel));
        Assert.Equal(
            "{'layout':'long','x':'B','y':'A','value':'sleep','group':'drug','id':'id','unusedColumns':['note'],'rows':4,'headerRow':2," +
            "'delimiter':'semicolon','decimal':'comma','encoding':'utf-8'}",
            Show(notes.Source! with { Ranges = null }));
        Assert.Equal(
            "[['C3:C4'],['C5:C6']] [2,2] [1.75,3.5]",
            Show(ranges.Select(one => one.Cells), ranges.Select(one => one.N), ranges.Select(one => one.Mean)));
    }

    [Fact]
    public void Options_ComeFromTheQuery()
    {
        var request = Read<EffectSizesRequest>("a,b\n1,2\n3,4",
            "Effects=cohensD,cliff&effects=hedges&confidenceLevel=0.9&seed=7&valueRange=-1,5&title=a, b&mu=").Request;

        Assert.Equal(
            "['cohensD','cliffsDelta','hedgesG'] 0.9 7 [-1,5] 'a, b'",
            Show(request.Effects, request.ConfidenceLevel, request.Seed, request.ValueRange, request.Title));
    }

    [Theory]
    [InlineData("a,b,c\n1,2,3\n4,5,6\n", "", "x", "x=a&y=b")]
    [InlineData("a,b\n1,2\n4,5\n", "mu=1", "x", "x=a")]
    [InlineData("a\n1\n4\n", "paired=true", "y", "two samples")]
    [InlineData("a,b\n1,2\n4,5\n", "x=a&y=A", "y", "different")]
    [InlineData("a,b\n1,2\n4,5\n", "x=a&y=5", "y", "No column or level")]
    [InlineData("a,b\n1,2\n4,5\n", "pared=true", "pared", "Did you mean paired?")]
    [InlineData("a,b\n1,2\n4,5\n", "paired", "paired", "true or false")]
    [InlineData("a,b\n1,2\n4,5\n", "seed=1&seed=2", "seed", "twice")]
    [InlineData("a,b\n1,2\n4,5\n", "groups=a", "groups", "Unknown parameter")]
    [InlineData("a,b\n1,2\n4,5\n", "sheet=1", "sheet", "workbook")]
    [InlineData("a,b\n1,2\n4,5\n", "effects=cohensD,nope", "effects[1]", "Unknown value")]
    [InlineData("id,a,b\n1,1,2\n1,4,5\n", "paired=true", "row 3, column id", "also on row 2")]
    [InlineData(Three, "", "x", "\"soy\", \"flax\" and \"None\"")]
    [InlineData(Three, "x=soy&y=corn&group=feed", "y", "no level \"corn\"")]
    [InlineData(Pairs, "id=id", "id", "paired=true")]
    [InlineData(Pairs + "2,A,9\n", "paired=true", "row 8, column id", "also on row 7")]
    [InlineData("id,g,v\n1,A,1\n2,A,2\n3,B,3\n4,B,4\n", "paired=true", "id", "No id")]
    [InlineData("g,v\nA,1\nA,2\nA,2\nB,3\nB,4\n", "paired=true", "id", "differ in size")]
    [InlineData("group,v\nA,1\n,2\nB,3\n,4\n", "", "row 3, column group", "empty")]
    [InlineData("drug,v\nA,1\n,2\n,2\nB,3\n,4\n", "", "row 3, column drug", "empty")]
    [InlineData("sex,before,after\nf,1,2\nf,3,4\nm,5,6\nm,7,8\n", "", "value", "x and y")]
    [InlineData("genotype,treatment,v\nf,a,2\nf,b,4\nm,a,6\nm,b,8\n", "", "group", "group=genotype,treatment")]
    [InlineData("sex,diet,v\nf,a,2\nf,b,4\nm,a,6\nm,b,8\n", "", "group", "group=sex")]
    [InlineData("g,v\n1,2.5\n1,3.5\n2,4.1\n2,6.3\n", "", "group", "group=g")]
    [InlineData("dose,len\n1,4.2\n1,11.5\n1,7.3\n2,5.8\n2,6.4\n2,10\n", "", "group", "group=dose")]
    public void TwoSamples_AreNeverGuessed(string text, string query, string place, string words) =>
        Refused<EffectSizesRequest>(text, query, place, words);

    [Theory]
    [InlineData(Three, "", "[{'name':'soy','values':[1,3]},{'name':'flax','values':[2,5]},{'name':'None','values':[4,6]}]")]
    [InlineData(Three, "groups=none,soy", "[{'name':'None','values':[4,6]},{'name':'soy','values':[1,3]}]")]
    [InlineData(Pairs, "paired=true", "[{'name':'B','values':[10,20,30]},{'name':'A','values':[1,2,3]}]")]
    [InlineData("subject,a,b,c\n1,1,2,3\n2,4,,6\n", "",
        "[{'name':'a','values':[1,4]},{'name':'b','values':[2]},{'name':'c','values':[3,6]}]")]
    [InlineData("\"a, b\",c\n1,2\n3,4\n", "groups=c&groups=a, b", "[{'name':'c','values':[2,4]},{'name':'a, b','values':[1,3]}]")]
    public void Groups_AreFound(string text, string query, string expected) =>
        Assert.Equal(expected, Show([Read<ContrastsRequest>(text, query).Request.Groups]));

    [Fact]
    public void Comparisons_NameGroups()
    {
        const string Text = "1:10,1:100,Control\n1,2,3\n4,5,6\n";

        var request = Read<ContrastsRequest>(Text, "comparisons=1:10:control,1:100:1:10").Request;

        Assert.Equal("[{'x':'1:10','y':'Control'},{'x':'1:100','y':'1:10'}]", Show([request.Comparisons]));
        Refused<ContrastsRequest>(Text, "comparisons=other:control", "comparisons[0]", "x:y");
    }

    [Theory]
    [InlineData("sex,h,w\nf,1,2\nf,3,\nm,5,6\nm,7,8\n", "", "[1,3,5,7] [2,null,6,8] null null")]
    [InlineData("1,2\n3,4\n", "", "[1,3] [2,4] null null")]
    [InlineData("x,y,y2\n1,2,3\n4,5,6\n", "", "[1,4] [2,5] null [3,6]")]
    [InlineData("a,b,c,d\n1,2,3,4\n5,6,,\n", "x=a&y=b&x2=c&y2=d", "[1,5] [2,6] [3,null] [4,null]")]
    [InlineData("a,b,c,d\n1,2,3,4\n5,6,,\n", "x=a&y=b&x2=c&y2=d&independent=true", "[1,5] [2,6] [3] [4]")]
    [InlineData(Pairs, "", "[10,20,30] [1,2,3] null null")]
    public void Correlations_KeepTheirRows(string text, string query, string expected)
    {
        var request = Read<CorrelationsRequest>(text, query).Request;

        Assert.Equal(expected, Show(request.X, request.Y, request.X2, request.Y2));
    }

    [Fact]
    public void OneSample_NeedsAChoiceAmongSeveral()
    {
        Refused<QuantilesRequest>(Three, "", "x", "x=soy");
        Assert.Equal([2, 5], Read<QuantilesRequest>(Three, "x=flax").Request.X);
        Assert.Equal([1, 2, 3, 4, 5, 6], Read<QuantilesRequest>(Three, "x=weight").Request.X);
    }

    [Theory]
    [InlineData("id,condition,time,uV\n1,a,10,2\n1,a,0,1\n2,b,0,7\n2,b,10,8\n2,a,0,3\n2,a,10,4\n1,b,0,5\n1,b,10,6\n", "", "")]
    [InlineData(
        "who,task2,when,uV\n1,a,10,2\n1,a,0,1\n2,b,0,7\n2,b,10,8\n2,a,0,3\n2,a,10,4\n1,b,0,5\n1,b,10,6\n3,a,0,9\n",
        "id=who&condition=task2&time=when", "missingValues")]
    [InlineData("subject,condition,0,10\nS1,a,1,2\nS2,b,7,8\nS2,a,3,4\nS1,b,5,6\n", "", "")]
    public void TimeCourses_LinkConditionsById(string text, string query, string codes)
    {
        var (request, notes) = Read<TimeCoursesRequest>(text, query);

        Assert.Equal(
            "[0,10] ['a','b'] [[[1,2],[3,4]],[[5,6],[7,8]]]",
            Show(request.Time, request.Cells.Select(cell => cell.Condition), request.Cells.Select(cell => cell.Traces)));
        Assert.Equal(codes, notes.Codes());
    }

    [Theory]
    [InlineData("id,group,day,v\n1,old,0,1\n1,old,1,2\n1,young,0,3\n1,young,1,4\n")]
    [InlineData("id,age,day,v\n1,old,0,1\n1,old,1,2\n2,young,0,3\n2,young,1,4\n")]
    [InlineData("id,treatment,sex,day,v\n1,old,f,0,1\n1,old,f,1,2\n2,young,m,0,3\n2,young,m,1,4\n")]
    public void TimeCourses_KeepGroupsApart(string text)
    {
        var cells = Read<TimeCoursesRequest>(text).Request.Cells;

        Assert.Equal("['old','young'] [[[1,2]],[[3,4]]]", Show(cells.Select(cell => cell.Group), cells.Select(cell => cell.Traces)));
    }

    [Theory]
    [InlineData("id,time,v\n1,0,1\n1,0,2\n", "row 3, column id", "already has a value at time 0")]
    [InlineData("id,when,v\n1,0,1\n1,1,2\n", "time", "Say which column")]
    [InlineData("id,time,v\n1,0,1\n2,1,2\n", "time", "No participant")]
    [InlineData("id,cue,time,v\n1,a,0,1\n1,a,1,2\n1,b,0,3\n1,b,1,4\n", "condition", "condition=cue")]
    [InlineData("id,group,time,v\n1,a,0,1\n2,b,0,2\n3,c,0,3\n", "group", "has 3")]
    public void TimeCourses_AreNeverGuessed(string text, string place, string words) => Refused<TimeCoursesRequest>(text, "", place, words);

    [Theory]
    [InlineData("7,12\n8,3\n", "", "null null", "")]
    [InlineData("drug,placebo\n7,12\n8,3\n", "", "null ['drug','placebo']", "")]
    [InlineData("ill,7,12\nwell,8,3\n", "", "['ill','well'] null", "")]
    [InlineData(",drug,placebo,Total\nill,7,12,19\nwell,8,3,11\nTotal,15,15,30\n", "", "['ill','well'] ['drug','placebo']", "skippedRows")]
    [InlineData(",1,2\nill,7,12\nwell,8,3\n", "", "['ill','well'] ['1','2']", "")]
    [InlineData("arm,ill,well\ndrug,7,8\nplacebo,12,3\n", "group=arm", "['ill','well'] ['drug','placebo']", "")]
    [InlineData(",yes,no\ndrug,7,8\nplacebo,12,3\n", "", "['yes','no'] ['drug','placebo']", "assumed")]
    [InlineData("died,a,b\nno,8,3\nyes,7,12\n", "", "['yes','no'] ['a','b']", "assumed")]
    public void Counts_AreRead(string text, string query, string names, string codes)
    {
        var (request, notes) = Read<TwoByTwoRequest>(text, query);

        Assert.Equal("[[7,12],[8,3]] " + names, Show(request.Table, request.RowNames, request.ColumnNames));
        Assert.Equal(codes, notes.Codes());
    }

    [Theory]
    [InlineData("id,group,cured\n1,a,yes\n2,a,yes\n3,b,no\n4,a,no\n", "", "")]
    [InlineData("cured,drug\nyes,a\nyes,a\nno,b\nno,a\n", "", "assumed")]
    [InlineData("drug,cured,sex\na,yes,f\na,yes,m\nb,no,f\na,no,m\n", "outcome=cured&group=drug", "")]
    [InlineData("outcome,drug,Freq\nyes,a,2\nyes,b,0\nno,b,1\nno,a,1\n", "", "")]
    [InlineData("outcome,group,patients\nyes,a,2\nyes,b,0\nno,b,1\nno,a,1\n", "", "")]
    public void Observations_AreRead(string text, string query, string codes)
    {
        var (request, notes) = Read<TwoByTwoRequest>(text, query);

        Assert.Equal("[['yes','a'],['yes','a'],['no','b'],['no','a']]", Show([request.Observations]));
        Assert.Equal(codes, notes.Codes());
    }

    [Theory]
    [InlineData("a,b\n7,1.5\n8,3\n", "row 2, column b", "a count")]
    [InlineData("a,b,c\n7,1,2\n8,3,4\n", "body", "two columns")]
    [InlineData("outcome,group\nyes,a\nno,b\nYes,a\n", "column outcome", "has 3")]
    public void TwoByTwo_IsNeverGuessed(string text, string place, string words) => Refused<TwoByTwoRequest>(text, "", place, words);
}
